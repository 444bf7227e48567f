package qmesh.algorithm.program;

import java.util.function.Supplier;

/** What a {@link Machine} cannot do itself. It asks once for each input and call, before its first run. */
public interface Host {
    /** Fills the outputs of a call from its arguments. */
    @FunctionalInterface
    interface Routine {
        /**
         * @param arrays all registers of the machine
         * @param at the registers of the outputs, and then those of the arguments
         * @param lanes how many numbers count in the arrays of size {@link Term#PER_LANE}
         */
        void run(double[][] arrays, int[] at, int lanes);
    }

    /** Gives the input's array in each run, or for each neighbour. A variable's array is written to in place. */
    Supplier<double[]> input(Term input);

    Routine call(Term call);

    /** How often the body of a fold runs. */
    int neighbours();

    /** Makes the inputs of a fold's body those of a neighbour, and returns how many lanes have that neighbour. */
    int enterNeighbour(int neighbour);

    /** Comes after the stores of a fold's body. */
    default void leaveNeighbour(int neighbour) {}
}
