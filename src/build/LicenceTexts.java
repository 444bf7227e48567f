import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes each licences/ID.txt that THIRD-PARTY.txt names. Its arguments are the folders of SPDX's list and the notice. */
final class LicenceTexts {
    private LicenceTexts() {}

    public static void main(String[] arguments) throws IOException {
        Path notices = Path.of(arguments[1]);
        Files.createDirectories(notices.resolve("licences"));
        String notice = Files.readString(notices.resolve("THIRD-PARTY.txt"));
        Matcher named = Pattern.compile("licences/([\\w.-]+)\\.txt").matcher(notice);
        while (named.find()) {
            Files.writeString(notices.resolve(named.group()), text(Path.of(arguments[0], named.group(1) + ".json")));
        }
    }

    private static String text(Path entry) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(entry.toFile())) {
            while (json.nextToken() != null) {
                if (String.valueOf(json.currentName()).matches("license(Exception)?Text")) {
                    return json.nextTextValue();
                }
            }
        }
        throw new IOException(entry + " has no text");
    }
}
