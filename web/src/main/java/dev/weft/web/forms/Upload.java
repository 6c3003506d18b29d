package dev.weft.web.forms;

import dev.weft.protocol.MediaType;
import dev.weft.web.multipart.BodyPart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that came with a form. Immutable. It is at its path once the form has been extracted, and not before. */
public final class Upload {
    /** Says where a file goes. */
    @FunctionalInterface
    public interface Destination {
        /**
         * Returns a path in a folder that exists, without creating the file. It may throw an {@link
         * dev.weft.server.HttpException} to refuse the request.
         *
         * <p>Under a locale such as {@code LC_ALL=C}, the JVM cannot make a path of a name that is not ASCII. If this
         * method fails for that reason, it is called again with the name percent-encoded, and the file is stored under
         * the real name in UTF-8.
         *
         * @param field the name of the form's field, which is any text of the client's under {@link Form.Builder#otherFiles}
         * @param fileName a {@linkplain BodyPart#fileName safe base name}, though the client chose it and its extension
         */
        Path pathFor(String field, String fileName) throws IOException;
    }

    private final String field;
    private final String fileName;
    private final @Nullable MediaType contentType;
    private final Path path;
    private final long size;

    Upload(BodyPart part, Path path, long size) {
        this.field = part.name();
        this.fileName = part.fileName().orElseThrow();
        this.contentType = part.contentType().orElse(null);
        this.path = path;
        this.size = size;
    }

    /** Returns the name of the form's field. */
    public String field() {
        return field;
    }

    /** Returns the {@linkplain BodyPart#fileName safe base name}. */
    public String fileName() {
        return fileName;
    }

    /** Returns what the client says that the file is. */
    public Optional<MediaType> contentType() {
        return Optional.ofNullable(contentType);
    }

    /** Returns what the {@link Destination} chose. */
    public Path path() {
        return path;
    }

    /** Returns the number of bytes. */
    public long size() {
        return size;
    }

    @Override
    public String toString() {
        return fileName + " (" + size + " bytes)";
    }
}
