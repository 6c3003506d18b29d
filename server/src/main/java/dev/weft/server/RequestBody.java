package dev.weft.server;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.internal.Call;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The one changing part of a request: how much of its body has been read. Derived requests share it. */
final class RequestBody {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final @Nullable Call call;
    private final OptionalLong length;
    private @Nullable InputStream source;
    private long streamed;
    private volatile byte @Nullable [] whole;

    RequestBody(Call call) {
        this.call = call;
        this.length = call.bodyLength();
    }

    RequestBody(Bytes bytes) {
        this.call = null;
        this.length = OptionalLong.of(bytes.length());
        this.whole = bytes.toArray();
    }

    RequestBody(InputStream source, RequestBody original) {
        this.call = original.call;
        this.length = OptionalLong.empty();
        this.source = source;
    }

    /** Returns the call that the request came from, if it came from a client. */
    @Nullable
    Call call() {
        return call;
    }

    OptionalLong length() {
        return length;
    }

    Headers trailers() {
        return call == null ? Headers.empty() : call.trailers();
    }

    Bytes bytes(long limit) throws IOException {
        int most = (int) Math.min(limit, LARGEST_ARRAY);
        byte[] content = whole;
        if (content == null) {
            if (streamed > 0) {
                throw new IllegalStateException("the body cannot be read whole: some was already read as a stream");
            }
            check(length.orElse(0), most);
            // This grows with what arrives, so a declared length alone claims no memory.
            content = source().readNBytes((int) length.orElse(most + 1L));
            if (content.length > most) {
                var rewound = new PushbackInputStream(source(), content.length);
                rewound.unread(content);
                source = rewound;
            } else {
                whole = content;
            }
        }
        check(content.length, most);
        return Bytes.wrap(content);
    }

    InputStream stream(long limit) {
        byte[] content = whole;
        if (content != null) {
            check(content.length, limit);
            return new ByteArrayInputStream(content);
        }
        check(length.orElse(0), limit);
        return new Counted(limit);
    }

    private InputStream source() {
        if (source == null) {
            source = call == null || length.orElse(1) == 0 ? InputStream.nullInputStream() : call.openBody();
        }
        return source;
    }

    private static void check(long size, long limit) {
        if (size > limit) {
            throw new HttpException(
                    Status.CONTENT_TOO_LARGE, "The body passes the limit of " + limit + " bytes (maxBodySize).");
        }
    }

    /** A view of the source. Closing it leaves the source open for the next reader. */
    private final class Counted extends InputStream {
        private final long limit;

        Counted(long limit) {
            this.limit = limit;
        }

        @Override
        public int read() throws IOException {
            int value = source().read();
            count(value < 0 ? 0 : 1);
            return value;
        }

        @Override
        public int read(byte[] target, int offset, int most) throws IOException {
            int count = source().read(target, offset, most);
            count(Math.max(count, 0));
            return count;
        }

        @Override
        public int available() throws IOException {
            return source().available();
        }

        private void count(int bytes) {
            streamed += bytes;
            check(streamed, limit);
        }
    }
}
