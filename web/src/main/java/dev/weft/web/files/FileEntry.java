package dev.weft.web.files;

import dev.weft.server.Body;
import java.io.EOFException;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.function.IntSupplier;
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
    private final Metadata metadata;

    /**
     * What the built-in sources know about an entry beyond its public properties.
     *
     * @param changed the latest time at which the content may have changed, which no tool can set back
     * @param permissions gives the Unix permission bits, or 0 if they are unknown
     * @param isLink whether a listing reached the entry through a symbolic link
     */
    record Metadata(Instant changed, IntSupplier permissions, boolean isLink) {
        static final Metadata UNKNOWN = new Metadata(Instant.MAX, () -> 0, false);
    }

    FileEntry(String name, long size, Instant modified, String version, @Nullable Opener opener) {
        this(name, size, modified, version, opener, Metadata.UNKNOWN);
    }

    /** A folder has no opener. Its version is empty, or else identifies the folder whichever link leads to it. */
    FileEntry(String name, long size, Instant modified, String version, @Nullable Opener opener, Metadata metadata) {
        this.name = name;
        this.size = size;
        this.modified =
                modified.isBefore(Instant.EPOCH) ? Instant.EPOCH : modified.isAfter(LAST_DATE) ? LAST_DATE : modified;
        this.version = version;
        this.opener = opener;
        this.metadata = metadata;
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

    /** Describes a folder. */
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

    /** Reads up to {@code maxLength} bytes, or fewer at the end of the file. */
    byte[] read(long position, int maxLength) throws IOException {
        try (Body part = open(position, Math.min(maxLength, size - position))) {
            return part.bytes().toArray();
        } catch (EOFException e) {
            throw new FileChangedException(name, e);
        }
    }

    String version() {
        return version;
    }

    Instant changed() {
        return metadata.changed;
    }

    /** Returns the Unix permission bits, or the usual ones if the source has none. */
    int permissions() {
        int known = metadata.permissions.getAsInt();
        int usual = isFolder() ? 0755 : 0644;
        return known == 0 ? usual : known;
    }

    boolean isLink() {
        return metadata.isLink;
    }
}
