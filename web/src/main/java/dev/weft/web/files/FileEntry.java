package dev.weft.web.files;

import dev.weft.server.Body;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file or a folder of a {@link FileSource}, as it was when it was found. Immutable. */
public final class FileEntry {
    /** Opens the content of a file, any number of times. */
    @FunctionalInterface
    public interface Opener {
        /** Returns a part that lies within the file, as a body of that length, which the caller closes. */
        Body open(long position, long length) throws IOException;
    }

    private static final Instant LAST_DATE = Instant.ofEpochSecond(253_402_300_799L);

    private final String name;
    private final long size;
    private final Instant modified;
    private final String version;
    private final @Nullable Opener opener;
    private final boolean link;

    /** A folder's version, unless it is empty, tells it from every other folder, however links lead to it. */
    FileEntry(String name, long size, Instant modified, String version, @Nullable Opener opener) {
        this(name, size, modified, version, opener, false);
    }

    private FileEntry(String name, long size, Instant modified, String version, @Nullable Opener opener, boolean link) {
        this.link = link;
        this.name = name;
        this.size = size;
        this.modified =
                modified.isBefore(Instant.EPOCH) ? Instant.EPOCH : modified.isAfter(LAST_DATE) ? LAST_DATE : modified;
        this.version = version;
        this.opener = opener;
    }

    /**
     * Describes a file.
     *
     * @param version differs whenever the content does, and becomes the strong ETag
     * @throws IllegalArgumentException if the size is negative, or the version is not ASCII letters, digits and {@code
     *     -_.:+/=}
     */
    public static FileEntry file(String name, long size, Instant modified, String version, Opener opener) {
        if (size < 0) {
            throw new IllegalArgumentException("the size is negative: " + size);
        }
        if (version.isEmpty()
                || !version.chars()
                        .allMatch(c -> c < 128 && (Character.isLetterOrDigit(c) || "-_.:+/=".indexOf(c) >= 0))) {
            throw new IllegalArgumentException("a version is letters, digits and -_.:+/=, unlike \"" + version + '"');
        }
        return new FileEntry(name, size, modified, version, Objects.requireNonNull(opener));
    }

    public static FileEntry folder(String name, Instant modified) {
        return new FileEntry(name, 0, modified, "", null);
    }

    /** Returns the last name of the path, which is empty for the root. */
    public String name() {
        return name;
    }

    public boolean isFolder() {
        return opener == null;
    }

    /** Returns the number of bytes, which is 0 for a folder. */
    public long size() {
        return size;
    }

    /** Returns the time of the last change, kept within the years 1970 to 9999. */
    public Instant modified() {
        return modified;
    }

    /**
     * Opens a part of the file. The caller closes the body.
     *
     * @throws IllegalStateException for a folder
     * @throws IndexOutOfBoundsException unless the part lies within the file
     */
    public Body open(long position, long length) throws IOException {
        if (opener == null) {
            throw new IllegalStateException(name + " is a folder");
        }
        Objects.checkFromIndexSize(position, length, size);
        return opener.open(position, length);
    }

    /** Returns this compressed copy with a tag that starts with its original's version. */
    FileEntry asCopyOf(FileEntry original) {
        return new FileEntry(name, size, modified, original.version + '~' + version, opener);
    }

    /** Whether the tag is that of a {@linkplain #asCopyOf copy} of this version. */
    boolean hasCopyTagged(String tag) {
        return tag.startsWith('"' + version + '~');
    }

    FileEntry asLink() {
        return new FileEntry(name, size, modified, version, opener, true);
    }

    /** Whether a listing came to this through a symbolic link. */
    boolean isLink() {
        return link;
    }

    String version() {
        return version;
    }

    String entityTag() {
        return '"' + version + '"';
    }
}
