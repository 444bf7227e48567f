package qmesh.scenario.read;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import qmesh.input.InputException;
import qmesh.plugin.Plugins;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;

/** Short ways for tests to load a scenario. */
public final class Loading {
    private Loading() {}

    public static Scenario with(String... overrides) {
        return Scenarios.load(new Request(null, List.of(overrides), Plugins.none()));
    }

    public static Scenario from(Path file, String... overrides) {
        return Scenarios.load(new Request(file, List.of(overrides), Plugins.none()));
    }

    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The message with which the call is refused as bad input. */
    public static AbstractStringAssert<?> refusal(ThrowingCallable call) {
        return assertThatThrownBy(call).isInstanceOf(InputException.class).message();
    }

    /** The first U(k) of the shared noise. */
    public static double[] firstMatrix(Scenario scenario) {
        double[] u = new double[scenario.plant().states() * scenario.plant().size()];
        try (var stream = scenario.plant().dynamics().open(scenario.run().seed(), 0)) {
            stream.next(u);
        }
        return u;
    }
}
