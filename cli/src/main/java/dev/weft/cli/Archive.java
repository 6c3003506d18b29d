package dev.weft.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * The entries of a zip that is yet to be written. Its bytes depend on their names and contents alone. People keep these
 * archives, so the layout in docs/command.md is for good.
 */
final class Archive {
    /** Not 1 January, which the JDK takes as "before 1980" and follows with a time that depends on the zone. */
    private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

    private static final int LONGEST_NAME = 4096;

    /** Files and downloads by their names, and folders by theirs with a slash. */
    private final Map<String, Origin> entries = new TreeMap<>();

    /** Where an entry's content comes from. Its {@code toString} is for messages. */
    interface Origin {
        void copyTo(OutputStream out) throws IOException;
    }

    private record Local(Path path) implements Origin {
        @Override
        public void copyTo(OutputStream out) throws IOException {
            Files.copy(path, out);
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }

    private static final Origin FOLDER = _ -> {};

    private final Path output;

    /** Takes the place that the archive will be written to. Reading that while writing it might never end. */
    Archive(Path output) {
        this.output = output;
    }

    void addFile(String name, Path file) throws IOException {
        if (Files.readAttributes(file, BasicFileAttributes.class).isDirectory()) {
            throw new IOException(file + " is a folder: use --mirror");
        }
        if (isOutput(file)) {
            throw new IOException(file + " is the archive itself");
        }
        add(name, new Local(file));
    }

    /** Follows links, and leaves out the archive itself. */
    void addFolder(String prefix, Path folder) throws IOException {
        if (!Files.readAttributes(folder, BasicFileAttributes.class).isDirectory()) {
            throw new NotDirectoryException(folder.toString());
        }
        List<Path> paths;
        try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            paths = walk.toList();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        for (Path path : paths) {
            String name = prefix + "/"
                    + folder.relativize(path)
                            .toString()
                            .replace(folder.getFileSystem().getSeparator(), "/");
            if (Files.isDirectory(path)) {
                addFolders(names(name));
            } else if (!Files.isRegularFile(path)) {
                throw new IOException(path + " is a broken link, a pipe or a device, and cannot be packed");
            } else if (!isOutput(path)) {
                add(name, new Local(path));
            }
        }
    }

    private boolean isOutput(Path file) throws IOException {
        return Files.isRegularFile(output) && Files.isSameFile(file, output);
    }

    /** Does not close the stream. After a failure, what was written lacks the ending of a zip. */
    void writeTo(OutputStream out, Consumer<String> log) throws IOException {
        var zip = new ZipOutputStream(new BufferedOutputStream(out));
        for (var named : entries.entrySet()) {
            var entry = new ZipEntry(named.getKey());
            entry.setTimeLocal(TIME);
            if (entry.isDirectory()) {
                entry.setMethod(ZipEntry.STORED);
                entry.setSize(0);
                entry.setCrc(0);
            } else {
                log.accept(named.getKey() + " <- " + named.getValue());
            }
            if (named.getKey().chars().anyMatch(c -> c > 127)) {
                entry.setExtra(unicodePath(named.getKey()));
            }
            zip.putNextEntry(entry);
            named.getValue().copyTo(zip);
        }
        zip.finish();
        zip.flush();
    }

    /** Info-ZIP's Unicode Path field. In an entry with no extra field, unzip overlooks that the name is UTF-8. */
    private static byte[] unicodePath(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        var crc = new CRC32();
        crc.update(bytes);
        return ByteBuffer.allocate(9 + bytes.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) 0x7075)
                .putShort((short) (5 + bytes.length))
                .put((byte) 1)
                .putInt((int) crc.getValue())
                .put(bytes)
                .array();
    }

    void add(String given, Origin origin) throws IOException {
        List<String> names = names(given);
        if (names.isEmpty() || given.endsWith("/")) {
            throw new IOException("'" + given + "' is no name for a file");
        }
        addFolders(names.subList(0, names.size() - 1));
        String name = String.join("/", names);
        refuseIfTaken(name + "/");
        Origin earlier = entries.putIfAbsent(name, origin);
        if (earlier != null && !earlier.equals(origin)) {
            throw new IOException("the name " + name + " is given to both " + earlier + " and " + origin);
        }
    }

    /** A class loader finds a folder only if it has an entry. */
    private void addFolders(List<String> names) throws IOException {
        for (int i = 1; i <= names.size(); i++) {
            String name = String.join("/", names.subList(0, i));
            refuseIfTaken(name);
            entries.put(name + "/", FOLDER);
        }
    }

    private void refuseIfTaken(String name) throws IOException {
        if (entries.containsKey(name)) {
            throw new IOException("the name " + name + " is given to both a file and a folder");
        }
    }

    private static List<String> names(String name) throws IOException {
        List<String> names = Stream.of(name.split("/"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        if (names.contains("..") || name.contains("\\")) {
            throw new IOException("the name " + name + " holds '..' or a backslash, which a zip must not");
        }
        if (name.length() > LONGEST_NAME) {
            throw new IOException(
                    "the name " + name.substring(0, 40) + "... passes the limit of " + LONGEST_NAME + " characters");
        }
        if (name.contains("\uFFFD")) {
            throw new IOException("the name " + name + " cannot be read: it and the locale must be UTF-8");
        }
        return names;
    }
}
