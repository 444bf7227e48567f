package qmesh.algorithm.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.algorithm.Neighbour;
import qmesh.fault.Settings;

/** An algorithm of random expressions. Their values stay moderate, so that round-off is not amplified. */
public final class RandomAlgorithm implements MatrixAlgorithm {
    private final int seed;

    public RandomAlgorithm(Settings settings) {
        seed = settings.count("seed");
    }

    @Override
    public void send(Agent sensor) {
        Draw draw = new Draw(sensor, new Random(31L * seed), null);
        draw.change();
        sensor.send(draw.random.nextBoolean() ? sensor.estimate() : draw.square(2));
        sensor.send("second", draw.random.nextBoolean() ? draw.state("b") : draw.square(2));
        sensor.send("number", draw.number(2));
        draw.sometimes(() -> sensor.sendOnlyIf(sensor.uniform(1, 1).below(0.7)));
        draw.sometimes(() -> sensor.declareBytes(5));
        draw.sometimes(draw::change);
    }

    @Override
    public void update(Agent sensor) {
        Draw draw = new Draw(sensor, new Random(31L * seed + 17), null);
        draw.updating = true;
        draw.change();
        Matrix others =
                draw.tame(draw.square(3)).plus(draw.tame(draw.state("a"))).plus(draw.tame(draw.state("b")));
        sensor.setEstimate(draw.nearCost(sensor.mix(sensor.estimate()).plus(others)));
    }

    private static final class Draw {
        final Agent sensor;
        final Random random;
        final Neighbour neighbour;
        final int d;
        final List<Matrix> made = new ArrayList<>();
        boolean updating;

        Draw(Agent sensor, Random random, Neighbour neighbour) {
            this.sensor = sensor;
            this.random = random;
            this.neighbour = neighbour;
            d = sensor.task().dimension();
        }

        void sometimes(Runnable action) {
            if (random.nextInt(3) == 0) {
                action.run();
            }
        }

        Matrix state(String name) {
            return sensor.state(name, name.equals("a") ? sensor.zeros(d, d) : sensor.start());
        }

        /** Among the changes are a swap, and one value kept twice. */
        void change() {
            Matrix a = state("a");
            Matrix b = state("b");
            Matrix g = sensor.estimate();
            Matrix fresh = tame(square(3));
            sensor.keep("a", List.of(b, g, fresh, a.times(0.5).plus(fresh)).get(random.nextInt(4)));
            sensor.keep("b", List.of(a, b, fresh, sensor.cost()).get(random.nextInt(4)));
            sometimes(() -> sensor.setEstimate(nearCost(g.plus(sensor.step(g)))));
            sometimes(() -> sensor.record("value " + random.nextInt(2), number(2)));
        }

        Matrix tame(Matrix x) {
            return x.dividedBy(x.abs().plus(1));
        }

        /** A Q-factor whose Guu is far from singular. */
        Matrix nearCost(Matrix x) {
            return sensor.cost().plus(sensor.identity(d).times(d)).plus(tame(x).times(0.5));
        }

        Matrix definite(int depth) {
            Matrix x = tame(square(depth));
            return x.times(x.transposed()).plus(sensor.identity(d));
        }

        /** Spreads any matrix over d x d. */
        Matrix spread(Matrix x) {
            int size = x.rows() * x.columns();
            return x.reshaped(size, 1)
                    .pickRows(random.ints(d * d, 0, size).toArray())
                    .reshaped(d, d);
        }

        Matrix number(int depth) {
            return choose(
                    sensor::alpha,
                    sensor::beta,
                    () -> sensor.round().times(0.1),
                    () -> (neighbour == null ? sensor.index() : neighbour.index()).times(0.1),
                    () -> sensor.inDegree().minus(sensor.outDegree().times(0.5)),
                    () -> sensor.constant(random.nextInt(3)),
                    () -> neighbour == null
                            ? sensor.uniform(1, 1)
                            : neighbour.weight().plus(neighbour.heard()),
                    () -> neighbour != null
                            ? neighbour.messageOr("number", sensor.alpha())
                            : updating ? sensor.mix("number", sensor.beta()) : sensor.beta(),
                    () -> square(depth - 1).norm(),
                    () -> square(depth - 1).sum(),
                    () -> square(depth - 1).largest(),
                    () -> square(depth - 1).diagonal().smallest(),
                    () -> definite(depth - 1).definiteness());
        }

