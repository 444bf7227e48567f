package qmesh.algorithm.program;

/** One loop that computes a tree of entrywise operations. {@link LoopWriter} generates the subclasses. */
abstract class FusedLoop {
    /**
     * @param registers all arrays of the machine
     * @param operands the register of the result, then those of the leaves
     * @param places for each leaf that is picked, in their order, the places from which it picks
     */
    abstract void run(double[][] registers, int[] operands, int[][] places, int count);
}
