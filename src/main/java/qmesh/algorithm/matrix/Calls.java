package qmesh.algorithm.matrix;

import java.util.function.UnaryOperator;
import qmesh.algorithm.program.Entrywise;
import qmesh.algorithm.program.Operation.Call;

/** The operations of a trace that are not entrywise. */
public final class Calls {
    private Calls() {}

    record Product(int rows, int inner, int columns) implements Call {
        private static final int SMALLEST_BLAS_SIDE = 24;

        /** The choice depends on the shapes alone, so that every engine and worker rounds alike. */
        boolean needsBlas() {
            return Math.min(inner, Math.min(rows, columns)) >= SMALLEST_BLAS_SIDE;
        }
    }

    /** Combines all entries from first to last. */
    record Reduce(Entrywise operation) implements Call {}

    /** The entries of its arguments, one after another. */
    record Concatenate() implements Call {}

    /** Factors A = L D L'. The result has L below its diagonal, D on it, and D L' above it. */
    record Factor(int size) implements Call {}

    /** Solves A X = B, given the {@link Factor} of A and then B. */
    record Substitute(int size, int columns) implements Call {}

    /** A function on plain arrays. In lanes it has an argument for each entry, and {@code outputs} of them. */
    public record Mapping(UnaryOperator<double[]> function, int size, int outputs) implements Call {
        /** The function's result for entries that it may overwrite. */
        public double[] apply(double[] entries) {
            double[] result = function.apply(entries);
            if (result == null || result.length != size) {
                throw new IllegalStateException("the function given to map() must return " + size
                        + " numbers, but returned " + (result == null ? "null" : result.length));
            }
            return result;
        }
    }

    /** The methods of {@code Agent} that take a Q-factor. */
    enum OfEstimate implements Call {
        VALUE,
        SAFEGUARDED_VALUE,
        GAIN,
        Y,
        STEP
    }

    /** Mixes its argument with the part of the neighbours' messages that starts at an offset. */
    record Mix(int offset) implements Call {}

    /**
     * The part of one neighbour's message that starts at an offset. Its first argument is the condition that one was heard;
     * if none was, the result is arbitrary.
     */
    public record Hear(int offset) implements Call {}

    /** In lanes: mixes its first argument with one entry of the neighbours' messages. */
    public record MixPlane(int entry) implements Call {
        @Override
        public boolean worksInPlace() {
            return true;
        }
    }

    /** In lanes: Gamma(G), from an argument for each entry of G. */
    public record GainPlanes(int outputs) implements Call {}

    /** In lanes: Pi(G), from an argument for each entry of G. */
    public record ValuePlanes(boolean safeguard, int outputs) implements Call {}
}
