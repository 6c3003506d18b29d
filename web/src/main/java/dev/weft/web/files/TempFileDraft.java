package dev.weft.web.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An upload in a hidden temporary file, which a commit renames. The file is in the nearest folder above the target that
 * exists, so a failed upload leaves no new folders behind.
 */
final class TempFileDraft implements ExclusiveDraft {
    /** A disk with less free space than this counts as full. */
    private static final long NEARLY_FULL = 64 * 1024;

    /** The names of the temporary files that this process is still using. */
    private static final Set<String> IN_USE = ConcurrentHashMap.newKeySet();

    private final Path target;
    private final Path folder;
    private final Path temporary;

    private TempFileDraft(Path target) {
        this.target = target;
        this.folder = Objects.requireNonNull(target.getParent());
        this.temporary = nearestExisting(folder).resolve(Names.DRAFT + UUID.randomUUID());
    }

    static boolean isInUse(String name) {
        return IN_USE.contains(name);
    }

    /** Makes a folder and those above it. If that fails, it removes the ones that it made. */
    static void createFolders(Path folder) throws IOException {
        Path existing = nearestExisting(folder);
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            removeFolders(folder, existing);
            throw e;
        }
    }

    static TempFileDraft write(Path target, InputStream content) throws IOException {
        // A rename needs permission only on the folder, so it would replace a file that its owner has made read-only.
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        var draft = new TempFileDraft(target);
        IN_USE.add(String.valueOf(draft.temporary.getFileName()));
        try {
            draft.fill(content);
            return draft;
        } catch (Throwable e) {
            try (draft) {
                if (e instanceof IOException failure && failure.getClass() == IOException.class) {
                    throw blameIfFull(failure, DiskSpace.diskOf(draft.temporary).freeBytes());
                }
                throw e;
            }
        }
    }

    /** The system's messages are in the user's language, so a full disk is also recognized by its free space. */
    static IOException blameIfFull(IOException failure, long room) {
        return room < NEARLY_FULL ? new IOException("No space left on device", failure) : failure;
    }

    /** {@code Files.createTempFile} is not used, because only their owner can read its files. */
    private void fill(InputStream content) throws IOException {
        try (var channel = Files.newByteChannel(temporary, CREATE_NEW, WRITE)) {
            copyOwnerAndPermissions();
            content.transferTo(Channels.newOutputStream(channel));
            if (channel instanceof FileChannel file) {
                // Without this, a crash just after the rename could leave neither the old content nor the new.
                file.force(false);
            }
        }
    }

    /** Gives the temporary file the owner, group and permissions of the file that it will replace, if there is one. */
    private void copyOwnerAndPermissions() throws IOException {
        var view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class, NOFOLLOW_LINKS);
        if (view == null || !Files.exists(target)) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        PosixFileAttributes fresh = view.readAttributes();
        if (!old.permissions().equals(fresh.permissions())) {
            view.setPermissions(old.permissions());
        }
        try {
            if (!old.group().equals(fresh.group())) {
                view.setGroup(old.group());
            }
            if (!old.owner().equals(fresh.owner())) {
                view.setOwner(old.owner());
            }
        } catch (FileSystemException _) {
            // Only root may give a file to another user, or to a group that the process is not in.
        }
    }

    @Override
    public void commit() throws IOException {
        if (Files.isDirectory(target)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        try {
            Files.createDirectories(folder);
            Files.move(temporary, target, ATOMIC_MOVE, REPLACE_EXISTING);
        } catch (IOException e) {
            removeNewFolders();
            throw e;
        }
    }

    @Override
    public boolean commitIfAbsent(String name) throws IOException {
        try {
            Files.createDirectories(folder);
            return linkOrMoveTo(DiskNames.child(folder, name));
        } catch (IOException e) {
            removeNewFolders();
            throw e;
        }
    }

    /** A rename would replace whatever has the name, whereas making a hard link fails if the name is taken. */
    private boolean linkOrMoveTo(Path path) throws IOException {
        try {
            Files.createLink(path, temporary);
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        } catch (FileSystemException | UnsupportedOperationException e) {
            return claimAndMoveTo(path);
        }
    }

    /** For file systems without hard links, such as FAT. An empty file holds the name until the rename. */
    private boolean claimAndMoveTo(Path path) throws IOException {
        try {
            Files.createFile(path);
        } catch (FileAlreadyExistsException e) {
            return false;
        }
        try {
            Files.move(temporary, path, ATOMIC_MOVE, REPLACE_EXISTING);
            return true;
        } catch (IOException e) {
            Files.deleteIfExists(path);
            throw e;
        }
    }

    private void removeNewFolders() {
        removeFolders(folder, Objects.requireNonNull(temporary.getParent()));
    }

    private static Path nearestExisting(Path folder) {
        Path existing = folder;
        while (!Files.isDirectory(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        return existing;
    }

    private static void removeFolders(Path deepest, Path kept) {
        for (Path at = deepest; at != null && !at.equals(kept); at = at.getParent()) {
            try {
                if (Files.isDirectory(at)) {
                    Files.delete(at);
                }
            } catch (IOException e) {
                // Someone else has put something in the folder, so it stays.
                return;
            }
        }
    }

    @Override
    public void close() throws IOException {
        IN_USE.remove(String.valueOf(temporary.getFileName()));
        Files.deleteIfExists(temporary);
    }
}
