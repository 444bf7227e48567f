package qmesh.store.checkpoint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import qmesh.engine.Snapshot;
import qmesh.input.InputException;
import qmesh.store.Formats;
import qmesh.store.OutputFiles;

/** A checkpoint as a file. docs/outputs.md gives the layout, on which stored runs depend. */
final class CheckpointFile {
    private static final long MAGIC = 0x716d657368636b70L; // "qmeshckp"

    private CheckpointFile() {}

    static void write(Path file, Checkpoint checkpoint) {
        OutputFiles.write(file, stream -> {
            CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32C());
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked, OutputFiles.BUFFER_BYTES));
            out.writeLong(MAGIC);
            out.writeInt(Formats.CURRENT);
            out.writeInt(checkpoint.snapshot().round());
            out.writeLong(checkpoint.settings());
            out.writeInt(checkpoint.averageAfter());
            out.writeDouble(checkpoint.roundsSeconds());
            out.writeInt(checkpoint.lengths().size());
            for (Map.Entry<String, Long> log : checkpoint.lengths().entrySet()) {
                out.writeUTF(log.getKey());
                out.writeLong(log.getValue());
            }
            out.writeInt(checkpoint.snapshot().states().length);
            for (byte[] state : checkpoint.snapshot().states()) {
                out.writeInt(Objects.requireNonNull(state).length);
                out.write(state);
            }
            if (!checkpoint.recorded().equals(RecordedSoFar.NOTHING)) {
                writeRecorded(checkpoint.recorded(), out);
            }
            out.flush();
            out.writeInt((int) checked.getChecksum().getValue());
            out.flush();
        });
    }

    /**
     * @throws IOException if the file is damaged
     * @throws InputException if it is whole, but from a later qmesh
     */
    static Checkpoint read(Path file) throws IOException {
        verify(file);
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(Files.newInputStream(file), OutputFiles.BUFFER_BYTES))) {
            if (in.readLong() != MAGIC) {
                throw new IOException("it is no checkpoint");
            }
            int format = in.readInt();
            Formats.requireKnown(file, format);
            int round = in.readInt();
            long settings = in.readLong();
            int averageAfter = in.readInt();
            double seconds = in.readDouble();
            Map<String, Long> lengths = new LinkedHashMap<>();
            int logs = in.readInt();
            for (int i = 0; i < logs; i++) {
                lengths.put(Formats.readLogName(in, format, i), in.readLong());
            }
            byte[][] states = new byte[in.readInt()][];
            for (int sensor = 0; sensor < states.length; sensor++) {
                states[sensor] = new byte[in.readInt()];
                in.readFully(states[sensor]);
            }
            boolean onlyChecksumLeft = in.available() == Integer.BYTES;
            RecordedSoFar recorded = onlyChecksumLeft ? RecordedSoFar.NOTHING : readRecorded(in);
            return new Checkpoint(new Snapshot(round, states), settings, averageAfter, seconds, lengths, recorded);
        }
    }

    private static void writeRecorded(RecordedSoFar recorded, DataOutputStream out) throws IOException {
        out.writeInt(recorded.names().size());
        for (String name : recorded.names()) {
            out.writeUTF(name);
        }
        out.writeInt(recorded.latest().size());
        for (Map.Entry<String, Double> mean : recorded.latest().entrySet()) {
            out.writeUTF(mean.getKey());
            out.writeDouble(mean.getValue());
        }
    }

    private static RecordedSoFar readRecorded(DataInputStream in) throws IOException {
        List<String> names = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            names.add(in.readUTF());
        }
        Map<String, Double> latest = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            latest.put(in.readUTF(), in.readDouble());
        }
        return new RecordedSoFar(names, latest);
    }

    /** Checks the whole file before it is parsed, so that no array is allocated for a damaged count. */
    private static void verify(Path file) throws IOException {
        long left = Files.size(file) - Integer.BYTES;
        try (CheckedInputStream checked = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            DataInputStream in = new DataInputStream(checked);
            byte[] buffer = new byte[OutputFiles.BUFFER_BYTES];
            for (; left > 0; left -= Math.min(left, buffer.length)) {
                in.readFully(buffer, 0, (int) Math.min(left, buffer.length));
            }
            int computed = (int) checked.getChecksum().getValue();
            if (left < 0 || in.readInt() != computed) {
                throw new IOException("its checksum is wrong");
            }
        }
    }
}
