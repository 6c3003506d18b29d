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
 * Collects the entries of a zip, and writes them. The zip's bytes depend only on the entries' names and contents.
 * People keep these archives, so the layout that docs/command.md describes must never change.
 */
final class Archive {
    /** The time of every entry. For 1 January 1980, the JDK would add an extra field that depends on the time zone. */
    private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

    private static final int MAX_NAME_LENGTH = 4096;

    /** The entries by name. A folder's name ends in a slash. */
    private final Map<String, Content> entries = new TreeMap<>();

    /** The content of an entry. Its {@code toString} names the file or URL, for messages. */
    interface Content {
        void copyTo(OutputStream out) throws IOException;
    }

    private record FileContent(Path path) implements Content {
        @Override
        public void copyTo(OutputStream out) throws IOException {
            Files.copy(path, out);
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }

    private static final Content FOLDER = _ -> {};

    private final ArchiveFile output;

    /** The output is never taken as an entry, because reading a file while writing to it might never end. */
    Archive(ArchiveFile output) {
        this.output = output;
    }

    void addFile(String name, Path file) throws IOException {
        if (Files.readAttributes(file, BasicFileAttributes.class).isDirectory()) {
            throw new IOException(file + " is a folder: use --mirror");
        }
        if (output.isAt(file)) {
            throw new IOException(file + " is the archive itself");
        }
        add(name, new FileContent(file));
    }

    /** Adds everything in a folder except the archive itself. Links are followed. */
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
            } else if (output.isAt(path)) {
                output.checkIsNoSource(folder);
            } else if (Files.isRegularFile(path)) {
                add(name, new FileContent(path));
            } else {
                throw new IOException(path + " is a broken link, a pipe or a device, and cannot be packed");
            }
        }
    }

    /**
     * Writes the zip, and leaves the stream open. After a failure the central directory is missing, so no tool takes
     * the output for a whole zip.
     */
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

    /**
     * Returns Info-ZIP's Unicode Path field. Without an extra field, unzip ignores the flag that marks a name as UTF-8.
     */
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

    void add(String given, Content content) throws IOException {
        List<String> names = names(given);
        if (names.isEmpty() || given.endsWith("/")) {
            throw new IOException("'" + given + "' is no name for a file");
        }
        addFolders(names.subList(0, names.size() - 1));
        String name = String.join("/", names);
        refuseIfTaken(name + "/");
        Content earlier = entries.putIfAbsent(name, content);
        if (earlier != null && !earlier.equals(content)) {
            throw new IOException("the name " + name + " is given to both " + earlier + " and " + content);
        }
    }

    /** Adds an entry for each folder on the path, because a class loader finds only the folders that have one. */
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
        if (name.length() > MAX_NAME_LENGTH) {
            throw new IOException(
                    "the name " + name.substring(0, 40) + "... passes the limit of " + MAX_NAME_LENGTH + " characters");
        }
        if (name.contains("\uFFFD")) {
            throw new IOException("the name " + name + " cannot be read: it and the locale must be UTF-8");
        }
        return names;
    }
}
