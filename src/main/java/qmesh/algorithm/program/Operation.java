package qmesh.algorithm.program;

import java.util.Arrays;
import java.util.List;

/** How a {@link Term} is computed. Equal operations on the same arguments give the same result. */
public sealed interface Operation
        permits Entrywise,
                Operation.Input,
                Operation.Call,
                Operation.Output,
                Operation.Constant,
                Operation.Pick,
                Operation.Select,
                Operation.Fold,
                Operation.Accumulator {

    /** An array that the {@link Host} supplies. One that a {@link Store} writes to is called a variable. */
    non-sealed interface Input extends Operation {}

    /** A computation that the {@link Host} supplies. */
    non-sealed interface Call extends Operation {
        /** How many arrays it fills. Where they are several, each is reached through an {@link Output}. */
        default int outputs() {
            return 1;
        }

        /** Whether its output may be the very array of an argument. */
        default boolean worksInPlace() {
            return false;
        }
    }

    /** One of the arrays that its argument fills. */
    record Output(int index) implements Operation {}

    record Constant(double[] values) implements Operation {
        @Override
        public boolean equals(Object other) {
            return other instanceof Constant constant && Arrays.equals(values, constant.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    /** The entries of its argument at the given places. */
    record Pick(int[] places) implements Operation {
        @Override
        public boolean equals(Object other) {
            return other instanceof Pick pick && Arrays.equals(places, pick.places);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(places);
        }
    }

    /** The second argument where the first is above zero, and the third elsewhere. */
    record Select() implements Operation {}

    /**
     * Runs a body once for each neighbour. Its outputs are the accumulators after the last.
     *
     * <p>Its first arguments are the accumulators' starts. The others are whatever must be computed before it.
     */
    record Fold(int number, List<Term> accumulators, List<Store> body) implements Operation {}

    /** The variable in which a fold carries a result from one neighbour to the next. */
    record Accumulator(int index) implements Operation {}
}
