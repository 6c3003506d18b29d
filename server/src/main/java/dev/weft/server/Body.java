package dev.weft.server;

import dev.weft.bytes.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The content of a response.
 *
 * <p>The server closes a body exactly once, whether it was sent, cut short, or not wanted, as for HEAD. A body with
 * nothing to close (text, bytes, a writer) can serve any number of responses. A body that throws or does not have its
 * declared length never looks whole: the client gets a 500 if nothing was sent yet, and a broken connection otherwise.
 */
public final class Body implements Closeable {
    private static final Body EMPTY = wrap(Bytes.empty());

    /** Produces a body while it is being sent. */
    @FunctionalInterface
    public interface Writer {
        /**
         * Writes the body, which ends when this returns. Writes are buffered until a flush. They block while the client
         * lags, and throw once it has left. This is not called for a response that can have no body.
         */
        void writeTo(OutputStream out) throws Exception;
    }

    /** Puts a stream of its own, such as a compressor, in front of another. */
    @FunctionalInterface
    public interface Wrapper {
        OutputStream wrap(OutputStream out) throws IOException;
    }

    private final Content content;
    private final @Nullable Closeable resource;

    private Body(Content content, @Nullable Closeable resource) {
        this.content = content;
        this.resource = resource;
    }

    public static Body empty() {
        return EMPTY;
    }

    /** Encodes the text as UTF-8. */
    public static Body of(String text) {
        return wrap(Bytes.utf8(text));
    }

    /** Shares the bytes, which must not change afterwards, or not until an {@link #onClose} action has run. */
    public static Body wrap(Bytes bytes) {
        return new Body(new Content.Whole(bytes), null);
    }

    /**
     * Sends what the stream yields as it comes, and closes the stream. The server cannot tell a read that blocks that the
     * client has left: for a stream that may stay quiet, close it from {@link Request#onDisconnect}.
     */
    public static Body stream(InputStream in) {
        return new Body(new Content.Streamed(in, Content.UNKNOWN), once(in));
    }

    /** Sends a stream that has exactly that many bytes, and closes it. */
    public static Body stream(InputStream in, long length) {
        return new Body(new Content.Streamed(in, notNegative(length, "length")), once(in));
    }

    public static Body writer(Writer writer) {
        return new Body(new Content.Written(writer, Content.UNKNOWN), null);
    }

    /** Sends what the writer writes, which must be exactly that many bytes. */
    public static Body writer(long length, Writer writer) {
        return new Body(new Content.Written(writer, notNegative(length, "length")), null);
    }

    /**
     * Opens the file now, and sends it at its present size. A large file goes by {@link FileChannel#transferTo}.
     *
     * @throws IOException if it is missing, unreadable or not a regular file
     */
    public static Body file(Path path) throws IOException {
        // Opening a named pipe would block, and a folder would fail only when it is read.
        if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
            throw new FileSystemException(path.toString(), null, "not a regular file");
        }
        FileChannel file = FileChannel.open(path);
        try {
            return file(file, 0, file.size());
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Sends part of a file, and closes the channel. */
    public static Body file(FileChannel file, long position, long length) {
        return new Body(
                new Content.FileRange(file, notNegative(position, "position"), notNegative(length, "length")),
                once(file));
    }

    /** Returns a body with the same content, whose close closes this one and then runs the action. */
    public Body onClose(Closeable action) {
        return new Body(content, once(() -> {
            try (action) {
                close();
            }
        }));
    }

    /**
     * Returns a body with the same content and length, whose close closes this one and then reports how much of it was
     * written. A file still goes by {@link FileChannel#transferTo}.
     */
    public Body onDelivery(Consumer<Delivery> listener) {
        Delivery delivery = content instanceof Content.Metered metered ? metered.delivery() : new Delivery(content);
        return new Body(new Content.Metered(delivery), resource).onClose(() -> listener.accept(delivery));
    }

    /**
     * Returns a body of unknown length: this one, written through the wrapper's stream. Closing it closes this one.
     *
     * <p>The stream is made when the body is written, and is always closed. If this body fails, what the stream writes
     * as it closes is dropped, so that a part never gets the ending of a whole.
     */
    public Body through(Wrapper wrapper) {
        return new Body(new Content.Wrapped(content, wrapper), resource);
    }

    /** Returns the number of bytes, if that is known in advance. */
    public OptionalLong length() {
        return content.length() == Content.UNKNOWN ? OptionalLong.empty() : OptionalLong.of(content.length());
    }

    /** Writes the content, and closes nothing. */
    public void writeTo(OutputStream out) throws IOException {
        content.writeTo(out);
    }

    /** Reads all the content into memory, and closes the body. */
    public Bytes bytes() throws IOException {
        if (resource == null && content instanceof Content.Whole whole) {
            return whole.bytes();
        }
        try (Body self = this) {
            var out = new ByteArrayOutputStream();
            self.writeTo(out);
            return Bytes.wrap(out.toByteArray());
        }
    }

    /** Reads all the content as UTF-8, and closes the body. */
    public String text() throws IOException {
        return bytes().toString(StandardCharsets.UTF_8);
    }

    /** Releases what the body holds. Only the first call does anything. */
    @Override
    public void close() throws IOException {
        if (resource != null) {
            resource.close();
        }
    }

    Content content() {
        return content;
    }

    /** Returns a body with other content, whose close closes this one. */
    Body withContent(Content other) {
        return new Body(other, resource);
    }

    boolean holdsResource() {
        return resource != null;
    }

    private static Closeable once(Closeable resource) {
        var closed = new AtomicBoolean();
        return () -> {
            if (!closed.getAndSet(true)) {
                resource.close();
            }
        };
    }

    private static long notNegative(long value, String name) {
        if (value < 0) {
            throw new IllegalArgumentException("the " + name + " is negative: " + value);
        }
        return value;
    }
}
