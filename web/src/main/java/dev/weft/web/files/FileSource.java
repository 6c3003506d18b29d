package dev.weft.web.files;

import dev.weft.bytes.Bytes;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A tree of files for {@link StaticFiles}, which calls it from many threads at once. To serve from elsewhere, implement
 * {@link #find} and {@link #list}.
 *
 * <p>A path is a list of names, and the empty list is the root. No name is empty, {@code .} or {@code ..}, or holds a
 * slash or a NUL. An {@link AccessDeniedException} becomes a 403.
 */
public interface FileSource extends Closeable {
    /** Content that has arrived whole, and that nobody can see yet. Closing it before a commit leaves no trace. */
    interface Draft extends Closeable {
        /**
         * Puts the content in its place in one step, and makes the folders that it needs.
         *
         * @throws FileAlreadyExistsException if a folder has the file's name, or a file has the name of a folder above
         *     it
         */
        void commit() throws IOException;

        @Override
        default void close() throws IOException {}
    }

    /**
     * Returns a folder of any file system. It is writable if the file system is. A symbolic link that leads out of the
     * folder counts as missing.
     *
     * @throws IOException if there is no such folder
     */
    static FileSource folder(Path folder) throws IOException {
        return new FolderSource(folder, false);
    }

    /** Returns a {@link #folder} whose symbolic links may lead anywhere, for reading and for writing. */
    static FileSource folderFollowingLinks(Path folder) throws IOException {
        return new FolderSource(folder, true);
    }

    /**
     * Returns the read-only content of a zip or a jar, which is opened again when it has changed.
     *
     * @throws IOException if the file is missing or is not a zip
     */
    static FileSource zip(Path archive) throws IOException {
        return new ZipSource(archive, "");
    }

    /**
     * Returns a read-only folder of resources, such as {@code public}. Where several jars or folders of the loader have
     * it, their files are joined, and the first file of each name wins.
     *
     * @throws IOException if no jar or folder has it
     * @throws IllegalArgumentException for the top folder, which holds the program's classes and settings
     */
    static FileSource classPath(ClassLoader loader, String folder) throws IOException {
        return new ClassPathSource(loader, folder);
    }

    /**
     * Returns a writable tree on the heap, which starts with those files. Their bytes must not change afterwards.
     *
     * @param files by paths such as {@code css/site.css}
     * @throws IllegalArgumentException if a path leaves the root, or is needed for both a file and a folder
     */
    static FileSource memory(Map<String, Bytes> files) {
        return new MemorySource(files);
    }

    /** Returns the file or folder as it is now. */
    Optional<FileEntry> find(List<String> path) throws IOException;

    /** Returns the entries of a folder, in any order. */
    List<FileEntry> list(List<String> folder) throws IOException;

    /** Whether {@link #stage}, {@link #createFolder} and {@link #delete} are supported. */
    default boolean isWritable() {
        return false;
    }

    /** Reads an upload to its end, and keeps it out of sight until it is committed. A failure leaves no trace. */
    default Draft stage(List<String> path, InputStream content) throws IOException {
        throw new UnsupportedOperationException("this source is read-only");
    }

    /**
     * Makes a folder, and those above it.
     *
     * @throws FileAlreadyExistsException if a file is in the way
     */
    default void createFolder(List<String> path) throws IOException {
        throw new UnsupportedOperationException("this source is read-only");
    }

    /**
     * Removes a file or an empty folder, other than the root.
     *
     * @throws DirectoryNotEmptyException if the folder holds anything
     */
    default void delete(List<String> path) throws IOException {
        throw new UnsupportedOperationException("this source is read-only");
    }

    /**
     * Releases the archives that the source holds open. A source that lives as long as the program need not be closed.
     */
    @Override
    default void close() throws IOException {}
}
