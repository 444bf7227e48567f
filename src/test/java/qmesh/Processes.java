package qmesh;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Starts real processes in a folder, and on closing kills those that are still alive. */
public final class Processes implements AutoCloseable {
    /** Only a hang takes this long, even on a busy machine. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Path folder;
    private final List<Running> started = new ArrayList<>();

    public Processes(Path folder) {
        this.folder = folder;
    }

    /** The packaged qmesh under {@code mvn verify}, otherwise the checkout's launcher. */
    public static String command() {
        return System.getProperty("qmesh.command", inProject("qmesh").toString());
    }

    public Running qmesh(Object... arguments) throws IOException {
        return start(
                Map.of(),
                Stream.concat(Stream.of(command()), Stream.of(arguments)).toArray());
    }

    /** Starts any command, with this JVM as its JAVA_HOME and with these additions to its environment. */
    public Running start(Map<String, String> environment, Object... command) throws IOException {
        Path out = Files.createTempFile("qmesh", ".out");
        Path err = Files.createTempFile("qmesh", ".err");
        var builder = new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        var running = new Running(builder.start(), out, err);
        running.process().getOutputStream().close();
        started.add(running);
        return running;
    }

    /** The absolute path of a file of the project, for a process that works elsewhere. */
    public static Path inProject(String file) {
        return Path.of(file).toAbsolutePath();
    }

    /** HOST:PORT on loopback where nothing listens. */
    public static String freeAddress() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            return "127.0.0.1:" + socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        for (Running running : started) {
            running.kill();
            Files.delete(running.outFile());
            Files.delete(running.errFile());
        }
    }

    /** A process that has ended. */
    public record Ended(int code, String out, String err) {
        /** This, if the exit code is the expected one; otherwise fails with the process's output. */
        public Ended expect(int expected) {
            if (code != expected) {
                throw new AssertionError("exit code " + code + " instead of " + expected + "\n" + out + err);
            }
            return this;
        }
    }

    /** A process that was started. */
    public record Running(Process process, Path outFile, Path errFile) {
        public Ended await() throws InterruptedException {
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new AssertionError("the process hangs\n" + err());
            }
            return new Ended(process.exitValue(), read(outFile), err());
        }

        /** Waits until the condition holds, and fails if the process ends before that. */
        public void awaitUntil(Callable<Boolean> condition) throws Exception {
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            for (boolean alive = true; !condition.call(); alive = process.isAlive()) {
                if (!alive || System.nanoTime() > deadline) {
                    throw new AssertionError("the condition never held\n" + err());
                }
                Thread.sleep(10);
            }
        }

        /** What it has written to stderr so far. */
        public String err() {
            return read(errFile);
        }

        /** Sends a signal by its name: INT is Ctrl-C. */
        public void signal(String name) throws IOException, InterruptedException {
            new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid())
                    .start()
                    .waitFor();
        }

        /** As {@code kill -9}, to its children too; returns once it is gone. */
        public void kill() {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }

        private static String read(Path file) {
            try {
                return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
