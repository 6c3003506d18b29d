package dev.weft.web.files;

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
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;

/** An upload under a hidden name, in the nearest folder above its target that exists. */
final class TempFileDraft implements FileSource.Draft {
    private static final long LEAST_ROOM = 64 * 1024;

    private final Path target;
    private final Path folder;
    private final Path temporary;

    private TempFileDraft(Path target) {
        this.target = target;
        this.folder = Objects.requireNonNull(target.getParent());
        this.temporary = nearestExisting(folder).resolve(Names.DRAFT + UUID.randomUUID());
    }

    /** Makes a folder and those above it, or none of them. */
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
        // A rename asks only the folder, and would replace a file that its owner has protected.
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        var draft = new TempFileDraft(target);
        try {
            draft.fill(content);
            return draft;
        } catch (Throwable e) {
            try (draft) {
                if (e instanceof IOException failure && failure.getClass() == IOException.class) {
                    throw blameIfFull(failure, draft.room());
                }
                throw e;
            }
        }
    }

    /** The system words its errors in the user's language, so a full disk is also told by the room that is left. */
    static IOException blameIfFull(IOException failure, long room) {
        return room < LEAST_ROOM ? new IOException("No space left on device", failure) : failure;
    }

    private long room() {
        try {
            var store = Files.getFileStore(temporary);
            return store.getTotalSpace() == 0 ? Long.MAX_VALUE : store.getUsableSpace();
        } catch (IOException e) {
            return Long.MAX_VALUE;
        }
    }

    /** Not {@code Files.createTempFile}, whose files only their owner can read. */
    private void fill(InputStream content) throws IOException {
        try (var channel = Files.newByteChannel(temporary, CREATE_NEW, WRITE)) {
            var permissions = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
            if (permissions != null && Files.exists(target)) {
                var old = Files.getPosixFilePermissions(target);
                if (!old.equals(permissions.readAttributes().permissions())) {
                    permissions.setPermissions(old);
                }
            }
            content.transferTo(Channels.newOutputStream(channel));
            if (channel instanceof FileChannel file) {
                // Or a crash just after the rename could leave neither the old content nor the new.
                file.force(false);
            }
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
            removeFolders(folder, Objects.requireNonNull(temporary.getParent()));
            throw e;
        }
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
                // Someone else has put something in it.
                return;
            }
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(temporary);
    }
}
