package dev.weft.web.compression;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.jspecify.annotations.Nullable;

/** A request's body with one coding undone. Bad data is a 400, while a failure of the connection stays what it was. */
final class DecodedBody extends InputStream {
    static final String STRAY_BYTES = "stray bytes follow its end";

    // A size limit counts what comes out, so data that yields nothing needs a bound of its own.
    // A flush after every byte stays below this one.
    private static final long SLACK = 1024 * 1024;
    private static final long MOST_INPUT_PER_BYTE = 32;

    /** Any ratio passes up to here, so that it never refuses a body that could be read whole by default. */
    private static final long FREE_OUTPUT = 10 * 1024 * 1024;

    private final Coding coding;
    private final int maxRatio;
    private final Encoded encoded;

    /** What the client sent. The ratio counts from there, or two codings in a row would square it. */
    private final Encoded sent;

    private @Nullable InputStream decoder;
    private long yielded;

    DecodedBody(InputStream source, Coding coding, int maxRatio) {
        this.coding = coding;
        this.maxRatio = maxRatio;
        this.encoded = new Encoded(source);
        this.sent = source instanceof DecodedBody outer ? outer.sent : encoded;
    }

    @Override
    public int read() throws IOException {
        return readOne(this);
    }

    @Override
    public int read(byte[] target, int offset, int most) throws IOException {
        int count;
        try {
            if (decoder == null) {
                decoder = open();
            }
            count = decoder.read(target, offset, most);
            if (count < 0) {
                // A decoder may take a broken connection for the end, or stop short of it.
                encoded.rethrowFailure();
                if (encoded.read() >= 0) {
                    throw new IOException(STRAY_BYTES);
                }
            }
        } catch (IOException e) {
            encoded.rethrowFailure();
            String cause = e instanceof EOFException ? "it ends too early" : e.getMessage();
            throw new HttpException(
                    Status.BAD_REQUEST,
                    "The body is not " + coding.name() + " as Content-Encoding says: " + cause + ".",
                    e);
        }
        yielded += Math.max(count, 0);
        if (yielded > FREE_OUTPUT && yielded / maxRatio > sent.taken) {
            throw new HttpException(
                    Status.CONTENT_TOO_LARGE,
                    "The body inflates to more than " + maxRatio
                            + " times its size (maxInflationRatio): send it uncompressed.");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        try (encoded) {
            if (decoder != null) {
                decoder.close();
            }
        }
    }

    /** Some clients name a coding on every request, also on those with no body. */
    private InputStream open() throws IOException {
        var peeking = new PushbackInputStream(encoded);
        int first = peeking.read();
        if (first < 0) {
            return nullInputStream();
        }
        peeking.unread(first);
        return coding.decode(peeking);
    }

    static int readOne(InputStream in) throws IOException {
        var one = new byte[1];
        return in.readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
    }

    private final class Encoded extends FilterInputStream {
        private long taken;
        private @Nullable IOException failure;

        Encoded(InputStream source) {
            super(source);
        }

        @Override
        public int read() throws IOException {
            return readOne(this);
        }

        @Override
        public int read(byte[] target, int offset, int most) throws IOException {
            if (taken > SLACK + MOST_INPUT_PER_BYTE * yielded) {
                throw new HttpException(
                        Status.CONTENT_TOO_LARGE,
                        "The body's " + coding.name() + " data yields only " + yielded + " bytes from " + taken + ".");
            }
            try {
                int count = in.read(target, offset, most);
                taken += Math.max(count, 0);
                return count;
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }

        /** Never 0, since a decoder may take that to mean that no further member follows. */
        @Override
        public int available() throws IOException {
            return Math.max(1, in.available());
        }

        void rethrowFailure() throws IOException {
            if (failure != null) {
                throw failure;
            }
        }
    }
}
