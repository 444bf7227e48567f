package qmesh.algorithm.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import qmesh.algorithm.program.Program.Instruction;

/** Runs a {@link Program} for a {@link Host}. It owns the registers, so it belongs to one thread at a time. */
public final class Machine {
    private final Host host;
    private final double[][] registers;
    private final Step[] steps;

    /** One instruction, bound to this machine's registers. */
    @FunctionalInterface
    private interface Step {
        void run(int lanes);
    }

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

    private static void run(Step[] steps, int lanes) {
        for (Step step : steps) {
            step.run(lanes);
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
        Operation operation = instruction.operation();
        double[][] arrays = registers;
        int[] at = instruction.operands();
        int size = instruction.term().size;
        FusedLoop loop = instruction.loop();
        if (loop != null) {
            int[][] places = instruction.places();
            return lanes -> loop.run(arrays, at, places, count(size, lanes));
        }
        if (operation instanceof Operation.Input) {
            Supplier<double[]> input = host.input(instruction.term());
            return lanes -> arrays[at[0]] = input.get();
        }
        if (operation instanceof Operation.Select) {
            int conditions = instruction.term().arguments.get(0).size;
            return lanes -> select(
                    arrays[at[0]],
                    arrays[at[1]],
                    count(conditions, lanes),
                    arrays[at[2]],
                    arrays[at[3]],
                    count(size, lanes));
        }
        if (operation instanceof Operation.Call call) {
            return bindCall(host.call(instruction.term()), call.outputs(), at);
        }
        if (operation instanceof Operation.Fold) {
            Step[] body = bind(instruction.body());
            return lanes -> {
                for (int neighbour = 0; neighbour < host.neighbours(); neighbour++) {
                    run(body, host.enterNeighbour(neighbour));
                    host.leaveNeighbour(neighbour);
                }
            };
        }
        return lanes -> System.arraycopy(arrays[at[1]], 0, arrays[at[0]], 0, count(size, lanes));
    }

    private Step bindCall(Host.Routine routine, int outputCount, int[] at) {
        double[][] outputs = new double[outputCount][];
        double[][] arguments = new double[at.length - outputCount][];
        return lanes -> {
            for (int i = 0; i < outputs.length; i++) {
                outputs[i] = registers[at[i]];
            }
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = registers[at[outputs.length + i]];
            }
            routine.run(arguments, outputs, lanes);
        };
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
