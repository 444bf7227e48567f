package qmesh.plugin;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import qmesh.fault.LinkModel;
import qmesh.input.InputException;
import qmesh.input.TextFiles;

/** Compiles plugins' .java files in memory, against qmesh and its libraries. */
public final class SourceCompiler {
    private static final int ERRORS_SHOWN = 5;

    private SourceCompiler() {}

    /** The bytecode by class name. */
    public static Map<String, byte[]> compile(List<Path> sources, List<Path> libraries) throws IOException {
        return compile(sources, libraries, (name, source) -> {});
    }

    /** @param onClass hears of each class's name and of its file */
    static Map<String, byte[]> compile(List<Path> sources, List<Path> libraries, BiConsumer<String, Path> onClass)
            throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new InputException("--plugin " + sources.get(0)
                    + ": this Java has no compiler; run qmesh on a JDK, or give the model as a JAR");
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        List<String> options = List.of("-classpath", classpath(libraries), "-sourcepath", "", "-proc:none", "-g");
        List<Source> units = sources.stream().map(Source::new).toList();
        try (Outputs outputs =
                new Outputs(compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8))) {
            if (!compiler.getTask(Writer.nullWriter(), outputs, diagnostics, options, null, units)
                    .call()) {
                throw new InputException("a plugin does not compile:" + describe(diagnostics));
            }
            Map<String, byte[]> classes = new HashMap<>();
            outputs.classes.forEach((name, code) -> classes.put(name, code.toByteArray()));
            outputs.sources.forEach(onClass);
            return classes;
        }
    }

    private static String classpath(List<Path> libraries) throws IOException {
        List<String> entries = new ArrayList<>();
        // Under a build tool or a notebook, qmesh is not on java.class.path.
        CodeSource own = LinkModel.class.getProtectionDomain().getCodeSource();
        try {
            if (own != null && own.getLocation().getProtocol().equals("file")) {
                entries.add(Path.of(own.getLocation().toURI()).toString());
            }
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
        entries.add(System.getProperty("java.class.path"));
        libraries.forEach(library -> entries.add(library.toAbsolutePath().toString()));
        return String.join(File.pathSeparator, entries);
    }

    private static String describe(DiagnosticCollector<JavaFileObject> diagnostics) {
        return diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .limit(ERRORS_SHOWN)
                .map(error -> "\n  "
                        + (error.getSource() == null
                                ? ""
                                : error.getSource().getName() + ", line " + error.getLineNumber() + ": ")
                        + error.getMessage(Locale.ROOT).replaceAll("\\s*\\R\\s*", "; "))
                .collect(Collectors.joining());
    }

    private static final class Source extends SimpleJavaFileObject {
        private final Path file;
        private final String text;

        Source(Path file) {
            super(file.toUri(), Kind.SOURCE);
            this.file = file;
            this.text = TextFiles.read(file);
        }

        @Override
        public String getName() {
            return file.toString();
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        /** As with "java Model.java", the file need not be named after its class. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.contains("-") || super.isNameCompatible(simpleName, kind);
        }
    }

    private static final class Outputs extends ForwardingJavaFileManager<JavaFileManager> {
        private final Map<String, ByteArrayOutputStream> classes = new HashMap<>();

        private final Map<String, Path> sources = new HashMap<>();

        Outputs(JavaFileManager files) {
            super(files);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            if (sibling instanceof Source source) {
                sources.put(name, source.file);
            }
            return new SimpleJavaFileObject(URI.create("memory:/" + classes.size()), kind) {
                @Override
                public OutputStream openOutputStream() {
                    ByteArrayOutputStream code = new ByteArrayOutputStream();
                    classes.put(name, code);
                    return code;
                }
            };
        }
    }
}
