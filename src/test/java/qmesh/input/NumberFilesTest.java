package qmesh.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.input.arrays.NumberFiles;

class NumberFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5,-2\n3,4.25\n",
                "0.5 -2\r\n  3   4.25",
                "0.5\t-2\r3\t4.25\r",
                "0,5;-2\n3;4,25\n;\n",
                "0,5 -2\n3 4,25\n",
                "\"0,5\",\"-2\"\n\"3\",\"4,25\"\n",
                "Run 3 of the rig\n\nw1,w2\n0.5,-2\n\n3,4.25\n",
                "sep=;\nw1;w2\nm;m/s\n0.5;\u22122\n3;4.25\n",
                "# w1 w2\n5.000000000000000000e-01 -2.0e+00\n3.0D0 4.25 # last\n",
                ",0,1\n0,0.5,-2\n1,3,4.25\n",
                "round,w1,w2\n1,0.5,-2\n2,3,4.25\n",
                "\"w1\" \"w2\"\n\"7\" 0.5 -2\n\"3\" 3 4.25\n",
                "w1 w2\n1 0.5 -2\n2 3 4.25\n",
                "     [,1] [,2]\n[1,] 0.5 -2\n[2,] 3 4.25\n",
                "node,7,9\n7,0.5,-2\n9,3,4.25\n",
                "x1,0.5,-2\nx2,3,4.25\n",
                "w1,w2,remarks\n0.5,-2,checked\n3,4.25,\n",
                ",,\n,0.5,-2,\n,3,4.25,\n"
            })
    void aTableIsReadAsPeopleSaveIt(String text) throws IOException {
        assertThat(NumberFiles.matrix(write(text))).isEqualTo(new double[][] {{0.5, -2}, {3, 4.25}});
    }

    static Stream<Arguments> badTables() {
        return Stream.of(
                Arguments.of("1,2\n3\n4,5\n", "line 2: the row has 1 value, but the table has 2 columns"),
                Arguments.of("1,2\n3,nan\n", "line 2: \"nan\" in column 2 is not a finite number"),
                Arguments.of("about 1,2\n3,4\n", "line 1: \"about 1\" in column 1"),
                Arguments.of("NaN\n0.5\n", "line 1: \"NaN\""),
                Arguments.of("0.5\n#DIV/0!\n0.7\n", "line 2: \"#DIV/0!\""),
                Arguments.of("1,,3\n4,5,6\n", "line 1: \"\" in column 2"),
                Arguments.of("1.234;5\n0,5;6\n", "both points and commas"),
                Arguments.of("w\nabout 0.3\n0.5\n", "line 2"),
                Arguments.of("1e999\n", "line 1"),
                Arguments.of("w1,w2\n", "holds no numbers"),
                Arguments.of("", "holds no numbers"));
    }

    @ParameterizedTest
    @MethodSource("badTables")
    void aBadTableIsRefusedWithItsPlace(String text, String message) {
        assertThatThrownBy(() -> NumberFiles.matrix(write(text)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("table.csv")
                .hasMessageContaining(message);
    }

    @Test
    void theExpectedWidthSettlesADecimalCommaInOneColumn() throws IOException {
        try (Rows rows = NumberFiles.open(write("k,w\n0,5\n1,7\n"), 1)) {
            double[] first = new double[1];
            rows.next(first);
            assertThat(first).containsExactly(5);
        }
        Path file = write("1,169\n1,393\n");
        assertThat(shape(file, 1)).containsExactly(2, 1);
        assertThat(shape(file, 2)).containsExactly(2, 2);
        assertThat(NumberFiles.matrix(write("1,169\n1,058\n"))).isEqualTo(new double[][] {{1.169}, {1.058}});
    }

    @Test
    void aTitleOfTwoWordsDoesNotNameTwoColumns() throws IOException {
        assertThat(shape(write("Matrix B\n0 1 0\n1 0 0\n"))).containsExactly(2, 3);
    }

    @Test
    void columnNumbersAreAHeaderOnlyAboveARecording() throws IOException {
        assertThat(shape(write("0,1\n" + "0.5,0.25\n".repeat(300)))).containsExactly(300, 2);
        assertThat(shape(write("0\n" + "0.5\n".repeat(300)))).containsExactly(300, 1);
        assertThat(shape(write("0\n" + "0.5\n0\n".repeat(150)))).containsExactly(301, 1);
        assertThat(shape(write("0,1\n0.5,0.25\n"))).containsExactly(2, 2);
    }

    @ParameterizedTest
    @CsvSource({
        "<f8, 000000000000f8bf, -1.5",
        ">f8, bff8000000000000, -1.5",
        "<f4, 0000c0bf, -1.5",
        "<f2, 00be, -1.5",
        "<f2, 0100, 5.9604644775390625e-8",
        "<i8, feffffffffffffff, -2",
        ">i4, fffffffe, -2",
        "<i2, feff, -2",
        "|i1, fe, -2",
        "|u1, fe, 254",
        ">u2, fffe, 65534",
        "<u4, feffffff, 4294967294",
        "|b1, 01, 1"
    })
    void everyPlainNumPyTypeIsRead(String type, String hex, double value) throws IOException {
        Path file = npy(1, type, false, "(1,)", HexFormat.of().parseHex(hex));
        assertThat(NumberFiles.matrix(file)).isEqualTo(new double[][] {{value}});
    }

    @ParameterizedTest
    @CsvSource({"1, false, 5000", "2, true, 7", "3, true, 400000"})
    void threeAxesGiveRowMajorRowsInEitherOrder(int version, boolean fortran, int rounds) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(rounds * 48).order(ByteOrder.LITTLE_ENDIAN);
        for (int k = 0; k < rounds; k++) {
            for (int entry = 0; entry < 6; entry++) {
                data.putDouble(
                        8 * (fortran ? k + rounds * (entry / 3 + 2 * (entry % 3)) : 6 * k + entry), 6 * k + entry);
            }
        }
        Path file = npy(version, "<f8", fortran, "(" + rounds + ", 2, 3)", data.array());
        long inOrder = 0;
        try (Rows rows = NumberFiles.open(file, 6)) {
            for (double[] row = new double[6]; rows.next(row); ) {
                for (double value : row) {
                    inOrder += value == inOrder ? 1 : 0;
                }
            }
        }
        assertThat(inOrder).isEqualTo(6L * rounds);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<f8 | (2,) | cut short",
                "<f8 | (99999999999999999999999, 2) | limit of",
                "<c16 | (1,) | complex",
                "<U1 | (1,) | not a plain float",
                "<f8 | (1, 100000, 100000) | limit of 16,000,000",
                "<f8 | (0, 3) | empty",
                "<f8 | (1, 1, 1, 1) | 4 axes",
                "<f8 | (1,) | row 1: entry 1 is NaN",
                "<f8 | [1] | damaged"
            })
    void aBadArrayIsRefused(String type, String shape, String message) throws IOException {
        Path file = npy(1, type, false, shape, new byte[] {-1, -1, -1, -1, -1, -1, -1, -1});
        assertThatThrownBy(() -> NumberFiles.matrix(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static long[] shape(Path file) {
        return shape(file, 0);
    }

    private static long[] shape(Path file, int expectedWidth) {
        try (Rows rows = NumberFiles.open(file, expectedWidth)) {
            long count = 0;
            for (double[] row = new double[rows.width()]; rows.next(row); ) {
                count++;
            }
            return new long[] {count, rows.width()};
        }
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }

    private Path npy(int version, String type, boolean fortran, String shape, byte[] data) throws IOException {
        String header = "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"
                .formatted(type, fortran ? "True" : "False", shape);
        ByteBuffer file = ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length() + data.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put("\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) version)
                .putShort((short) header.length());
        file.put(new byte[version == 1 ? 0 : 2])
                .put(header.getBytes(StandardCharsets.US_ASCII))
                .put(data);
        return Files.write(folder.resolve("array.npy"), file.array());
    }
}
