package qmesh.input.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.scenario.read.Loading.refusal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.input.InputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** The files were written by SciPy 1.17 and NumPy 2.4: savemat in each format, savez, savez_compressed and save_npz. */
class ArrayFilesTest {
    private static final Path FILES = Path.of("src/test/resources/arrays");
    private static final double[][] MATRIX = {{0.5, 0, -2}, {0, 3.25, 0}};

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v4.mat:full",
                "v4.mat:sparse",
                "v4.mat:single",
                "v6.mat:full",
                "v6.mat:sparse",
                "v6.mat:single",
                "v6.mat:model.inner.B",
                "v7.mat:full",
                "v7.mat:sparse",
                "v7.mat:model.inner.B",
                "stored.npz:full",
                "stored.npz:fortran",
                "packed.npz:full",
                "packed.npz:fortran",
                "csr.npz",
                "csc.npz",
                "coo.npz"
            })
    void oneMatrixIsReadHoweverItWasSaved(String location) {
        assertThat(read(location)).isEqualTo(MATRIX);
    }

    @Test
    void integersFlagsAndASparseZeroAreNumbersToo() {
        for (String file : new String[] {"v4.mat", "v7.mat", "packed.npz"}) {
            assertThat(read(file + ":whole")).isEqualTo(new double[][] {{1, -2}});
        }
        assertThat(read("v7.mat:flags")).isEqualTo(new double[][] {{1, 0, 1}, {0, 1, 0}});
        assertThat(read("v7.mat:zero")).isEqualTo(new double[2][2]);
    }

    @Test
    void theHabitsOfMatlabsOwnSparseMatricesAreAllowedFor() throws IOException {
        ByteBuffer file = ByteBuffer.wrap(bytes("v6.mat")).order(ByteOrder.LITTLE_ENDIAN);
        int name = text(file.array()).indexOf("flags");
        // It gives room for more entries than there are, and tags a logical one's bytes as doubles.
        file.putInt(name - 28, 50);
        assertThat(file.getShort(name + 56)).isEqualTo((short) 2);
        file.putShort(name + 56, (short) 9);
        assertThat(read(save("m.mat", file.array()) + ":flags")).isEqualTo(new double[][] {{1, 0, 1}, {0, 1, 0}});
    }

    @Test
    void aBigEndianFileWithOneArrayNeedsNoNameAndMayBeGzipped() throws IOException {
        Matrix row = Mat5.newMatrix(1, 2);
        row.setDouble(1, 2.5);
        ByteBuffer file = ByteBuffer.allocate(1000);
        Mat5.newWriter(Sinks.wrap(file).order(ByteOrder.BIG_ENDIAN))
                .writeMat(Mat5.newMatFile()
                        .addArray("note", Mat5.newString("a row"))
                        .addArray("x", row));
        byte[] bytes = Arrays.copyOf(file.array(), file.position());
        assertThat(text(bytes)).contains("\1\0MI");
        assertThat(read(save("one.mat", bytes))).isEqualTo(new double[][] {{0, 2.5}});
        assertThat(read(save("one.mat.gz", gzip(bytes)) + ":x")).isEqualTo(new double[][] {{0, 2.5}});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "v4.mat:A | no variable \"A\"; the file holds full, sparse, single, whole, wave, words",
                "v7.mat:Full | the file holds full, sparse, single, whole, wave, words, flags",
                "v7.mat:model.B | model, model.note, model.inner",
                "packed.npz:A | the file holds full, fortran, whole, wave, cells",
                "packed.npz | name one, as in \"packed.npz:full\"",
                "v4.mat:wave | v4.mat:wave: the array is complex",
                "v7.mat:wave | complex",
                "packed.npz:wave | complex",
                "v4.mat:words | text",
                "v7.mat:cells | a cell array",
                "v7.mat:model | name one of its fields",
                "packed.npz:cells | not a plain float",
                "v7.mat:vast | limit of 16,000,000",
                "v7.mat:empty | empty",
                "v7.mat:gap | row 1: entry 2 is NaN",
                "absent.mat:A | no such file"
            })
    void whatCannotBeTakenIsNamed(String location, String message) {
        refusal(() -> read(location)).contains(location.replaceFirst(":.*", ""), message);
    }

    @Test
    void otherFormatsOfMatlabAndOctaveAreToldHowToSave() throws IOException {
        String hdf5 = save("new.mat", Arrays.copyOf("MATLAB 7.3 MAT-file".getBytes(StandardCharsets.US_ASCII), 600));
        refusal(() -> read(hdf5 + ":A")).contains("7.3", "-v7");
        String one = "# Created by Octave 9\n# name: A\n# type: matrix\n# rows: 1\n# columns: 2\n 1 2\n\n";
        assertThat(read(save("one.mat", one.getBytes(StandardCharsets.US_ASCII))))
                .isEqualTo(new double[][] {{1, 2}});
    }

    /** Where there is a checksum no change goes unnoticed; without one, a changed number is just another number. */
    @ParameterizedTest
    @CsvSource({
        "v7.mat, full, true",
        "v7.mat, sparse, true",
        "stored.npz, full, true",
        "packed.npz, full, true",
        "v6.mat, sparse, false",
        "v6.mat, model.inner.B, false",
        "v4.mat, sparse, false"
    })
    void aChangedOrCutFileIsReadRightlyOrRefusedWithoutTakingMemory(String file, String name, boolean checksum)
            throws IOException {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        byte[] original = bytes(file);
        read(file + ":" + name);
        int refused = 0;
        for (int at = 0; at < original.length; at += at < 450 ? 1 : 7) {
            byte[] changed = original.clone();
            changed[at] ^= 0x60;
            String damaged = save(file, at % 5 == 0 ? Arrays.copyOf(original, at) : changed);
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                double[][] matrix = read(damaged + ":" + name);
                assertThat(!checksum || Arrays.deepEquals(matrix, MATRIX))
                        .as("byte %d", at)
                        .isTrue();
            } catch (InputException e) {
                assertThat(e.getMessage()).contains(file).doesNotContain("Exception");
                assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                        .as("byte %d", at)
                        .isLessThan(20 << 20);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }

    @Test
    void aGzippedArrayOrTableIsReadToItsLastByte() throws IOException {
        byte[] npy;
        try (ZipFile zip = new ZipFile(FILES.resolve("stored.npz").toFile())) {
            npy = zip.getInputStream(zip.getEntry("full.npy")).readAllBytes();
        }
        // Longer than any buffer that looks at the start of a file.
        byte[] packed = gzip(Arrays.copyOf(npy, 1 << 20));
        assertThat(read(save("a.npy.gz", packed))).isEqualTo(MATRIX);
        packed[packed.length - 6] ^= 1;
        refusal(() -> read(save("a.npy.gz", packed))).contains("a.npy.gz", "damaged");

        byte[] member = gzip("1 2\n".getBytes(StandardCharsets.US_ASCII));
        byte[] two = ByteBuffer.allocate(2 * member.length + 9)
                .put(member)
                .put(member)
                .array();
        assertThat(read(save("t.gz", two))).hasDimensions(2, 2);
        for (int length = member.length + 1; length < 2 * member.length; length++) {
            String cut = save("t.gz", Arrays.copyOf(two, length));
            refusal(() -> read(cut)).contains("cut short");
        }
        two[member.length] = 'x';
        refusal(() -> read(save("t.gz", two))).contains("damaged");
    }

    private static double[][] read(String location) {
        return NumberFiles.matrix(ArrayLocation.parse(location, FILES::resolve, false));
    }

    private static byte[] bytes(String file) throws IOException {
        return Files.readAllBytes(FILES.resolve(file));
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private String save(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes).toString();
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
