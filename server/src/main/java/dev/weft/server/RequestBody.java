package dev.weft.server;

import dev.weft.bytes.Bytes;
import dev.weft.server.internal.exchange.Call;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The one changing part of a request: how much of its body has been read. Derived requests share it. */
final class RequestBody {
    private static final int FIRST_CAPACITY = 8 * 1024;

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

    RequestBody(InputStream source) {
        this.call = null;
        this.length = OptionalLong.empty();
        this.source = source;
    }

    OptionalLong length() {
        return length;
    }

    Bytes bytes(BodyLimits limits) throws IOException {
        byte[] content = whole;
        if (content == null) {
            if (streamed > 0) {
                throw new IllegalStateException("the body cannot be read whole: some was already read as a stream");
            }
            limits.checkWhole(length.orElse(0));
            content = readAll(limits);
            whole = content;
        }
        limits.checkWhole(content.length);
        return Bytes.wrap(content);
    }

    InputStream stream(BodyLimits limits) {
        byte[] content = whole;
        limits.checkStreamed(content == null ? length.orElse(0) : content.length);
        return content == null ? new Counted(limits) : new ByteArrayInputStream(content);
    }

    /** The array grows with what arrives, so a declared length alone claims no memory. */
    private byte[] readAll(BodyLimits limits) throws IOException {
        // The byte beyond the last is room to learn of the end, or of too much.
        long room = length.orElse(limits.mostWhole()) + 1;
        var content = new byte[(int) Math.min(room, FIRST_CAPACITY)];
        int size = 0;
        try {
            for (int count; (count = source().read(content, size, content.length - size)) >= 0; ) {
                size += count;
                limits.checkWhole(size);
                if (size == content.length) {
                    content = Arrays.copyOf(content, (int) Math.min(room, 2L * size));
                }
            }
        } catch (IOException | RuntimeException e) {
            // Whoever tries again gets the body from its start, and never a part for the whole.
            var rewound = new PushbackInputStream(source(), size + 1);
            rewound.unread(content, 0, size);
            source = rewound;
            throw e;
        }
        return Arrays.copyOf(content, size);
    }

    private InputStream source() {
        if (source == null) {
            source = call == null || length.orElse(1) == 0 ? InputStream.nullInputStream() : call.openBody();
        }
        return source;
    }

    /** A view of the source. Closing it leaves the source open for the next reader. */
    private final class Counted extends InputStream {
        private final BodyLimits limits;

        Counted(BodyLimits limits) {
            this.limits = limits;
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
            limits.checkStreamed(streamed);
        }
    }
}
