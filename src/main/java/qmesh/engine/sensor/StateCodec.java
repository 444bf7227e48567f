package qmesh.engine.sensor;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * A sensor's state as bytes, for checkpoints and workers. Stored runs depend on this layout. The last two parts, the
 * algorithm's and the plant copy's, are left out where nothing is in them or after them. Format 1 has neither, and format
 * 2 only the first.
 */
public final class StateCodec {
    /** These two stand in for the number of slots. */
    private static final int NO_FAULTS = -1;

    private static final int POOLED = -2;
    /** Comes before an index that needs eight bytes. */
    private static final int WIDE = -1;

    private StateCodec() {}

    public static byte[] encode(SensorState state) {
        FaultState faults = state.faults();
        long size = 2 * size(state.estimate()) + Integer.BYTES + (faults == null ? 0 : size(faults));
        long bytesSaved = faults == null ? 0 : faults.bytesSaved;
        boolean plantPart = state.plantState().length > 0;
        size += plantPart ? size(state.plantState()) : 0;
        boolean algorithmPart = plantPart || state.algorithmState().length > 0 || bytesSaved != 0;
        size += algorithmPart ? size(state.algorithmState()) + Long.BYTES : 0;
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size));
        put(out, state.estimate());
        put(out, state.sum());
        out.putInt(
                faults == null
                        ? NO_FAULTS
                        : faults.marks != null ? POOLED : faults.tallies.length / FaultState.TALLIES);
        if (faults != null) {
            put(out, faults);
        }
        if (algorithmPart) {
            put(out, state.algorithmState());
            out.putLong(bytesSaved);
        }
        if (plantPart) {
            put(out, state.plantState());
        }
        return out.array();
    }

    public static SensorState decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        double[] estimate = doubles(in);
        double[] sum = doubles(in);
        int degree = in.getInt();
        FaultState faults = degree == NO_FAULTS ? null : faults(in, degree);
        double[] algorithmState = in.hasRemaining() ? doubles(in) : SensorState.NO_STATE;
        long bytesSaved = in.hasRemaining() ? in.getLong() : 0;
        if (faults != null) {
            faults.bytesSaved = bytesSaved;
        }
        double[] plantState = in.hasRemaining() ? doubles(in) : SensorState.NO_STATE;
        return new SensorState(estimate, sum, algorithmState, faults, plantState);
    }

    private static void put(ByteBuffer out, FaultState faults) {
        out.putInt(faults.downBy).put((byte) (faults.resetPending ? 1 : 0));
        for (long tally : faults.tallies) {
            out.putLong(tally);
        }
        out.putInt(faults.inFlight.size());
        InFlight[] messages = faults.inFlight.toArray(new InFlight[0]);
        Arrays.sort(messages);
        for (InFlight message : messages) {
            out.putLong(message.arrival())
                    .putInt(message.slot())
                    .putInt(message.sent())
                    .putInt(message.copy());
            put(out, message.values());
        }
        for (SparseArrays arrays : sparse(faults)) {
            long[] indices = arrays.indices();
            out.putInt(indices.length);
            for (long index : indices) {
                put(
                        index > Integer.MAX_VALUE ? out.putInt(WIDE).putLong(index) : out.putInt((int) index),
                        arrays.atLeast(index, 0));
            }
        }
    }

    private static FaultState faults(ByteBuffer in, int degree) {
        FaultState faults = degree == POOLED ? FaultState.pooled() : new FaultState(degree);
        faults.downBy = in.getInt();
        faults.resetPending = in.get() != 0;
        for (int i = 0; i < faults.tallies.length; i++) {
            faults.tallies[i] = in.getLong();
        }
        for (int left = in.getInt(); left > 0; left--) {
            faults.inFlight.add(new InFlight(in.getLong(), in.getInt(), in.getInt(), in.getInt(), doubles(in)));
        }
        for (SparseArrays arrays : sparse(faults)) {
            for (int left = in.getInt(); left > 0; left--) {
                int index = in.getInt();
                arrays.put(index == WIDE ? in.getLong() : index, doubles(in));
            }
        }
        return faults;
    }

    private static long size(FaultState faults) {
        long size = 2 * Integer.BYTES + 1 + (long) Long.BYTES * faults.tallies.length;
        for (InFlight message : faults.inFlight) {
            size += Long.BYTES + 3 * Integer.BYTES + size(message.values());
        }
        for (SparseArrays arrays : sparse(faults)) {
            size += Integer.BYTES;
            for (long index : arrays.indices()) {
                size += Integer.BYTES + (index > Integer.MAX_VALUE ? Long.BYTES : 0) + size(arrays.atLeast(index, 0));
            }
        }
        return size;
    }

    private static List<SparseArrays> sparse(FaultState faults) {
        return faults.marks == null
                ? List.of(faults.held, faults.linkModels, faults.sensorModels)
                : List.of(faults.held, faults.linkModels, faults.sensorModels, faults.marks);
    }

    private static long size(double[] values) {
        return Integer.BYTES + (long) Double.BYTES * values.length;
    }

    private static void put(ByteBuffer out, double[] values) {
        out.putInt(values.length);
        for (double value : values) {
            out.putDouble(value);
        }
    }

    private static double[] doubles(ByteBuffer in) {
        double[] values = new double[in.getInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.getDouble();
        }
        return values;
    }
}
