package dev.weft.web.files;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * A folder of a zip. When the file changes it is opened again. Downloads may still be reading the old one, so that is
 * left to the garbage collector, which closes it.
 */
final class ZipSource implements FileSource {
    /** Reproducible archives date every entry in 1980, which says nothing of when it changed. */
    private static final Instant FIRST_REAL_DATE = Instant.ofEpochSecond(347_155_200);

    private record Opened(ZipFile zip, FileStat stat, FileSource tree) {}

    private final Path archive;
    private final String folder;
    private final boolean unix;

    // Guarded by this.
    private Opened opened;
    private boolean closed;

    ZipSource(Path archive, String folder) throws IOException {
        this.archive = archive;
        this.folder = folder;
        this.unix = FileStat.isUnix(archive);
        this.opened = open(stat());
    }

    /** Returns the entries whose names start with the folder, which is empty or ends in a slash. */
    static FileSource index(ZipFile zip, String folder, Instant archiveTime) throws IOException {
        var tree = new MemorySource(Map.of());
        for (ZipEntry entry : zip.stream().toList()) {
            // Some tools of Windows write their own separator.
            String name = entry.getName().replace('\\', '/');
            List<String> path = name.startsWith(folder) ? Names.split(name.substring(folder.length())) : List.of();
            if (path.isEmpty() || !path.stream().allMatch(Names::isPlain)) {
                continue;
            }
            FileTime stored = entry.getLastModifiedTime();
            Instant time =
                    stored == null || stored.toInstant().isBefore(FIRST_REAL_DATE) ? archiveTime : stored.toInstant();
            String version = Long.toHexString(entry.getSize()) + '-' + Long.toHexString(entry.getCrc());
            FileEntry.Opener opener = (position, length) -> StreamSlice.of(zip.getInputStream(entry), position, length);
            try {
                tree.add(
                        path,
                        name.endsWith("/")
                                ? FileEntry.folder(path.getLast(), time)
                                : new FileEntry(path.getLast(), entry.getSize(), time, version, opener));
            } catch (FileAlreadyExistsException e) {
                throw (IOException) new ZipException(e.getFile() + " is both a file and a folder").initCause(e);
            }
        }
        return tree;
    }

    @Override
    public Optional<FileEntry> find(List<String> path) throws IOException {
        return current().find(path);
    }

    @Override
    public List<FileEntry> list(List<String> path) throws IOException {
        return current().list(path);
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        opened.zip.close();
    }

    private FileSource current() throws IOException {
        FileStat stat = stat();
        synchronized (this) {
            if (closed) {
                throw new IOException(archive + " was closed");
            }
            if (!opened.stat.equals(stat)) {
                if (stat.identity() == opened.stat.identity() && stat.modified().equals(opened.stat.modified())) {
                    // The JDK would take it for the same archive, and share the old index while that is open.
                    opened.zip.close();
                }
                opened = open(stat);
            }
            return opened.tree;
        }
    }

    private Opened open(FileStat stat) throws IOException {
        stat.awaitNextTick();
        ZipFile zip;
        try {
            zip = new ZipFile(archive.toFile());
        } catch (ZipException e) {
            // Names that are not UTF-8 are in the format's first charset.
            zip = new ZipFile(archive.toFile(), Charset.forName("IBM437"));
        }
        try {
            return new Opened(zip, stat, index(zip, folder, stat.modified()));
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    private FileStat stat() throws IOException {
        FileStat stat = FileStat.of(archive, unix);
        return stat.isLink() ? FileStat.of(archive.toRealPath(), unix) : stat;
    }
}