        Matrix square(int depth) {
            Matrix result = depth <= 0 ? leaf() : compound(depth - 1);
            made.add(result);
            return result;
        }

        private Matrix leaf() {
            return choose(
                    sensor::estimate,
                    sensor::estimate,
                    sensor::cost,
                    sensor::start,
                    sensor::learningWeight,
                    () -> state("a"),
                    () -> state("b"),
                    () -> spread(sensor.sample()),
                    () -> made.isEmpty() ? sensor.identity(d) : made.get(random.nextInt(made.size())),
                    () -> neighbour == null ? sensor.gaussian(d, d) : neighbour.messageOr(sensor.estimate()),
                    () -> neighbour == null ? sensor.cost() : neighbour.messageOr("second", sensor.alpha()));
        }

        private Matrix compound(int depth) {
            Supplier<Matrix> any = () -> square(depth);
            Supplier<Matrix> operand = () -> random.nextInt(4) == 0 ? number(depth) : square(depth);
            return choose(
                    () -> any.get().plus(operand.get()),
                    () -> operand.get().minus(any.get()),
                    () -> tame(any.get()).times(operand.get()),
                    () -> tame(operand.get()).timesEach(any.get()),
                    () -> any.get().dividedBy(operand.get().abs().plus(0.5)),
                    () -> any.get().min(operand.get()).max(operand.get().negated()),
                    () -> any.get().transposed(),
                    () -> tame(any.get()).exp().plus(1).log().power(1.5).sqrt(),
                    () -> any.get()
                            .plus(0.0123)
                            .floor()
                            .plus(any.get().plus(0.0123).sign()),
                    () -> operand.get().plus(0.0123).above(operand.get()).select(any.get(), operand.get()),
                    () -> any.get().below(0.4321).not().select(operand.get(), operand.get()),
                    () -> any.get().block(0, 1, d, d - 1).beside(any.get().pickColumns(d - 1)),
                    () -> any.get().pickRows(d - 1).stackedOn(any.get().block(0, 0, d - 1, d)),
                    () -> definite(depth).solvePositiveDefinite(any.get()),
                    () -> nearCost(any.get()).solve(any.get()),
                    () -> any.get()
                            .map(
                                    d,
                                    d,
                                    entries -> Arrays.stream(entries).sorted().toArray()),
                    () -> sensor.y(nearCost(any.get())),
                    () -> sensor.step(nearCost(any.get())),
                    () -> spread(sensor.value(nearCost(any.get()))),
                    () -> spread(sensor.safeguardedValue(
                            nearCost(any.get()).minus(sensor.identity(d).times(0.1)))),
                    () -> spread(sensor.gain(nearCost(any.get()))),
                    () -> sensor.restartedIfUnbounded(
                            sensor.index().above(7.5).select(sensor.cost().times(1e30), any.get())),
                    () -> updating && neighbour == null ? sensor.mix("second", any.get()) : any.get(),
                    () -> updating && neighbour == null ? fold(depth) : any.get(),
                    () -> updating && neighbour == null ? fold(depth) : any.get());
        }

        private Matrix fold(int depth) {
            long bodySeed = random.nextLong();
            Matrix start = square(depth);
            List<Matrix> outside = List.copyOf(made);
            return sensor.foldNeighbours(start, (result, other) -> {
                Draw body = new Draw(sensor, new Random(bodySeed), other);
                body.made.addAll(outside);
                Matrix last = other.state("last", other.messageOr(sensor.cost()));
                Matrix count = other.state("count", sensor.constant(0));
                body.made.add(tame(result));
                other.keep("last", tame(body.square(1).plus(last)));
                other.keep("count", count.plus(other.heard()));
                return result.times(0.5).plus(body.square(2)).plus(last.times(tame(count)));
            });
        }

        @SafeVarargs
        private Matrix choose(Supplier<Matrix>... choices) {
            return choices[random.nextInt(choices.length)].get();
        }
    }
}
