package qmesh.algorithm.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import qmesh.algorithm.program.Program.Instruction;

/**
 * Turns the stores of a program, or of a fold's body, into instructions. To keep the work in the cache, a register is
 * used again once its term is no longer needed, and a variable is overwritten in place once its old value is not.
 */
final class Scheduler {
    private final List<Integer> sizes;
    private final Map<Term, Integer> registers;
    private final int fold;

    /** By size, the registers whose terms are no longer needed; the one freed last comes first. */
    private final Map<Integer, Deque<Integer>> free = new HashMap<>();

    /** The terms whose registers may be freed. */
    private final Set<Term> temporary = new HashSet<>();

    /** By term, the place of the last instruction that reads it. */
    private final Map<Term, Integer> lastRead = new HashMap<>();

    /** By value, the first variable that it is stored to. */
    private final Map<Term, Term> targets = new HashMap<>();

    /** For a fold or a call with several outputs, the register of the first. The others follow it. */
    private final Map<Term, Integer> firstOutputs = new HashMap<>();

    private final List<Instruction> instructions = new ArrayList<>();

    /** @param sizes receives the size of each register */
    Scheduler(List<Integer> sizes) {
        this(sizes, new HashMap<>(), Term.OUTSIDE);
    }

    private Scheduler(List<Integer> sizes, Map<Term, Integer> registers, int fold) {
        this.sizes = sizes;
        this.registers = registers;
        this.fold = fold;
    }

    List<Instruction> schedule(List<Store> allStores, List<Term> effects) {
        List<Store> stores = allStores.stream()
                .filter(store -> store.value() != store.variable())
                .toList();
        List<Term> roots = new ArrayList<>();
        stores.forEach(store -> roots.add(store.variable()));
        roots.addAll(effects);
        stores.forEach(store -> roots.add(store.value()));
        stores.forEach(store -> targets.putIfAbsent(store.value(), store.variable()));
        Set<Term> ordered = Terms.ordered(roots, term -> term.fold == fold && !registers.containsKey(term));
        Set<Term> inner = Formula.innerTerms(ordered, roots);
        ordered.removeAll(inner);
        Map<Term, Formula> formulas = new HashMap<>();
        int place = 0;
        for (Term term : ordered) {
            if (Formula.computes(term)) {
                formulas.put(term, new Formula(term, inner));
            }
            for (Term read : formulas.containsKey(term) ? formulas.get(term).leaves : term.arguments) {
                lastRead.put(read, place);
            }
            place++;
        }
        place = 0;
        for (Term term : ordered) {
            Formula formula = formulas.get(term);
            if (formula != null) {
                addLoop(term, formula, place++);
            } else {
                add(term, place++);
            }
        }
        for (Store store : stores) {
            if (register(store.variable()) != register(store.value())) {
                copy(store.variable(), store.value());
            }
        }
        return List.copyOf(instructions);
    }

    private void addLoop(Term term, Formula formula, int place) {
        List<Term> overwritable = new ArrayList<>(formula.leaves);
        for (int leaf = 0; leaf < formula.leaves.size(); leaf++) {
            if (formula.accesses.get(leaf) == Formula.Access.PICKED) {
                overwritable.removeAll(List.of(formula.leaves.get(leaf)));
            }
        }
        int[] operands = operands(term, formula.leaves, overwritable, place);
        FusedLoop loop = LoopWriter.of(formula);
        instructions.add(
                new Instruction(term, term.operation, operands, loop, formula.places.toArray(new int[0][]), List.of()));
    }

    private void add(Term term, int place) {
        Operation operation = term.operation;
        if (operation instanceof Operation.Input || operation instanceof Operation.Constant) {
            registers.put(term, newRegister(0));
            instructions.add(new Instruction(term, operation, register(term)));
        } else if (operation instanceof Operation.Output output) {
            registers.put(term, Objects.requireNonNull(firstOutputs.get(term.arguments.get(0))) + output.index());
        } else if (operation instanceof Operation.Fold body) {
            addFold(term, body);
            release(term.arguments, place);
        } else if (operation instanceof Operation.Call call && call.outputs() > 1) {
            firstOutputs.put(term, sizes.size());
            IntStream outputs = IntStream.range(0, call.outputs()).map(output -> newRegister(term.size));
            int[] operands = IntStream.concat(outputs, term.arguments.stream().mapToInt(this::register))
                    .toArray();
            instructions.add(new Instruction(term, operation, operands));
            release(term.arguments, place);
        } else {
            List<Term> overwritable =
                    operation instanceof Operation.Call call && !call.worksInPlace() ? List.of() : term.arguments;
            instructions.add(new Instruction(term, operation, operands(term, term.arguments, overwritable, place)));
        }
    }

    private void addFold(Term term, Operation.Fold body) {
        firstOutputs.put(term, sizes.size());
        for (int i = 0; i < body.accumulators().size(); i++) {
            Term accumulator = body.accumulators().get(i);
            registers.put(accumulator, newRegister(accumulator.size));
            copy(accumulator, term.arguments.get(i));
        }
        List<Instruction> steps = new Scheduler(sizes, registers, body.number()).schedule(body.body(), List.of());
        instructions.add(new Instruction(term, body, new int[0], null, new int[0][], steps));
    }

    private void copy(Term target, Term source) {
        instructions.add(new Instruction(target, Entrywise.COPY, register(target), register(source)));
    }

    /**
     * Gives the term a register, and returns that with those which it reads.
     *
     * @param overwritable the terms of which it reads an entry only before it writes that same entry
     */
    private int[] operands(Term term, List<Term> read, List<Term> overwritable, int place) {
        release(overwritable, place);
        Term variable = targets.get(term);
        int variableRead = variable == null ? Integer.MAX_VALUE : lastRead.getOrDefault(variable, -1);
        if (variable != null && (variableRead < place || (variableRead == place && overwritable.contains(variable)))) {
            registers.put(term, register(variable));
        } else {
            Deque<Integer> unused = freeOfSize(term.size);
            registers.put(term, unused.isEmpty() ? newRegister(term.size) : unused.pop());
            if (variable == null) {
                temporary.add(term);
            }
        }
        release(read, place);
        int[] operands = new int[1 + read.size()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = register(i == 0 ? term : read.get(i - 1));
        }
        return operands;
    }

    private void release(List<Term> terms, int place) {
        for (Term term : terms) {
            if (lastRead.getOrDefault(term, -1) == place && temporary.remove(term)) {
                freeOfSize(term.size).push(register(term));
            }
        }
    }

    private Deque<Integer> freeOfSize(int size) {
        return free.computeIfAbsent(size, absent -> new ArrayDeque<>());
    }

    private int newRegister(int size) {
        sizes.add(size);
        return sizes.size() - 1;
    }

    private int register(Term term) {
        return Objects.requireNonNull(registers.get(term));
    }
}
