package qmesh;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("qmesh");

    /** The table of packages in the manual is the rule. */
    @Test
    void eachPackageUsesOnlyWhatTheManualAllows() throws IOException {
        Map<String, String> allowed = new HashMap<>();
        Matcher row = Pattern.compile("(?m)^\\| `([a-z]+)` \\|[^|]*\\|([^|]*)\\|$")
                .matcher(Files.readString(Path.of("docs/architecture.md")));
        while (row.find()) {
            allowed.put(row.group(1), row.group(2));
        }
        Set<String> breaches = new TreeSet<>();
        for (JavaClass type : CLASSES) {
            String from = topPackage(type);
            assertThat(allowed).containsKey(from);
            type.getDirectDependenciesFromSelf().stream()
                    .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                    .filter(target -> target.getName().startsWith("qmesh."))
                    .map(ArchitectureTest::topPackage)
                    .filter(to -> !to.equals(from) && !to.equals("input") && !to.equals("random"))
                    .filter(to -> !allowed.get(from).matches(".*\\b" + to + "\\b.*"))
                    .forEach(to -> breaches.add(type.getName() + " uses " + to));
        }
        assertThat(breaches).isEmpty();
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("qmesh.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** A cycle can also run through subpackages, as from one of store's to scenario and on to store itself. */
    @Test
    void topLevelPackagesFormNoCycle() {
        slices().matching("qmesh.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void aSensorCannotReachTheNoiseLawOrTheReference() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "qmesh.engine.sensor",
                        "qmesh.engine.actors",
                        "qmesh.engine.packed",
                        "qmesh.engine.lanes",
                        "qmesh.algorithm..",
                        "qmesh.fault..")
                .should()
                .transitivelyDependOnClassesThat()
                .haveNameMatching("qmesh\\.plant\\..*|qmesh\\.scenario\\.Scenario")
                .check(CLASSES);
    }

    @Test
    void onlyTheEngineAndTheClusterKnowOfAkka() {
        noClasses()
                .that()
                .resideOutsideOfPackages("qmesh.engine..", "qmesh.cluster..")
                .or()
                .resideInAPackage("qmesh.engine.sensor")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("akka..")
                .check(CLASSES);
    }

    @Test
    void noClassNameOccursTwice() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    /** The JVM and Akka pass over a name that matches nothing, or fail on it only when it is needed. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "src/dist/lib/jvm.options",
                "src/main/resources/qmesh/engine/akka.conf",
                "src/main/resources/qmesh/cluster/transport/node.conf"
            })
    void theClassesThatOptionsNameExist(String file) throws IOException {
        List<String> named = Pattern.compile("qmesh(\\.[a-z]+)+\\.[A-Z*][\\w$*]*")
                .matcher(Files.readString(Path.of(file)))
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(named)
                .isNotEmpty()
                .allSatisfy(name -> assertThat(CLASSES.stream().map(JavaClass::getName))
                        .anyMatch(type -> type.matches(Pattern.quote(name).replace("*", "\\E[\\w$]*\\Q"))));
    }

    private static String topPackage(JavaClass type) {
        String[] names = type.getPackageName().split("\\.");
        return names[Math.min(1, names.length - 1)];
    }
}
