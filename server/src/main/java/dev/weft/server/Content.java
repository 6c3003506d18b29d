package dev.weft.server;

import dev.weft.bytes.Bytes;
import dev.weft.server.internal.exchange.FileCopy;
import dev.weft.server.internal.exchange.ResponseStream;
import dev.weft.server.internal.files.Validators;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** Where the bytes of a {@link Body} come from. */
sealed interface Content {
    long UNKNOWN = -1;

    /** Returns the number of bytes, or {@link #UNKNOWN}. */
    long length();

    void writeTo(OutputStream out) throws IOException;

    /** Writes to a client, which some content can do with fewer copies. */
    default void send(ResponseStream out) throws IOException {
        writeTo(out);
    }

    /** Returns the validators of the file that this content comes from, if that is one of {@link Response#file}. */
    default @Nullable Validators validators() {
        return null;
    }

    record Whole(Bytes bytes) implements Content {
        @Override
        public long length() {
            return bytes.length();
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            bytes.writeTo(out);
        }

        @Override
        public void send(ResponseStream out) throws IOException {
            out.write(bytes);
        }
    }

    record Streamed(InputStream in, long length) implements Content {
        @Override
        public void writeTo(OutputStream out) throws IOException {
            var buffer = new byte[Math.clamp(length == UNKNOWN ? Long.MAX_VALUE : length, 1, ResponseStream.BUFFER)];
            long total = 0;
            for (int count; (count = in.read(buffer)) >= 0; ) {
                out.write(buffer, 0, count);
                total += count;
                // The next read may block, and the client should not wait for what is already here.
                if (total != length && in.available() == 0) {
                    out.flush();
                }
            }
        }
    }

    record Written(Body.Writer writer, long length) implements Content {
        @Override
        public void writeTo(OutputStream out) throws IOException {
            try {
                writer.writeTo(out);
            } catch (IOException | RuntimeException e) {
                throw e;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw (IOException) new InterruptedIOException("the body's writer was interrupted").initCause(e);
            } catch (Exception e) {
                throw new IOException("the body's writer failed", e);
            }
        }
    }

    record Wrapped(Content inner, Body.Wrapper wrapper) implements Content {
        @Override
        public @Nullable Validators validators() {
            return inner.validators();
        }

        @Override
        public long length() {
            return UNKNOWN;
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            var outlet = new DetachableOutputStream(out);
            try (OutputStream wrapping = wrapper.wrap(outlet)) {
                try {
                    inner.writeTo(new DetachableOutputStream(wrapping));
                } catch (Throwable e) {
                    outlet.detach();
                    throw e;
                }
            }
        }
    }

    record Metered(Delivery delivery) implements Content {
        @Override
        public @Nullable Validators validators() {
            return delivery.content().validators();
        }

        @Override
        public long length() {
            return delivery.content().length();
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            delivery.writeTo(out);
        }

        @Override
        public void send(ResponseStream out) throws IOException {
            delivery.send(out);
        }
    }

    /** The content of {@link Response#file}, which {@link FileResponses} narrows to what the request asks for. */
    record WholeFile(FileRange bytes, Validators validators) implements Content {
        @Override
        public long length() {
            return bytes.length();
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            bytes.writeTo(out);
        }

        @Override
        public void send(ResponseStream out) throws IOException {
            bytes.send(out);
        }
    }

    record FileRange(FileChannel file, long position, long length) implements Content {
        /** Up to here, sharing one write with the head saves more than a copy costs. */
        static final int SMALL = 16 * 1024;

        @Override
        public void writeTo(OutputStream out) throws IOException {
            FileCopy.copy(file, position, length, out);
        }

        @Override
        public void send(ResponseStream out) throws IOException {
            if (length <= SMALL) {
                writeTo(out);
            } else {
                out.transfer(file, position, length);
            }
        }
    }
}
