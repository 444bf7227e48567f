package qmesh.network.changing;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.TextValues;
import qmesh.network.Timeline;

/**
 * How the time of a trace is cut into rounds.
 *
 * @param secondsPerRound null to spread the trace over {@code rounds}
 */
public record Pace(@Nullable Double secondsPerRound, int rounds) {
    /** The default pace: the trace is spread over the whole run. */
    public static final Pace DEFAULT = new Pace(null, 200);

    private static final int LAST_ROUND = Integer.MAX_VALUE - 1;
    private static final int SECONDS_A_DAY = 86_400;

    /** A spreadsheet counts days from 1900, and gives these numbers to dates in 1982 and 2064. */
    private static final int FIRST_SERIAL_DATE = 30_000;

    private static final int LAST_SERIAL_DATE = 60_000;

    /** Unix's time in milliseconds has had 13 digits since 2001. */
    private static final double FIRST_UNIX_MILLISECOND = 1e12;

    Clock over(double first, double last, String where) {
        if (!Double.isFinite(last - first)) {
            throw new InputException(where + ": the trace has no times that span a finite range");
        }
        if (secondsPerRound != null) {
            return new Clock(first, last, secondsPerRound, LAST_ROUND);
        }
        int count = last > first ? Math.max(1, rounds) : 1;
        return new Clock(first, last, last > first ? (last - first) / count : 1, count - 1);
    }

    /** Adds a note to a trace's own if its times seem not to be seconds. */
    List<String> withNote(List<String> notes, Clock clock, int traceRounds) {
        double span = clock.last() - clock.first();
        boolean serialDates = clock.first() > FIRST_SERIAL_DATE
                && clock.last() < LAST_SERIAL_DATE
                && traceRounds <= (clock.first() % 1 == 0 && clock.last() % 1 == 0 ? 3 : 100);
        boolean milliseconds = clock.first() > FIRST_UNIX_MILLISECOND && clock.last() < 10 * FIRST_UNIX_MILLISECOND;
        if (secondsPerRound == null || span == 0 || traceRounds > 1 && !serialDates && !milliseconds) {
            return List.copyOf(notes);
        }
        String note = "the times were read as seconds, so the whole trace spans " + TextValues.brief(span)
                + " s and is "
                + (traceRounds == 1 ? "one round" : traceRounds + " rounds") + "; if they are in another unit, give"
                + " network.seconds-per-round in that unit: "
                + (milliseconds
                        ? "for milliseconds, " + TextValues.brief(secondsPerRound * 1000)
                        : "for days, such as a spreadsheet's serial dates, "
                                + TextValues.brief(secondsPerRound / SECONDS_A_DAY));
        return Stream.concat(notes.stream(), Stream.of(note)).toList();
    }

    /** The rounds of one trace. A spread trace's last instant belongs to its {@code lastRound}. */
    record Clock(double first, double last, double secondsPerRound, int lastRound) {
        int roundHolding(double time) {
            return (int) Math.min(lastRound, Math.floor((time - first) / secondsPerRound + slack()));
        }

        /** The last round that starts before a time. */
        int roundBefore(double time) {
            return (int) Math.min(lastRound, Math.ceil((time - first) / secondsPerRound - slack()) - 1);
        }

        double startOf(int round) {
            return first + round * secondsPerRound;
        }

        Timeline.TraceSpan span(int rounds) {
            return new Timeline.TraceSpan(last - first, secondsPerRound, rounds);
        }

        /** At 0.1 seconds a round, 0.3 is in round 3 whatever the round-off. */
        private double slack() {
            return Math.min(0.01, 8 * Math.ulp(Math.max(Math.abs(first), Math.abs(last))) / secondsPerRound);
        }
    }
}
