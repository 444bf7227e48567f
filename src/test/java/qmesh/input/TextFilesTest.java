package qmesh.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkChoosesTheEncodingAndIsDropped(String charset) throws IOException {
        assertThat(read("\ufeffMalmö 大阪\n".getBytes(charset))).isEqualTo("Malmö 大阪\n");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16LE, Süd Tür",
        "UTF-16BE, Süd Tür",
        "windows-1252, Süd Tür",
        "windows-1252, Größe à côté – 5 €",
        "windows-1252, Malmö Århus École Ålesund",
        "windows-1252, São João Conceição",
        "windows-1252, Télécom Hämäläinen",
        "windows-1251, Москва Тверь",
        "windows-31j, 東京 表ソース",
        "EUC-KR, 서울 부산",
        "GBK, 北京 上海 西安"
    })
    void anUnmarkedEncodingIsRecognized(String charset, String text) throws IOException {
        assertThat(read((text + "\n").getBytes(charset))).isEqualTo(text + "\n");
    }

    @Test
    void aStrayWindowsByteInUtf8KeepsItsLetter() throws IOException {
        byte[] bytes = "Zo? Malmö\n".getBytes(UTF_8);
        bytes[2] = (byte) 0xeb;
        assertThat(read(bytes)).isEqualTo("Zoë Malmö\n");
    }

    @Test
    void theEncodingThatXmlDeclaresIsUsed() throws IOException {
        String text = "<?xml version='1.0' encoding='ISO-8859-2'?><a>Łódź</a>";
        assertThat(read(text.getBytes(Charset.forName("ISO-8859-2")))).isEqualTo(text);
    }

    @Test
    void gzipIsToldByContent() throws IOException {
        assertThat(read(gzip("a b\n".getBytes(StandardCharsets.UTF_16)))).isEqualTo("a b\n");
    }

    @Test
    void whatIsNotTextIsRefusedByName() throws IOException {
        assertThatThrownBy(() -> read("PK\3\4....".getBytes(UTF_8))).hasMessageContaining("zip archive");
        assertThatThrownBy(() -> read(new byte[100])).hasMessageContaining("binary");
        byte[] packed = gzip("a b\nb c\n".repeat(50).getBytes(UTF_8));
        assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 9))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> TextFiles.read(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> TextFiles.read(folder.resolve("gone"))).hasMessageEndingWith("gone: no such file");
    }

    @Test
    void aGzipBombIsRefusedAtTheLimitOnSize() throws IOException {
        byte[] mebibyte = gzip("a b\n".repeat(1 << 18).getBytes(UTF_8));
        Path bomb = folder.resolve("bomb.gz");
        try (OutputStream out = Files.newOutputStream(bomb)) {
            for (int i = 0; i < 100; i++) {
                out.write(mebibyte);
            }
        }
        assertThatThrownBy(() -> TextFiles.read(bomb))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit of 64 MiB (file size");
    }

    private String read(byte[] bytes) throws IOException {
        return TextFiles.read(Files.write(folder.resolve("file"), bytes));
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
