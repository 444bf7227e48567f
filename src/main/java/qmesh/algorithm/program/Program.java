package qmesh.algorithm.program;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Terms in the order in which they are computed, each with the arrays, called registers, that it reads and writes. A
 * program never changes, so threads share it, each with a {@link Machine} of its own.
 *
 * @param registerSizes by register; 0 for one whose array is an input's or a constant's
 */
public record Program(List<Instruction> instructions, List<Integer> registerSizes) {

    /**
     * The computation of one term, or with a {@link Entrywise#COPY} and no loop, a plain copy.
     *
     * @param operands the registers of its outputs, then those of its arguments or of its loop's leaves
     * @param places the tables of its loop
     * @param body what a fold does for each neighbour
     */
    record Instruction(
            Term term,
            Operation operation,
            int[] operands,
            @Nullable FusedLoop loop,
            int[][] places,
            List<Instruction> body) {

        Instruction(Term term, Operation operation, int... operands) {
            this(term, operation, operands, null, new int[0][], List.of());
        }
    }

    /** @param effects terms to compute even if no store needs them */
    public static Program of(List<Store> stores, List<Term> effects) {
        List<Integer> sizes = new ArrayList<>();
        return new Program(new Scheduler(sizes).schedule(stores, effects), List.copyOf(sizes));
    }
}
