package dev.weft.cli;

import dev.weft.protocol.PercentEncoding;
import dev.weft.web.files.FileSource;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.ZipException;

/** The folder, zip or single file that the command serves, opened as a source of files. */
record SiteRoot(Path path, Kind kind, FileSource source) implements Closeable {
    enum Kind {
        FOLDER,
        ZIP,
        SINGLE_FILE
    }

    /** Opens a file as a zip if it is one, unless {@code asFile} is set. */
    static SiteRoot open(Path path, boolean asFile, boolean followLinks) throws IOException {
        var attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (attributes.isDirectory()) {
            if (asFile) {
                throw new IllegalArgumentException("--as-file needs a file, and " + path + " is a folder");
            }
            return new SiteRoot(
                    path, Kind.FOLDER, followLinks ? FileSource.folderFollowingLinks(path) : FileSource.folder(path));
        }
        if (!attributes.isRegularFile()) {
            throw new IOException(path + " is a pipe, a socket or a device: save its content to a file first");
        }
        if (!asFile && Files.isReadable(path)) {
            try {
                return new SiteRoot(path, Kind.ZIP, FileSource.zip(path));
            } catch (ZipException | EOFException e) {
                refuseIfDamagedZip(path, e);
            }
        }
        return new SiteRoot(path, Kind.SINGLE_FILE, new SingleFileSource(path));
    }

    /** Whoever names a zip expects its content, and would not notice that a broken one is shared as a file instead. */
    private static void refuseIfDamagedZip(Path file, IOException failure) throws IOException {
        if (ZipFiles.hasZipName(file) || ZipFiles.startsLikeZip(file)) {
            throw new IOException(
                    file + " cannot be opened as a zip: it is damaged, incomplete or of an unsupported kind ("
                            + FailureMessages.explain(failure) + "). To share the file as it is, add --as-file",
                    failure);
        }
    }

    /**
     * Returns the encoded path that visitors should open, relative to the root's URL. It is empty except for a single
     * file.
     */
    String entryPath() {
        return kind == Kind.SINGLE_FILE ? PercentEncoding.encode(String.valueOf(path.getFileName())) : "";
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
