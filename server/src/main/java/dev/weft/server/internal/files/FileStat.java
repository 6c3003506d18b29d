package dev.weft.server.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The state of a path, as one system call reports it without following a link.
 *
 * @param mode the type and the permissions, in the bits that Unix uses. Other systems report no permissions.
 * @param changed on Unix, the time of the inode's last change. Unlike {@code modified}, no tool can set it back.
 * @param identity differs between a file and another that a rename puts in its place
 */
public record FileStat(int mode, long size, Instant modified, Instant changed, long identity) {
    /** The longest tick of the clock that file systems take their times from. */
    public static final Duration TICK = Duration.ofMillis(20);

    private static final int TYPE_BITS = 0xF000;
    private static final int FOLDER = 0x4000;
    private static final int FILE = 0x8000;
    private static final int LINK = 0xA000;
    private static final long MIX = 0x9E3779B97F4A7C15L;

    public static boolean isUnix(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault())
                && path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    public static FileStat of(Path path, boolean unix) throws IOException {
        if (!unix) {
            var basic = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            // Windows reports a junction as both a folder and "other".
            boolean link = basic.isSymbolicLink() || (basic.isDirectory() && basic.isOther());
            int type = link ? LINK : basic.isDirectory() ? FOLDER : basic.isRegularFile() ? FILE : 0;
            Instant modified = basic.lastModifiedTime().toInstant();
            return new FileStat(type, basic.size(), modified, modified, Objects.hashCode(basic.fileKey()));
        }
        Map<String, Object> all =
                Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,creationTime,ino", NOFOLLOW_LINKS);
        return new FileStat(
                (int) get(all, "mode"),
                (long) get(all, "size"),
                ((FileTime) get(all, "lastModifiedTime")).toInstant(),
                ((FileTime) get(all, "ctime")).toInstant(),
                (long) get(all, "ino") * MIX + ((FileTime) get(all, "creationTime")).to(TimeUnit.NANOSECONDS));
    }

    /** Returns the state of what the path leads to, which for anything but a link is the path's own. */
    public static FileStat ofTarget(Path path, boolean unix) throws IOException {
        FileStat stat = of(path, unix);
        return stat.isLink() ? of(path.toRealPath(), unix) : stat;
    }

    public boolean isFolder() {
        return (mode & TYPE_BITS) == FOLDER;
    }

    public boolean isFile() {
        return (mode & TYPE_BITS) == FILE;
    }

    public boolean isLink() {
        return (mode & TYPE_BITS) == LINK;
    }

    public int permissions() {
        return mode & 0777;
    }

    /**
     * Waits until the clock tick of the last change is over, and returns whether it had to wait. Two writes in one tick
     * would have the same version, but any write after the wait gets a new one.
     */
    public boolean awaitNextTick() {
        Instant end = changed.plus(TICK);
        boolean waited = false;
        for (Instant now = Instant.now();
                now.isBefore(end)
                        && !now.isBefore(changed.minus(TICK))
                        && !Thread.currentThread().isInterrupted();
                now = Instant.now()) {
            LockSupport.parkNanos(Duration.between(now, end).toNanos());
            waited = true;
        }
        return waited;
    }

    public String version() {
        long hash = identity;
        hash = hash * MIX + modified.getEpochSecond() * 1_000_000_000 + modified.getNano();
        hash = hash * MIX + changed.getEpochSecond() * 1_000_000_000 + changed.getNano();
        return Long.toHexString(size) + '-' + Long.toHexString(hash);
    }

    private static Object get(Map<String, Object> attributes, String name) {
        return Objects.requireNonNull(attributes.get(name));
    }
}
