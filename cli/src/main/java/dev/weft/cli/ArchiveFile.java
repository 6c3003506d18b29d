package dev.weft.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * The file that {@code weft pack} writes. The archive goes to a temporary file, which is synced and then renamed. So a
 * failure or a crash leaves an earlier archive as it was, and a server never sees half of the new one.
 */
record ArchiveFile(Path path) {
    /** As many links in a row as Linux follows. */
    private static final int MAX_LINKS = 40;

    /** Whether the other path is this file, or a link that will lead to it once it has been written. */
    boolean isAt(Path other) throws IOException {
        if (Files.exists(other)) {
            return Files.isRegularFile(path) && Files.isSameFile(other, path);
        }
        return !Files.exists(path) && resolveLinks(other).equals(resolveLinks(path));
    }

    /**
     * Fails if writing would destroy anything but a zip. An empty file, as {@code mktemp} makes, has nothing to lose.
     */
    void checkCanBeReplaced() throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException(path + " is a folder: give -o the name of the zip to write");
        }
        if (hasContent() && !ZipFiles.startsLikeZip(path) && !opensAsZip()) {
            throw new IOException(path + " is not a zip, so it is not replaced: remove it, or give -o another name");
        }
    }

    /**
     * Checks a file that was found in a folder that is being packed. If {@code weft pack} wrote it, it is the result of
     * an earlier run. Any other zip, such as a download or a Word document, is one of the sources.
     */
    void checkIsNoSource(Path folder) throws IOException {
        if (hasContent() && !ZipFiles.startsLikePackedArchive(path)) {
            throw new IOException(path + " is among the files of " + folder
                    + ", and weft pack did not write it: remove it, or give -o another name");
        }
    }

    void write(Archive.Content archive) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            // A pipe or a device is written to, because a rename would replace it.
            try (OutputStream out = Files.newOutputStream(path)) {
                archive.copyTo(out);
            }
            return;
        }
        Path target = resolveLinks(path);
        Path folder = Objects.requireNonNull(target.getParent());
        Files.createDirectories(folder);
        if (!Files.isWritable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
        Path temporary = folder.resolve(".weft-pack-" + UUID.randomUUID());
        temporary.toFile().deleteOnExit();
        try {
            writeAndSync(archive, temporary, target);
            Files.move(temporary, target, ATOMIC_MOVE);
            syncFolder(folder);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private boolean hasContent() throws IOException {
        return Files.isRegularFile(path) && Files.size(path) > 0;
    }

    /** Finds the zips that start with something else, such as a jar with a launcher script in front. */
    private boolean opensAsZip() throws IOException {
        try (var _ = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            return true;
        } catch (ZipException | EOFException e) {
            return false;
        }
    }

    /** Works like {@code toRealPath}, but also for a file that does not exist yet, and for a link to one. */
    private static Path resolveLinks(Path path) throws IOException {
        if (Files.exists(path)) {
            return path.toRealPath();
        }
        Path at = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(at); links++) {
            if (links == MAX_LINKS) {
                throw new IOException(path + " is a link that leads back to itself");
            }
            at = at.resolveSibling(Files.readSymbolicLink(at));
        }
        Path folder = at.getParent();
        return folder != null && Files.exists(folder) ? folder.toRealPath().resolve(at.getFileName()) : at;
    }

    private static void writeAndSync(Archive.Content archive, Path temporary, Path target) throws IOException {
        try (FileChannel channel = createLike(target, temporary)) {
            archive.copyTo(Channels.newOutputStream(channel));
            channel.force(true);
        }
    }

    /** Creates the temporary file with the owner, group and mode of the file that it will replace, if there is one. */
    private static FileChannel createLike(Path target, Path temporary) throws IOException {
        if (!Files.exists(target) || Files.getFileAttributeView(target, PosixFileAttributeView.class) == null) {
            return FileChannel.open(temporary, CREATE_NEW, WRITE);
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        // The file starts private, so that nobody can open it before it has the old file's mode.
        var ownerOnly = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));
        FileChannel channel = FileChannel.open(temporary, Set.of(CREATE_NEW, WRITE), ownerOnly);
        var view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException e) {
            // Only root can give a file away. The archive then belongs to the user who packs it.
        }
        try {
            view.setPermissions(old.permissions());
        } catch (FileSystemException e) {
            // Some file systems, such as FAT, give all files the same mode and refuse to set one.
        }
        return channel;
    }

    /** Makes the rename survive a crash. */
    private static void syncFolder(Path folder) {
        try (var channel = FileChannel.open(folder, READ)) {
            channel.force(true);
        } catch (IOException e) {
            // Windows cannot open a folder. A crash there may bring back the old archive, but never half of one.
        }
    }
}
