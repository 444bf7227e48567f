package qmesh.algorithm.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.Task;
import qmesh.algorithm.matrix.Calls.OfEstimate;
import qmesh.algorithm.matrix.Source.Kind;
import qmesh.algorithm.program.Entrywise;
import qmesh.algorithm.program.Operation;
import qmesh.algorithm.program.Store;
import qmesh.algorithm.program.Term;
import qmesh.algorithm.program.Terms;

/**
 * Rewrites half a round with a term for each entry of each matrix. Such a term is a plane, which has a number for each
 * lane, or a single number that all lanes share. Transposes and blocks then cost nothing, and entries that are computed
 * alike become one term, as those of a symmetric matrix do.
 */
final class PlaneExpansion {
    final Terms terms = new Terms();

    /** A store for each entry of each variable. Entries that share a plane come with the same variable. */
    final List<Store> stores = new ArrayList<>();

    private final PlaneAlgebra algebra = new PlaneAlgebra(terms);
    private final Map<Term, Term[]> expanded = new HashMap<>();
    private final Map<Integer, Integer> folds = new HashMap<>(Map.of(Term.OUTSIDE, Term.OUTSIDE));
    private final Task task;
    private final PlaneRound.Form form;
    private final PlaneRound.Sharing sharing;
    private @Nullable Term lastFold;

    PlaneExpansion(Trace.Half half, Task task, PlaneRound.Form form, PlaneRound.Sharing sharing) {
        this.task = task;
        this.form = form;
        this.sharing = sharing;
        half.terms().forEach(term -> expanded.put(term, expand(term)));
        stores.addAll(expand(half.stores()));
    }

    List<Term> effects() {
        return lastFold == null ? List.of() : List.of(lastFold);
    }

    /** The term of an input's entry, or of the entry whose plane it shares. */
    Term input(Kind kind, int entry, int fold) {
        int d = task.dimension();
        int mirrored = Math.min(entry, entry % d * d + entry / d);
        if (kind == Kind.LEARNING_WEIGHT && entry % (d + 1) != 0) {
            return terms.constant(0);
        }
        int owner =
                switch (kind) {
                    case ESTIMATE -> sharing.estimate()[entry];
                    case STATE -> sharing.state()[entry];
                    case COST, START -> form.symmetric() ? mirrored : entry;
                    case CEILINGS -> mirrored;
                    case LEARNING_WEIGHT -> form.symmetric() || task.weights() == Task.WeightForm.SCALAR ? 0 : entry;
                    default -> entry;
                };
        boolean shared =
                switch (kind) {
                    case COST, SCALE, ALPHA, BETA, ROUND -> true;
                    case SAMPLE -> form.sharedNoise();
                    default -> false;
                };
        return terms.input(new Source(kind, owner), shared ? 1 : Term.PER_LANE, fold);
    }

    private List<Store> expand(List<Store> matrices) {
        List<Store> entries = new ArrayList<>();
        for (Store store : matrices) {
            for (int entry = 0; entry < store.variable().size; entry++) {
                entries.add(new Store(of(store.variable())[entry], of(store.value())[entry]));
            }
        }
        return entries;
    }

    private Term[] expand(Term term) {
        Operation operation = term.operation;
        int fold = folds.computeIfAbsent(term.fold, absent -> terms.beginFold());
        Term[][] in = term.arguments.stream().map(this::of).toArray(Term[][]::new);
        if (operation instanceof Source source) {
            return each(term.size, entry -> input(source.kind(), source.offset() + entry, fold));
        } else if (operation instanceof Operation.Constant constant) {
            return each(term.size, entry -> terms.constant(constant.values()[entry]));
        } else if (operation instanceof Operation.Pick pick) {
            return each(term.size, entry -> in[0][pick.places()[entry]]);
        } else if (operation == Entrywise.COPY) {
            return each(term.size, entry -> at(in[0], entry));
        } else if (operation instanceof Entrywise function) {
            return each(
                    term.size,
                    entry -> in.length == 1
                            ? terms.entrywise(function, in[0][entry])
                            : terms.entrywise(function, at(in[0], entry), at(in[1], entry)));
        } else if (operation instanceof Operation.Select) {
            return each(term.size, entry -> terms.select(at(in[0], entry), in[1][entry], in[2][entry]));
        } else if (operation instanceof Operation.Accumulator) {
            return each(term.size, entry -> terms.accumulator(fold, entry, Term.PER_LANE));
        } else if (operation instanceof Operation.Fold body) {
            return expandFold(body, in[0]);
        } else if (operation instanceof Operation.Output) {
            return in[0];
        }
        return expandCall(operation, in, term.size);
    }

