package qmesh.input.arrays;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import qmesh.input.Bytes;
import qmesh.input.InputException;

/** What numpy.savez and savez_compressed write: a zip archive of .npy files. scipy.sparse.save_npz gives one matrix. */
final class NpzFile {
    private final Path path;
    private final Map<String, ByteSource> members = new LinkedHashMap<>();

    private NpzFile(Path path) {
        this.path = path;
    }

    static List<Variable> variables(Path path) {
        NpzFile file = new NpzFile(path);
        try (ZipFile zip = new ZipFile(path.toFile())) {
            zip.stream().filter(entry -> entry.getName().endsWith(".npy")).forEach(entry -> {
                String name = entry.getName().replaceFirst("\\.npy$", "");
                file.members.put(
                        name, new ByteSource(path + ":" + name, () -> open(path, entry.getName()), entry.getCrc()));
            });
        } catch (ZipException | IllegalArgumentException e) {
            throw new InputException(path + ": the zip archive is damaged or cut short", e);
        } catch (IOException e) {
            throw Bytes.unreadable(path, e);
        }
        if (file.members.keySet().containsAll(List.of("format", "shape", "data"))) {
            return List.of(Variable.numbers("data", file::sparse));
        }
        List<Variable> variables = new ArrayList<>();
        file.members.keySet().forEach(name -> variables.add(Variable.numbers(name, () -> file.member(name))));
        return variables;
    }

    private static InputStream open(Path path, String member) throws IOException {
        ZipFile zip = new ZipFile(path.toFile());
        try {
            return new BufferedInputStream(zip.getInputStream(zip.getEntry(member))) {
                @Override
                public void close() throws IOException {
                    zip.close();
                }
            };
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    private ByteSource source(String name) {
        ByteSource source = members.get(name);
        if (source == null) {
            throw new InputException(path + ": the sparse matrix lacks its " + name);
        }
        return source;
    }

    private StoredArray member(String name) {
        return NpyHeader.read(source(name));
    }

    private StoredArray sparse() {
        String format = sparseFormat();
        double[] shape = member("shape").entries();
        if (shape.length != 2 || !List.of("csr", "csc", "coo").contains(format)) {
            throw new InputException(
                    path + ": of sparse matrices only csr, csc and coo are read; save it after tocsr()");
        }
        return SparseEntries.array(path.toString(), (long) shape[0], (long) shape[1], entries -> {
            if (NpyHeader.layout(source("data")).rows() == 0) {
                return;
            }
            double[] values = member("data").entries();
            double[] major = format.equals("coo") ? member("row").entries() : spelledOut(values.length, entries);
            double[] minor = member(format.equals("coo") ? "col" : "indices").entries();
            if (major.length != values.length || minor.length != values.length) {
                throw entries.damaged();
            }
            boolean byColumn = format.equals("csc");
            for (int i = 0; i < values.length; i++) {
                entries.add(byColumn ? minor[i] : major[i], byColumn ? major[i] : minor[i], values[i]);
            }
        });
    }

    /** The row of each value, from where each row starts; under csc, the column. */
    private double[] spelledOut(int count, SparseEntries entries) {
        double[] starts = member("indptr").entries();
        if (starts[starts.length - 1] != count) {
            throw entries.damaged();
        }
        double[] rows = new double[count];
        for (int i = 0, row = 0; i < count; i++) {
            while (row + 1 < starts.length && starts[row + 1] <= i) {
                row++;
            }
            rows[i] = row;
        }
        return rows;
    }

    /** The format's name is three letters after the header's line, as bytes or as UTF-32. */
    private String sparseFormat() {
        try (InputStream in = source("format").opener().open()) {
            String text = new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1);
            return text.substring(text.lastIndexOf('\n') + 1).replace("\0", "");
        } catch (IOException e) {
            throw Bytes.unreadable(path, e);
        }
    }
}
