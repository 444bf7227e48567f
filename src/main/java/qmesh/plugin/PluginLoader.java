package qmesh.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Loads the plugins' classes. A class compiled from source wins over a stale class file of the same name. */
final class PluginLoader extends URLClassLoader {
    /** A class file spells each class that it uses as in {@code study/Table}, after the length of that name. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\d_$/]+");

    private final Map<String, byte[]> compiled;
    private final Set<String> classNames;
    private final Map<String, Set<String>> mentions = new ConcurrentHashMap<>();

    PluginLoader(URL[] urls, Map<String, byte[]> compiled, Set<String> classNames) {
        super(Plugins.LOADER_NAME, urls, Plugins.class.getClassLoader());
        this.compiled = compiled;
        this.classNames = classNames;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] code = compiled.get(name);
        return code == null ? super.findClass(name) : defineClass(name, code, 0, code.length);
    }

    boolean isFromSource(String name) {
        return compiled.containsKey(name);
    }

    /** The given classes, and those of the plugins that they lead to by way of the chosen ones. */
    Set<String> reachedFrom(Collection<String> roots, Predicate<String> chosen) {
        Set<String> reached = new LinkedHashSet<>(roots);
        Deque<String> waiting = new ArrayDeque<>(roots);
        while (!waiting.isEmpty()) {
            mentions.computeIfAbsent(waiting.remove(), this::mentionedBy).stream()
                    .filter(name -> chosen.test(name) && reached.add(name))
                    .forEach(waiting::add);
        }
        return reached;
    }

    private Set<String> mentionedBy(String name) {
        return NAME.matcher(new String(codeOf(name), StandardCharsets.UTF_8))
                .results()
                .map(MatchResult::group)
                .flatMap(word -> Stream.of(word, word.substring(1))) // The length may read as a letter.
                .map(word -> word.replace('/', '.'))
                .filter(classNames::contains)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private byte[] codeOf(String name) {
        byte[] code = compiled.get(name);
        try (InputStream in = code == null ? getResourceAsStream(name.replace('.', '/') + ".class") : null) {
            return code != null ? code : in == null ? new byte[0] : in.readAllBytes();
        } catch (IOException unreadable) {
            return new byte[0];
        }
    }
}