    private Term[] expandCall(Operation call, Term[][] in, int size) {
        if (call instanceof Calls.Product product) {
            return algebra.multiply(in[0], product.inner(), in[1]);
        } else if (call instanceof Calls.Reduce reduce) {
            return new Term[] {algebra.reduce(reduce.operation(), in[0])};
        } else if (call instanceof Calls.Concatenate) {
            return Arrays.stream(in).flatMap(Arrays::stream).toArray(Term[]::new);
        } else if (call instanceof Calls.Factor factor) {
            return algebra.factor(in[0], factor.size());
        } else if (call instanceof Calls.Substitute substitute) {
            return algebra.substitute(in[0], substitute.size(), in[1]);
        } else if (call instanceof Calls.Mapping mapping) {
            return call(new Calls.Mapping(mapping.function(), size, size), in[0]);
        } else if (call instanceof Calls.Hear hear) {
            return each(size, entry -> ofMessages(hear.offset() + entry, Calls.Hear::new, in[0][0]));
        } else if (call instanceof Calls.Mix mix) {
            return each(size, entry -> ofMessages(mix.offset() + entry, Calls.MixPlane::new, in[0][entry]));
        }
        return switch ((OfEstimate) call) {
            case VALUE -> value(in[0], form.safeguard());
            case SAFEGUARDED_VALUE -> value(in[0], true);
            case GAIN -> call(new Calls.GainPlanes(size), in[0]);
            case Y -> y(in[0]);
            case STEP -> step(y(in[0]));
        };
    }

    private Term[] expandFold(Operation.Fold body, Term[] starts) {
        List<Term> accumulators = List.of(of(body.accumulators().get(0)));
        List<Store> planes = expand(body.body()).stream()
                .map(store -> terms.store(store.variable(), store.value()))
                .toList();
        int number = Objects.requireNonNull(folds.get(body.number()));
        Term fold = terms.endFold(new Operation.Fold(number, accumulators, planes), List.of(starts), lastFold);
        lastFold = fold;
        return each(starts.length, entry -> terms.output(fold, entry, Term.PER_LANE));
    }

    /**
     * A call that reads one entry of the neighbours' messages. That entry may still lie in the variable from which it was
     * sent, so the variable becomes an argument too, which keeps it from being overwritten before the call.
     */
    private Term ofMessages(int entry, IntFunction<Operation.Call> call, Term argument) {
        int owner = sharing.message()[entry];
        Source sent = sharing.sentFrom()[owner];
        Term[] arguments = sent.kind() == Kind.MESSAGE
                ? new Term[] {argument}
                : new Term[] {argument, input(sent.kind(), sent.offset(), Term.OUTSIDE)};
        return call(call.apply(owner), arguments)[0];
    }

    private Term[] value(Term[] g, boolean safeguard) {
        return call(new Calls.ValuePlanes(safeguard, task.states() * task.states()), g);
    }

    /** Rounds as {@code TemporalDifference} does, which mirrors the product of a symmetric G in a symmetric scenario. */
    private Term[] y(Term[] g) {
        int n = task.states();
        int d = task.dimension();
        Term[] u = each(n * d, entry -> input(Kind.SAMPLE, entry, Term.OUTSIDE));
        Term[] pu = algebra.multiply(value(g, form.safeguard()), n, u);
        Arrays.stream(pu).forEach(terms::keepUnfused);
        Term[] product = algebra.multiply(PlaneAlgebra.transposed(u, n), n, pu);
        IntUnaryOperator mirror = entry -> entry % d * d + entry / d;
        Term symmetric = terms.constant(form.symmetric() ? 1 : 0);
        for (int entry = 0; form.symmetric() && entry < g.length; entry++) {
            if (entry < mirror.applyAsInt(entry) && g[entry] != g[mirror.applyAsInt(entry)]) {
                Term equal = terms.entrywise(Entrywise.EQUAL, g[entry], g[mirror.applyAsInt(entry)]);
                symmetric = algebra.multiply(symmetric, equal);
            }
        }
        Term mirrors = symmetric;
        return each(g.length, entry -> {
            Term upper = product[Math.min(entry, mirror.applyAsInt(entry))];
            Term term = terms.select(mirrors, upper, product[entry]);
            return algebra.subtract(algebra.add(input(Kind.COST, entry, Term.OUTSIDE), term), g[entry]);
        });
    }

    private Term[] step(Term[] y) {
        int d = task.dimension();
        Term alpha = input(Kind.ALPHA, 0, Term.OUTSIDE);
        return each(y.length, entry -> {
            Term weight = input(Kind.LEARNING_WEIGHT, entry / d * (d + 1), Term.OUTSIDE);
            return algebra.multiply(algebra.multiply(alpha, weight), y[entry]);
        });
    }

    private Term[] call(Operation.Call call, Term[] arguments) {
        List<Term> planes = Arrays.stream(arguments)
                .map(argument -> terms.widened(argument, Term.PER_LANE))
                .toList();
        return terms.call(call, Term.PER_LANE, planes).toArray(new Term[0]);
    }

    private Term[] of(Term matrix) {
        return Objects.requireNonNull(expanded.get(matrix));
    }

    private static Term at(Term[] entries, int entry) {
        return entries[entries.length == 1 ? 0 : entry];
    }

    private static Term[] each(int size, IntFunction<Term> entry) {
        Term[] entries = new Term[size];
        Arrays.setAll(entries, entry);
        return entries;
    }
}
