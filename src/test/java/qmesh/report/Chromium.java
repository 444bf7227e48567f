package qmesh.report;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import qmesh.Processes;

/** Opens a page in headless Chromium, and tells what the page did. */
final class Chromium {
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--enable-logging=stderr",
            "--dump-dom");

    /** {@code requests} has the page's own: those that the browser makes for itself have no origin. */
    record Visit(String dom, List<String> console, List<String> requests) {}

    private Chromium() {}

    /** Skips the calling test where there is no Chromium. The page is opened alone in a new folder. */
    static Visit open(String html, Path scratch) throws IOException, InterruptedException {
        Optional<Path> browser = find();
        assumeTrue(browser.isPresent(), "Chromium is not on the PATH; .ci/run installs it");
        Path folder = Files.createTempDirectory(scratch, "visit");
        Path log = folder.resolve("network.json");
        List<Object> command = new ArrayList<>(List.of(browser.orElseThrow()));
        command.addAll(FLAGS);
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox");
        }
        command.add("--user-data-dir=" + folder.resolve("profile"));
        command.add("--log-net-log=" + log);
        command.add(Files.writeString(folder.resolve("page.html"), html).toUri());
        try (Processes processes = new Processes(folder)) {
            Processes.Ended ended =
                    processes.start(Map.of(), command.toArray()).await().expect(0);
            List<String> console = ended.err()
                    .lines()
                    .filter(line -> line.contains(":CONSOLE"))
                    .toList();
            return new Visit(ended.out(), console, requests(log));
        }
    }

    private static Optional<Path> find() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(Path.of(folder, "chromium"), Path.of(folder, "chromium-browser")))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static List<String> requests(Path log) throws IOException {
        List<String> requests = new ArrayList<>();
        for (JsonNode event : new ObjectMapper().readTree(log.toFile()).path("events")) {
            JsonNode details = event.path("params");
            if (details.has("url")
                    && !details.path("initiator").asText("not an origin").equals("not an origin")) {
                requests.add(details.path("url").asText());
            }
        }
        return requests;
    }
}
