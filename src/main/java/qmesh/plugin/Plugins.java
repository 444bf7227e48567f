package qmesh.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import qmesh.input.ArchiveLayout;
import qmesh.input.InputException;

/** The users' own model classes, compiled and loaded once. An instance may serve many scenarios and threads. */
public final class Plugins {
    /** Stack frames carry this, which tells the plugins' from all others. */
    static final String LOADER_NAME = "qmesh-plugins";

    private static final Plugins NONE =
            new Plugins(List.of(), List.of(), "none", Map.of(), new PluginLoader(new URL[0], Map.of(), Set.of()));

    private final List<Path> paths;
    private final List<Plugin> plugins;
    private final String fingerprint;
    /** The plugin of each class, by the class's name. */
    private final Map<String, Plugin> homes;

    private final PluginLoader loader;
    private final Set<FieldWatch> watches = Collections.newSetFromMap(new WeakHashMap<>());

    private Plugins(
            List<Path> paths,
            List<Plugin> plugins,
            String fingerprint,
            Map<String, Plugin> homes,
            PluginLoader loader) {
        this.paths = paths;
        this.plugins = plugins;
        this.fingerprint = fingerprint;
        this.homes = homes;
        this.loader = loader;
    }

    /** No plugin: scenarios can still name the classes on the program's own classpath. */
    public static Plugins none() {
        return NONE;
    }

    /** Each path is a JAR, a .java file, or a folder of classes, sources and JARs. */
    public static Plugins load(List<Path> paths) {
        if (paths.isEmpty()) {
            return NONE;
        }
        try {
            List<Plugin> plugins = new ArrayList<>();
            for (Path path : paths) {
                plugins.addAll(Plugin.at(path));
            }
            return link(List.copyOf(paths), plugins);
        } catch (IOException e) {
            throw new InputException("--plugin: cannot read " + e.getMessage(), e);
        }
    }

    /** The {@link #copies} in a run's folder. They have the originals' fingerprint. */
    public static Plugins inFolder(Path runFolder) {
        Path copies = copiesIn(runFolder);
        return Files.isDirectory(copies) ? load(List.of(copies)) : NONE;
    }

    public static Path copiesIn(Path runFolder) {
        return runFolder.resolve(ArchiveLayout.PLUGINS);
    }

    /** A digest of the plugins' order, file names and contents. It does not depend on where they are. */
    public String fingerprint() {
        return fingerprint;
    }

    public List<Path> paths() {
        return paths;
    }

    public List<String> classNames() {
        return List.copyOf(homes.keySet());
    }

    synchronized void remember(FieldWatch watch) {
        watches.add(watch);
    }

    /**
     * Lets go of what the models have piled up in their fields, after which these plugins must not be used. Dropping
     * them is not enough: an actor system that a full heap has broken never ends, and keeps them alive.
     */
    public synchronized void emptyChangedFields() {
        watches.forEach(watch -> watch.emptyChanged(this::defines));
    }

    boolean defines(Class<?> type) {
        return type.getClassLoader() == loader;
    }

    /** The classes that a model uses, but for libraries: those that come in a JAR and have another package. */
    List<Class<?>> helpersOf(Class<?> model) {
        List<Class<?>> helpers = new ArrayList<>();
        for (String name : loader.reachedFrom(List.of(model.getName()), other -> isHelper(other, model))) {
            find(name, loader).ifPresent(helpers::add);
        }
        return helpers;
    }

    /** The files of those plugins to whose classes the models do not lead. One without classes may hold their data. */
    List<String> unusedBy(List<Class<?>> models) {
        List<String> roots = models.stream().map(Class::getName).toList();
        Set<Plugin> unused = new LinkedHashSet<>(plugins);
        unused.removeIf(plugin -> !models.isEmpty() && !homes.containsValue(plugin));
        roots.forEach(name -> unused.remove(homes.get(name)));
        loader.reachedFrom(unused.isEmpty() ? List.of() : roots, name -> {
            unused.remove(homes.get(name));
            return !unused.isEmpty();
        });
        return unused.stream().map(Plugin::label).toList();
    }

    /** The class of that name, not yet initialized. A nested class may be written with a dot. */
    public Optional<Class<?>> find(String name) {
        ClassLoader context =
                Objects.<ClassLoader>requireNonNullElse(Thread.currentThread().getContextClassLoader(), loader);
        return Stream.of(name, name.replaceFirst("\\.(\\w+)$", "\\$$1"))
                .flatMap(spelling -> Stream.of(loader, context).flatMap(source -> find(spelling, source).stream()))
                .findFirst();
    }

    /** The files that a run keeps a copy of, by the copy's path in its folder. */
    public Map<String, Path> copies() {
        Map<String, Path> copies = new LinkedHashMap<>();
        for (int i = 0; i < plugins.size(); i++) {
            Plugin plugin = plugins.get(i);
            for (String name : plugin.names()) {
                copies.put(
                        ArchiveLayout.PLUGINS + "/" + (i + 1) + "/" + name,
                        plugin.folder().resolve(name));
            }
        }
        return copies;
    }

    private static Optional<Class<?>> find(String name, ClassLoader source) {
        try {
            return Optional.of(Class.forName(name, false, source));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        } catch (LinkageError e) {
            throw new InputException("the class cannot be loaded: " + e.getMessage(), e);
        }
    }

    private boolean isHelper(String name, Class<?> model) {
        return loader.isFromSource(name)
                || (!model.getPackageName().isEmpty()
                        ? name.startsWith(model.getPackageName() + ".")
                        : !name.contains("."));
    }

    private static Plugins link(List<Path> paths, List<Plugin> plugins) throws IOException {
        List<Path> classpath = new ArrayList<>();
        List<Path> sources = new ArrayList<>();
        Map<String, Plugin> homes = new TreeMap<>();
        for (Plugin plugin : plugins) {
            List<String> entries = new ArrayList<>(plugin.names());
            if (!plugin.files(".class").isEmpty()) {
                classpath.add(plugin.folder());
            }
            for (Path jar : plugin.files(".jar")) {
                classpath.add(jar);
                entries.addAll(entriesOf(jar));
            }
            entries.stream()
                    .filter(entry -> entry.endsWith(".class"))
                    .forEach(entry -> homes.putIfAbsent(
                            entry.replaceFirst("\\.class$", "").replace('/', '.'), plugin));
            sources.addAll(plugin.files(".java"));
        }
        Map<Path, Plugin> homesOfSources = new HashMap<>();
        plugins.forEach(plugin -> plugin.files(".java").forEach(source -> homesOfSources.put(source, plugin)));
        Map<String, byte[]> compiled = sources.isEmpty()
                ? Map.of()
                : SourceCompiler.compile(
                        sources, classpath, (name, source) -> homes.put(name, homesOfSources.get(source)));
        URL[] urls = new URL[classpath.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = classpath.get(i).toUri().toURL();
        }
        return new Plugins(paths, plugins, digest(plugins), homes, new PluginLoader(urls, compiled, homes.keySet()));
    }

    private static List<String> entriesOf(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("--plugin " + jar + ": is not a readable JAR: " + e.getMessage(), e);
        }
    }

    private static String digest(List<Plugin> plugins) throws IOException {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
        for (int i = 0; i < plugins.size(); i++) {
            for (String name : plugins.get(i).names()) {
                Path file = plugins.get(i).folder().resolve(name);
                digest.update((i + "/" + name + "/" + Files.size(file) + "/").getBytes(StandardCharsets.UTF_8));
                try (InputStream content = new DigestInputStream(Files.newInputStream(file), digest)) {
                    content.transferTo(OutputStream.nullOutputStream());
                }
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
