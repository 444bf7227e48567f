package qmesh.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qmesh.scenario.read.Loading.refusal;
import static qmesh.scenario.read.Loading.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.fault.Sensor;
import qmesh.fault.SensorModel;
import qmesh.fault.Settings;
import qmesh.fault.rules.ModelFailure;
import qmesh.plugin.Plugins;
import qmesh.plugin.SourceCompiler;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.store.StoredScenario;

class PluginsTest {
    private static final String LIAR = """
            package lab;
            public class Liar implements qmesh.fault.SensorModel {
                public void act(qmesh.fault.Sensor sensor) {}
                public boolean honest() { return false; }
            }
            """;

    @TempDir
    static Path built;

    @TempDir
    Path folder;

    public abstract static class Idle implements SensorModel {
        @Override
        public void act(Sensor sensor) {}
    }

    public static final class Forgetful extends Idle {
        int calls;
    }

    public static final class Unusable extends Idle {
        public Unusable(int size) {}
    }

    public static final class Picky extends Idle {
        final List<Object> read;

        public Picky(Settings settings) {
            read = List.of(
                    settings.has("gain"),
                    settings.number("gain", 2),
                    settings.number("limit", Double.POSITIVE_INFINITY),
                    settings.text("name", "007"),
                    settings.numbers("levels").length);
            if (settings.flag("refuse", false)) {
                throw settings.refuse("levels", "must be even");
            }
            if (settings.flag("fail", false)) {
                throw new IllegalArgumentException("out of ink");
            }
        }
    }

    @BeforeAll
    static void buildTheModelInEachForm() throws IOException {
        Path source = write(built.resolve("sources/any name.java"), LIAR);
        byte[] code = SourceCompiler.compile(List.of(source), List.of()).get("lab.Liar");
        Files.write(Files.createDirectories(built.resolve("classes/lab")).resolve("Liar.class"), code);
        Path jar = Files.createDirectories(built.resolve("jars")).resolve("lab.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("lab/Liar.class"));
            out.write(code);
        }
    }

    private static Scenario load(Plugins plugins, String rule) {
        return Scenarios.load(new Request(null, List.of("sensors.0={ids=[0], " + rule + "}"), plugins));
    }

    private static Scenario loadOwn(String rule) {
        return load(Plugins.none(), "type=qmesh.scenario.read.PluginsTest." + rule);
    }

    @Test
    void aModelLoadsFromASourceAJarOrAFolderOfAnyOfThem() {
        for (String form : List.of("sources/any name.java", "sources", "classes", "jars/lab.jar", "jars")) {
            Plugins plugins = Plugins.load(List.of(built.resolve(form)));
            assertThat(load(plugins, "type=lab.Liar").sensors().get(0).model().honest())
                    .as(form)
                    .isFalse();
            refusal(() -> load(plugins, "type=Liar")).contains("did you mean lab.Liar?");
        }
        refusal(() -> load(Plugins.none(), "type=lab.Liar")).contains("sensors.0", "lab.Liar", "--plugin");
    }

    @Test
    void archivedPluginsKeepTheirOrderAndFingerprint() throws IOException {
        Path heir = write(folder.resolve("Heir.java"), "public class Heir extends lab.Liar {}");
        List<Path> paths = List.of(heir, built.resolve("jars/lab.jar"), built.resolve("classes"));
        Plugins plugins = Plugins.load(paths);
        Path run = folder.resolve("runs/first");
        StoredScenario.write(load(plugins, "type=Heir").archive(), run);
        assertThat(Plugins.load(List.of(folder, paths.get(1))).classNames()).containsExactly("Heir", "lab.Liar");
        Files.delete(heir);

        Plugins copies = Plugins.inFolder(run);
        assertThat(copies.fingerprint()).isEqualTo(plugins.fingerprint());
        Scenario repeated = Scenarios.load(new Request(run.resolve("scenario.conf"), List.of(), copies));
        assertThat(repeated.sensors().get(0).model().honest()).isFalse();
        assertThat(Plugins.load(List.of(paths.get(1), paths.get(2))).fingerprint())
                .isNotEqualTo(Plugins.load(List.of(paths.get(2), paths.get(1))).fingerprint());
        assertThat(Plugins.inFolder(built)).isSameAs(Plugins.none());
    }

    @Test
    void aPluginThatCannotBeLoadedIsBadInput() throws IOException {
        Path broken = write(folder.resolve("Broken.java"), "class Broken {\n  Missing field;\n}");
        refusal(() -> Plugins.load(List.of(broken))).contains("Broken.java, line 2", "cannot find symbol");
        refusal(() -> Plugins.load(List.of(folder.resolve("absent.jar")))).contains("absent.jar: no such file");
        refusal(() -> Plugins.load(List.of(write(folder.resolve("text.jar"), "text"))))
                .contains("not a readable JAR");
        Path empty = Files.createDirectory(folder.resolve("empty"));
        refusal(() -> Plugins.load(List.of(empty))).contains("holds no");
        refusal(() -> load(Plugins.load(List.of(built.resolve("classes/lab"))), "type=Liar"))
                .contains("cannot be loaded", "lab/Liar");
    }

    @Test
    void aClassThatIsNoUsableModelIsBadInput() {
        refusal(() -> loadOwn("Unusable")).contains("needs a public constructor");
        refusal(() -> loadOwn("Idle")).contains("abstract");
    }

    @Test
    void aRefusedSettingIsBadInputButAnyOtherExceptionIsTheModelsFailure() {
        refusal(() -> loadOwn("Picky, levels=[1], refuse=true")).contains("sensors.0.levels", "Picky", "must be even");
        refusal(() -> loadOwn("Picky, levels=[1], gian=3")).contains("did you mean sensors.0.gain?");
        assertThatThrownBy(() -> loadOwn("Picky, levels=[1], fail=true"))
                .isInstanceOf(ModelFailure.class)
                .hasMessageContainingAll("sensors.0", "Picky", "out of ink");
    }

    @Test
    void aModelSeesTheSameSettingsInTheArchive() {
        StoredScenario.write(loadOwn("Picky, levels=[1, 2]").archive(), folder);
        Picky repeated = (Picky)
                Loading.from(folder.resolve("scenario.conf")).sensors().get(0).model();
        assertThat(repeated.read).containsExactly(false, 2.0, Double.POSITIVE_INFINITY, "007", 2);
    }

    @Test
    void aFieldThatCanChangeDrawsAWarning() {
        assertThat(loadOwn("Forgetful").warnings()).singleElement().asString().contains("not final (calls)");
        assertThat(loadOwn("Picky, levels=1").warnings()).isEmpty();
    }
}
