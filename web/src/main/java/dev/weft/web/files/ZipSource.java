package dev.weft.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.server.internal.files.FileStat;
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
 * A folder of a zip, which is opened again when the file changes. Downloads may still be reading the old archive, so
 * closing that is left to the garbage collector.
 */
final class ZipSource implements FileSource {
    /** Reproducible archives date every entry in 1980, which says nothing of when it changed. */
    private static final Instant FIRST_REAL_DATE = Instant.ofEpochSecond(347_155_200);

    /** The folder in which macOS stores extended attributes when it makes a zip. It holds none of the user's files. */
    private static final String MAC_METADATA = "__MACOSX";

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

    /**
     * Returns the entries whose names start with the folder, which is empty or ends in a slash.
     *
     * @param archiveTime the date for entries that have no real one
     * @param changed when the archive last changed
     */
    static FileSource index(ZipFile zip, Charset charset, String folder, Instant archiveTime, Instant changed)
            throws IOException {
        var tree = new MemorySource(Map.of());
        for (ZipEntry entry : zip.stream().toList()) {
            String name = ZipNames.of(entry, charset);
            List<String> path = name.startsWith(folder) ? Names.split(name.substring(folder.length())) : List.of();
            if (path.isEmpty() || !path.stream().allMatch(Names::isPlain) || path.contains(MAC_METADATA)) {
                continue;
            }
            FileTime stored = entry.getLastModifiedTime();
            Instant time =
                    stored == null || stored.toInstant().isBefore(FIRST_REAL_DATE) ? archiveTime : stored.toInstant();
            String version = Long.toHexString(entry.getSize()) + '-' + Long.toHexString(entry.getCrc());
            FileEntry.Opener opener = (position, length) -> StreamSlice.of(zip.getInputStream(entry), position, length);
            var metadata = new FileEntry.Metadata(changed, () -> ZipPermissions.of(entry), false);
            try {
                tree.add(
                        path,
                        name.endsWith("/")
                                ? new FileEntry(path.getLast(), 0, time, "", null, metadata)
                                : new FileEntry(path.getLast(), entry.getSize(), time, version, opener, metadata));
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
                    // While the old archive is open, the JDK would take the new one for the same file and reuse its
                    // index.
                    opened.zip.close();
                }
                opened = open(stat);
            }
            return opened.tree;
        }
    }

    private Opened open(FileStat stat) throws IOException {
        stat.awaitNextTick();
        Charset charset = UTF_8;
        ZipFile zip;
        try {
            zip = new ZipFile(archive.toFile());
        } catch (ZipException e) {
            // The JDK refuses the whole archive if one name is not UTF-8.
            charset = ZipNames.LEGACY;
            zip = new ZipFile(archive.toFile(), charset);
        }
        try {
            return new Opened(zip, stat, index(zip, charset, folder, stat.modified(), stat.changed()));
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    private FileStat stat() throws IOException {
        return FileStat.ofTarget(archive, unix);
    }
}
