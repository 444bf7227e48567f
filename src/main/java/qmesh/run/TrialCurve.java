package qmesh.run;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import qmesh.metrics.LogSchedule;

/**
 * A trial's error, and the bytes that it had sent, after each of {@link #rounds}.
 *
 * @param lastRound the rounds that were planned, even if the trial diverged before
 * @param recorded the means of what the algorithm recorded, by name; NaN after a round without one
 */
public record TrialCurve(int lastRound, double[] errors, long[] bytes, SortedMap<String, double[]> recorded) {
    private static final int POINTS = 100;

    /** A run of up to some thousand sensors logs these rounds too, so that its metrics.csv holds the curve. */
    private static final LogSchedule LOGGED = new LogSchedule(0, 200);

    private static final int BITS_PER_DIGIT = 7;
    private static final int MORE_DIGITS = 1 << BITS_PER_DIGIT;
    private static final int MOST_DIGITS = 10;

    /**
     * Up to 100 rounds that end with the last: each one at first, and then evenly spread on a logarithmic axis. Stored
     * curves depend on this choice.
     */
    public static int[] rounds(int lastRound) {
        IntStream.Builder rounds = IntStream.builder();
        long round = 1;
        for (int left = POINTS - 1; left > 0 && round < lastRound; left--) {
            rounds.add((int) round);
            long even = (long) (round * StrictMath.pow((double) lastRound / round, 1.0 / left));
            round = LOGGED.next((int) Math.max(round, even - 1));
        }
        return rounds.add(lastRound).build().toArray();
    }

    /**
     * Base64 of the last round and the number of points, then each error and the bytes since the point before, then each
     * recorded name with its values.
     */
    public String encode() {
        int forRecorded = recorded.keySet().stream()
                .mapToInt(name ->
                        Short.BYTES + name.getBytes(StandardCharsets.UTF_8).length + errors.length * Double.BYTES)
                .sum();
        ByteBuffer out =
                ByteBuffer.allocate(Integer.BYTES + 1 + errors.length * (Double.BYTES + MOST_DIGITS) + forRecorded);
        out.putInt(lastRound).put((byte) errors.length);
        for (int point = 0; point < errors.length; point++) {
            out.putDouble(errors[point]);
            long rest = bytes[point] - (point == 0 ? 0 : bytes[point - 1]);
            for (; rest >= MORE_DIGITS; rest >>>= BITS_PER_DIGIT) {
                out.put((byte) (rest | MORE_DIGITS));
            }
            out.put((byte) rest);
        }
        recorded.forEach((name, values) -> {
            byte[] text = name.getBytes(StandardCharsets.UTF_8);
            out.putShort((short) text.length).put(text);
            Arrays.stream(values).forEach(out::putDouble);
        });
        return Base64.getEncoder().encodeToString(Arrays.copyOf(out.array(), out.position()));
    }

    public static TrialCurve decode(String text) {
        ByteBuffer in = ByteBuffer.wrap(Base64.getDecoder().decode(text));
        int lastRound = in.getInt();
        double[] errors = new double[in.get()];
        long[] bytes = new long[errors.length];
        long total = 0;
        for (int point = 0; point < errors.length; point++) {
            errors[point] = in.getDouble();
            int digit = MORE_DIGITS;
            for (int shift = 0; (digit & MORE_DIGITS) != 0; shift += BITS_PER_DIGIT) {
                digit = in.get();
                total += (long) (digit & (MORE_DIGITS - 1)) << shift;
            }
            bytes[point] = total;
        }
        SortedMap<String, double[]> recorded = new TreeMap<>();
        while (in.hasRemaining()) {
            byte[] name = new byte[in.getShort()];
            in.get(name);
            double[] values = new double[errors.length];
            Arrays.setAll(values, point -> in.getDouble());
            recorded.put(new String(name, StandardCharsets.UTF_8), values);
        }
        return new TrialCurve(lastRound, errors, bytes, recorded);
    }
}
