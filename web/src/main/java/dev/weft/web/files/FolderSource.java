package dev.weft.web.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;

import dev.weft.bytes.Bytes;
import dev.weft.server.Body;
import dev.weft.server.internal.files.FileStat;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A folder of a file system.
 *
 * <p>A path is walked with one system call for each name, and only a symbolic link costs more. The root is not resolved
 * in advance, so a link to the current release may be switched while it is served.
 */
final class FolderSource implements FileSource {
    private static final Set<OpenOption> READ_NO_LINK = Set.of(READ, NOFOLLOW_LINKS);

    private record Found(Path path, FileStat stat) {}

    private final Path root;
    private final boolean followsLinksOut;
    private final boolean unix;
    private final SmallFileCache smallFiles = new SmallFileCache();

    FolderSource(Path folder, boolean followsLinksOut) throws IOException {
        if (!Files.readAttributes(folder, BasicFileAttributes.class).isDirectory()) {
            throw new NotDirectoryException(folder.toString());
        }
        this.root = folder.toAbsolutePath();
        this.followsLinksOut = followsLinksOut;
        this.unix = FileStat.isUnix(root);
    }

    @Override
    public Optional<FileEntry> find(List<String> path) throws IOException {
        try {
            Found found = walk(path);
            if (found.stat.isFile() && found.stat.awaitNextTick()) {
                found = walk(path);
            }
            return entry(path.isEmpty() ? "" : path.getLast(), found, false);
        } catch (AccessDeniedException e) {
            throw e;
        } catch (FileSystemException e) {
            // Besides a missing name, this covers one that is too long, a loop of links, and a file in a folder's
            // place.
            return Optional.empty();
        }
    }

    @Override
    public List<FileEntry> list(List<String> folder) throws IOException {
        return contents(folder).entries();
    }

    FolderContents contents(List<String> folder) throws IOException {
        var entries = new ArrayList<FileEntry>();
        int count = 0;
        try (var children = Files.newDirectoryStream(walk(folder).path)) {
            for (Path child : children) {
                listedEntry(child).ifPresent(entries::add);
                count++;
            }
        } catch (DirectoryIteratorException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        return new FolderContents(entries, entries.size() < count);
    }

    /** Whether anything has this name, even something that {@link #find} leaves out, such as a broken link. */
    boolean exists(List<String> path) throws IOException {
        try {
            return Files.exists(DiskNames.child(walk(Names.parent(path)).path, path.getLast()), NOFOLLOW_LINKS);
        } catch (FileSystemException e) {
            return false;
        }
    }

    /** Returns the disk that a folder is on, or would be on if it were made. */
    DiskSpace.Disk diskOf(List<String> folder) throws IOException {
        Path nearest = root;
        try {
            for (String name : folder) {
                nearest = step(DiskNames.child(nearest, name)).path;
            }
        } catch (FileSystemException _) {
            // The rest of the path does not exist yet.
        }
        return DiskSpace.diskOf(nearest);
    }

    @Override
    public boolean isWritable() {
        return !root.getFileSystem().isReadOnly();
    }

    @Override
    public Draft stage(List<String> path, InputStream content) throws IOException {
        return TempFileDraft.write(resolveForWriting(path), content);
    }

    @Override
    public void createFolder(List<String> path) throws IOException {
        TempFileDraft.createFolders(resolveForWriting(path));
    }

    @Override
    public void delete(List<String> path) throws IOException {
        Files.delete(DiskNames.child(walk(Names.parent(path)).path, path.getLast()));
    }

    private Found walk(List<String> path) throws IOException {
        Found found = path.isEmpty() ? follow(root) : step(DiskNames.child(root, path.getFirst()));
        for (int i = 1; i < path.size(); i++) {
            found = step(DiskNames.child(found.path, path.get(i)));
        }
        return found;
    }

    private Found step(Path path) throws IOException {
        FileStat stat = FileStat.of(path, unix);
        return stat.isLink() ? follow(path) : new Found(path, stat);
    }

    private Found follow(Path link) throws IOException {
        Path real = link.toRealPath();
        if (!followsLinksOut && !real.startsWith(root.toRealPath())) {
            throw new NoSuchFileException(link.toString());
        }
        return new Found(real, FileStat.of(real, unix));
    }

    /** Returns where a path is or would be, and checks the links in the part of it that exists. */
    private Path resolveForWriting(List<String> path) throws IOException {
        Path at = root;
        for (int i = 0; i < path.size(); i++) {
            at = DiskNames.child(at, path.get(i));
            if (Files.exists(at, NOFOLLOW_LINKS)) {
                Found found;
                try {
                    found = step(at);
                } catch (FileSystemException e) {
                    throw new AccessDeniedException(at.toString(), null, "a link that leads nowhere in the root");
                }
                if (!found.stat.isFolder() && !(found.stat.isFile() && i == path.size() - 1)) {
                    throw new FileAlreadyExistsException(at.toString());
                }
                at = found.path;
            }
        }
        return at;
    }

    /** Reads only the cheap attributes of a plain file, since a folder may hold very many. */
    private Optional<FileEntry> listedEntry(Path child) {
        try {
            String name = DiskNames.nameOf(child);
            var basic = Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (!basic.isRegularFile()) {
                Found found = step(child);
                return entry(name, found, !found.path.equals(child));
            }
            FileEntry.Opener opener = (position, length) -> open(step(child), position, length);
            Instant time = basic.lastModifiedTime().toInstant();
            return Optional.of(new FileEntry(name, basic.size(), time, Long.toHexString(time.toEpochMilli()), opener));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Leaves out pipes, sockets and devices, which could block or never end. */
    private Optional<FileEntry> entry(String name, Found found, boolean isLink) {
        FileStat stat = found.stat;
        var metadata = new FileEntry.Metadata(stat.changed(), stat::permissions, isLink);
        if (stat.isFolder()) {
            String identity = unix ? Long.toHexString(stat.identity()) : found.path.toString();
            return Optional.of(new FileEntry(name, 0, stat.modified(), identity, null, metadata));
        }
        FileEntry.Opener opener = (position, length) -> open(found, position, length);
        return stat.isFile()
                ? Optional.of(new FileEntry(name, stat.size(), stat.modified(), stat.version(), opener, metadata))
                : Optional.empty();
    }

    private Body open(Found found, long position, long length) throws IOException {
        if (!unix || !SmallFileCache.canCache(found.stat)) {
            return openOnDisk(found, position, length);
        }
        try {
            Bytes whole = smallFiles.get(
                    found.path,
                    found.stat,
                    () -> openOnDisk(found, 0, found.stat.size()).bytes());
            return Body.wrap(whole.slice(position, position + length));
        } catch (EOFException e) {
            throw new FileChangedException(found.path, e);
        }
    }

    private Body openOnDisk(Found found, long position, long length) throws IOException {
        Body body = DiskNames.isNative(root)
                ? Body.file(FileChannel.open(found.path, READ_NO_LINK), position, length)
                : StreamSlice.of(Files.newInputStream(found.path), position, length);
        try {
            // Java cannot stat an open file, so the path is checked again. A file that has only grown, as a log does,
            // is accepted.
            FileStat now = FileStat.of(found.path, unix);
            if (now.identity() != found.stat.identity() || now.size() < found.stat.size()) {
                throw new FileChangedException(found.path, null);
            }
            return body;
        } catch (IOException e) {
            body.close();
            throw e;
        }
    }
}
