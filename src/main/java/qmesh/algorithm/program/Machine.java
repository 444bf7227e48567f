package qmesh.algorithm.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.program.Program.Instruction;

/** Runs a {@link Program} for a {@link Host}. It owns the registers, so it belongs to one thread at a time. */
public final class Machine {
    private final Host host;
    private final double[][] registers;
    private final Step[] steps;

    /** One instruction, bound to its host. It has a loop, an input or a routine, so that running it takes one call. */
    private record Step(
            int[] operands,
            int size,
            @Nullable FusedLoop loop,
            int[][] places,
            @Nullable Supplier<double[]> input,
            Host.@Nullable Routine routine) {}

    /** @param capacity the most lanes that a run will have */
    public Machine(Program program, Host host, int capacity) {
        this.host = host;
        registers = new double[program.registerSizes().size()][];
        for (int register = 0; register < registers.length; register++) {
            registers[register] = new double[count(program.registerSizes().get(register), capacity)];
        }
        steps = bind(program.instructions());
    }

    public void run(int lanes) {
        run(steps, lanes);
    }

    private void run(Step[] some, int lanes) {
        for (Step step : some) {
            if (step.loop != null) {
                step.loop.run(registers, step.operands, step.places, count(step.size, lanes));
            } else if (step.input != null) {
                double[] input = step.input.get();
                // Storing a reference costs the collector's barrier, and many inputs are always the same array.
                if (registers[step.operands[0]] != input) {
                    registers[step.operands[0]] = input;
                }
            } else {
                Objects.requireNonNull(step.routine).run(registers, step.operands, lanes);
            }
        }
    }

    private static int count(int size, int lanes) {
        return size == Term.PER_LANE ? lanes : size;
    }

    private Step[] bind(List<Instruction> instructions) {
        List<Step> bound = new ArrayList<>();
        for (Instruction instruction : instructions) {
            if (instruction.operation() instanceof Operation.Constant constant) {
                registers[instruction.operands()[0]] = constant.values();
            } else {
                bound.add(bind(instruction));
            }
        }
        return bound.toArray(new Step[0]);
    }

    private Step bind(Instruction instruction) {
        Term term = instruction.term();
        FusedLoop loop = instruction.loop();
        boolean isInput = instruction.operation() instanceof Operation.Input;
        return new Step(
                instruction.operands(),
                term.size,
                loop,
                instruction.places(),
                isInput ? host.input(term) : null,
                isInput || loop != null ? null : routine(instruction));
    }

    private Host.Routine routine(Instruction instruction) {
        Operation operation = instruction.operation();
        int size = instruction.term().size;
        if (operation instanceof Operation.Call) {
            return host.call(instruction.term());
        }
        if (operation instanceof Operation.Select) {
            int conditions = instruction.term().arguments.get(0).size;
            return (arrays, at, lanes) -> select(
                    arrays[at[0]],
                    arrays[at[1]],
                    count(conditions, lanes),
                    arrays[at[2]],
                    arrays[at[3]],
                    count(size, lanes));
        }
        if (operation instanceof Operation.Fold) {
            Step[] body = bind(instruction.body());
            return (arrays, at, lanes) -> {
                for (int neighbour = 0; neighbour < host.neighbours(); neighbour++) {
                    run(body, host.enterNeighbour(neighbour));
                    host.leaveNeighbour(neighbour);
                }
            };
        }
        return (arrays, at, lanes) -> System.arraycopy(arrays[at[1]], 0, arrays[at[0]], 0, count(size, lanes));
    }

    /** HotSpot vectorizes no loop that compares, so the usual case, in which all conditions agree, is a plain copy. */
    private static void select(
            double[] out, double[] condition, int conditions, double[] ifTrue, double[] ifFalse, int count) {
        if (conditions <= 1 || Arrays.mismatch(condition, 0, conditions - 1, condition, 1, conditions) < 0) {
            double[] chosen = condition[0] > 0 ? ifTrue : ifFalse;
            if (chosen != out) {
                System.arraycopy(chosen, 0, out, 0, count);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            out[i] = condition[i] > 0 ? ifTrue[i] : ifFalse[i];
        }
    }
}
