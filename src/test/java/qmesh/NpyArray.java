package qmesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A .npy file of doubles, read without qmesh's own code. */
public record NpyArray(int[] shape, DoubleBuffer values) {
    public static NpyArray read(Path file) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
            String header = new String(bytes.array(), 10, bytes.getShort(8), StandardCharsets.ISO_8859_1);
            int[] shape = Arrays.stream(header.split("[()]")[1].split(", "))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            DoubleBuffer values = bytes.position(10 + header.length()).asDoubleBuffer();
            assertThat(values.remaining()).isEqualTo(Arrays.stream(shape).reduce(1, Math::multiplyExact));
            return new NpyArray(shape, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** All numbers under the first two indices. */
    public double[] at(int first, int second) {
        double[] numbers = new double[values.remaining() / shape[0] / shape[1]];
        values.get((first * shape[1] + second) * numbers.length, numbers);
        return numbers;
    }
}
