package qmesh.plugin;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import qmesh.input.ArchiveLayout;
import qmesh.input.InputException;

/**
 * The files of one {@code --plugin}.
 *
 * @param names sorted paths within {@code folder}, with forward slashes
 */
record Plugin(Path folder, List<String> names) {
    private static final int MOST_FILES = 100_000;

    /** The plugin at a path; or several, if it is the {@code plugins} folder of a run, which holds 1/, 2/ and so on. */
    static List<Plugin> at(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new InputException("--plugin " + path + ": no such file or folder");
        }
        if (!Files.isDirectory(path)) {
            String name = String.valueOf(path.getFileName());
            if (!isCode(name) || hasExtension(name, ".class")) {
                throw new InputException("--plugin " + path + ": must be a .jar, a .java file or a folder"
                        + " (for a .class file, give the folder that holds its package)");
            }
            return List.of(new Plugin(path.resolveSibling(""), List.of(name)));
        }
        List<Plugin> plugins = new ArrayList<>();
        for (Path folder : isArchive(path) ? numberedFolders(path) : List.of(path)) {
            plugins.add(new Plugin(folder, codeIn(folder)));
        }
        return plugins;
    }

    /** What a message calls it. It is the same for the copy in a run's folder. */
    String label() {
        return names.get(0) + (names.size() == 1 ? "" : " (with " + (names.size() - 1) + " more in its folder)");
    }

    List<Path> files(String extension) {
        return names.stream()
                .filter(name -> hasExtension(name, extension))
                .map(folder::resolve)
                .toList();
    }

    private static boolean isArchive(Path folder) {
        return Files.isDirectory(folder.resolve("1"))
                && Files.exists(folder.resolve("..").resolve(ArchiveLayout.SCENARIO));
    }

    private static List<Path> numberedFolders(Path archive) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> archive.resolve(Integer.toString(number)))
                .takeWhile(Files::isDirectory)
                .toList();
    }

    private static List<String> codeIn(Path folder) throws IOException {
        List<String> names = new ArrayList<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            private int visited;

            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                // With "--plugin ." the copies in earlier runs' folders must not come back as duplicates.
                boolean skip = !directory.equals(folder) && (isHidden(directory) || isArchive(directory));
                return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (++visited > MOST_FILES) {
                    throw new InputException(
                            "--plugin " + folder + ": holds more than the limit of " + MOST_FILES + " files");
                }
                if (attributes.isRegularFile() && !isHidden(file) && isCode(file.toString())) {
                    String separator = file.getFileSystem().getSeparator();
                    names.add(folder.relativize(file).toString().replace(separator, "/"));
                }
                return FileVisitResult.CONTINUE;
            }
        });
        if (names.isEmpty()) {
            throw new InputException("--plugin " + folder + ": holds no .java, .class or .jar file");
        }
        return names.stream().sorted().toList();
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    private static boolean isCode(String name) {
        return hasExtension(name, ".java") || hasExtension(name, ".class") || hasExtension(name, ".jar");
    }

    private static boolean hasExtension(String name, String extension) {
        return name.toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
