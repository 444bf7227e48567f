package qmesh.report.chart;

import java.util.ArrayList;
import java.util.List;

/** How values are laid along an axis: equal differences of position are equal lengths. */
public sealed interface Scale {
    Scale LINEAR = new Linear(0);
    Scale COUNT = new Linear(1);
    Scale LOG = new Log(false);

    /** Logarithmic from 1 on, with a place for 0. */
    Scale LOG_COUNT = new Log(true);

    /** Not finite for a value that has no place on this scale. */
    double position(double value);

    /** The value that has a position. */
    default double value(double position) {
        return position;
    }

    /** Ticks between two positions, about {@code room} of them labelled. */
    List<Tick> ticks(double low, double high, int room);

    /** A minor tick has an empty label. */
    record Tick(double position, String label) {}

    record Linear(double leastStep) implements Scale {
        @Override
        public double position(double value) {
            return value;
        }

        @Override
        public List<Tick> ticks(double low, double high, int room) {
            double rough = Math.max(leastStep, (high - low) / room);
            double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
            double ratio = rough / decade;
            double step = decade * (ratio < 1.3 ? 1 : ratio < 2.8 ? 2 : ratio < 6.5 ? 5 : 10);
            List<Tick> ticks = new ArrayList<>();
            for (double i = Math.ceil(low / step); i * step <= high && ticks.size() <= 2 * room; i++) {
                ticks.add(new Tick(i * step, Text.tick(i * step, 12)));
            }
            return ticks;
        }
    }

    record Log(boolean withZero) implements Scale {
        private static final double PLACE_OF_ZERO = -0.3;

        @Override
        public double position(double value) {
            return withZero && value < 1 ? PLACE_OF_ZERO * (1 - value) : StrictMath.log10(value);
        }

        @Override
        public double value(double position) {
            return withZero && position < 0 ? 1 - position / PLACE_OF_ZERO : StrictMath.pow(10, position);
        }

        @Override
        public List<Tick> ticks(double low, double high, int room) {
            List<Tick> ticks = new ArrayList<>();
            if (high - low < 0.5 && !withZero) {
                for (Tick tick : LINEAR.ticks(StrictMath.pow(10, low), StrictMath.pow(10, high), room)) {
                    ticks.add(new Tick(position(tick.position()), tick.label()));
                }
                return ticks;
            }
            if (withZero) {
                ticks.add(new Tick(PLACE_OF_ZERO, "0"));
            }
            boolean narrow = high - low < room / 3.0;
            List<Integer> labelledDigits =
                    !narrow ? List.of() : high - low < room / 5.0 ? List.of(2, 3, 5, 7) : List.of(2, 5);
            int stride = stride(high - low, room + 2);
            for (int decade = withZero ? 0 : (int) Math.floor(low); decade <= high; decade++) {
                if (decade % stride == 0) {
                    boolean spelled = narrow || (withZero && (high < 4 || decade < 2));
                    ticks.add(
                            new Tick(decade, spelled ? Text.tick(StrictMath.pow(10, decade), 1) : Text.power(decade)));
                } else if (stride <= 5) {
                    ticks.add(new Tick(decade, ""));
                }
                for (int digit = 2; stride == 1 && digit < 10; digit++) {
                    double value = digit * StrictMath.pow(10, decade);
                    boolean labelled = labelledDigits.contains(digit) && Double.isFinite(value);
                    ticks.add(new Tick(position(value), labelled ? Text.tick(value, 1) : ""));
                }
            }
            ticks.removeIf(tick -> tick.position() < low || tick.position() > high);
            return ticks;
        }
    }

    /** Linear near zero and logarithmic in both directions beyond ten to the power {@code exponent}. */
    record SignedLog(int exponent) implements Scale {
        @Override
        public double position(double value) {
            double unit = StrictMath.pow(10, exponent);
            return Math.signum(value) * (StrictMath.log10(unit + Math.abs(value)) - exponent);
        }

        @Override
        public double value(double position) {
            return Math.signum(position)
                    * (StrictMath.pow(10, Math.abs(position) + exponent) - StrictMath.pow(10, exponent));
        }

        @Override
        public List<Tick> ticks(double low, double high, int room) {
            List<Tick> ticks = new ArrayList<>(List.of(new Tick(0, "0")));
            int stride = stride(high - low, room + 1);
            for (int decades = stride; decades <= Math.max(-low, high); decades += stride) {
                double place = position(StrictMath.pow(10, exponent + decades));
                ticks.add(new Tick(place, Text.power(exponent + decades)));
                ticks.add(new Tick(-place, "−" + Text.power(exponent + decades)));
            }
            ticks.removeIf(tick -> tick.position() < low || tick.position() > high);
            return ticks;
        }
    }

    /** Names at 0, 1, 2 and so on. */
    record Categories(List<String> names) implements Scale {
        private static final int LONGEST_NAME = 70;

        @Override
        public double position(double value) {
            return value;
        }

        @Override
        public List<Tick> ticks(double low, double high, int room) {
            int stride = 1 + (names.size() - 1) / (4 * room);
            List<Tick> ticks = new ArrayList<>();
            for (int i = 0; i < names.size(); i += stride) {
                ticks.add(new Tick(i, Text.plain(names.get(i), LONGEST_NAME)));
            }
            return ticks;
        }
    }

    private static int stride(double decades, int room) {
        for (int stride : new int[] {1, 2, 3, 4, 5, 10, 20, 50, 100}) {
            if (decades / stride <= room) {
                return stride;
            }
        }
        return 200;
    }
}
