package dev.weft.server;

import dev.weft.bytes.Bytes;
import dev.weft.server.internal.exchange.Call;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A request's body, and how much of it has been read. Derived requests share it, so it also holds their {@link RequestState}.
 * The methods that read take the request's call, from which a body with no source of its own comes.
 */
final class RequestBody {
    private static final int SKIP_STEP = 8 * 1024;
    private static final int FIRST_CAPACITY = 8 * 1024;

    private final OptionalLong length;
    private @Nullable InputStream source;
    private volatile byte @Nullable [] whole;
    private volatile @Nullable RequestState state;
    private long streamed;

    /** Whether a stream has read the body to its end, so that its bytes are gone. */
    private boolean spent;

    /** Whether a filter has put another body in this one's place, which may be reading from this one. */
    private boolean replaced;

    private RequestBody(OptionalLong length, @Nullable InputStream source, byte @Nullable [] whole) {
        this.length = length;
        this.source = source;
        this.whole = whole;
    }

    static RequestBody of(Call call) {
        return new RequestBody(call.bodyLength(), null, null);
    }

    static RequestBody of(Bytes bytes) {
        return new RequestBody(OptionalLong.of(bytes.length()), null, bytes.toArray());
    }

    static RequestBody of(InputStream source) {
        return new RequestBody(OptionalLong.empty(), source, null);
    }

    /** Returns a body with this one's unread bytes and a state of its own, which can be streamed only once, as a client's can. */
    RequestBody asReceived(@Nullable Call call) {
        byte[] content = whole;
        return new RequestBody(length, content == null ? source(call) : new ByteArrayInputStream(content), null);
    }

    /** Returns this body as it is, or a copy with no state if it is held whole. */
    RequestBody withoutState() {
        byte[] content = whole;
        return content == null ? this : new RequestBody(length, null, content);
    }

    /** Passes this body's state on to the body that takes its place, and returns that. */
    RequestBody replaceWith(RequestBody next, Call call) {
        replaced = true;
        next.state = state(call);
        return next;
    }

    synchronized RequestState state(@Nullable Call call) {
        RequestState present = state;
        if (present == null) {
            present = new RequestState(call != null);
            state = present;
        }
        return present;
    }

    @Nullable
    RequestState stateIfPresent() {
        return state;
    }

    /** Learns that a request with this body has been given other limits, which also hold for the bodies that it has replaced. */
    void noteLimits(BodyLimits limits) {
        RequestState present = state;
        if (present != null && !replaced) {
            present.setInnermostLimits(limits);
        }
    }

    OptionalLong length() {
        return length;
    }

    Bytes bytes(@Nullable Call call, BodyLimits limits) throws IOException {
        byte[] content = whole;
        if (content == null) {
            if (streamed > 0) {
                throw new IllegalStateException("the body cannot be read whole: some was already read as a stream");
            }
            limits.checkWhole(length.orElse(0));
            content = readAll(source(call), limits);
            whole = content;
        }
        limits.checkWhole(content.length);
        return Bytes.wrap(content);
    }

    InputStream stream(@Nullable Call call, BodyLimits limits) {
        byte[] content = whole;
        checkStreamed(limits, content == null ? length.orElse(0) : content.length);
        return content == null ? new CountingStream(call, limits) : new ByteArrayInputStream(content);
    }

    /** Discards what is left, within the limit of a body that is read whole. */
    void skip(@Nullable Call call, BodyLimits limits) throws IOException {
        try (InputStream rest = stream(call, limits)) {
            limits.checkWhole(length().orElse(0));
            long total = 0;
            for (long count; (count = rest.skip(SKIP_STEP)) > 0; ) {
                total += count;
                limits.checkWhole(total);
            }
        }
    }

    /** A decoder reads this body under the limits of its own place, which must not undercut a larger one from further in. */
    private void checkStreamed(BodyLimits limits, long size) {
        RequestState present = state;
        BodyLimits inner = replaced && present != null ? present.innermostLimits() : null;
        (inner != null && inner.streamed() > limits.streamed() ? inner : limits).checkStreamed(size);
    }

    /** The array grows with what arrives, so a declared length alone claims no memory. */
    private byte[] readAll(InputStream in, BodyLimits limits) throws IOException {
        // One byte more than the body may have is room to learn of its end, or that it is too long.
        long room = length.orElse(limits.mostWhole()) + 1;
        var content = new byte[(int) Math.min(room, FIRST_CAPACITY)];
        int size = 0;
        try {
            for (int count; (count = in.read(content, size, content.length - size)) >= 0; ) {
                size += count;
                limits.checkWhole(size);
                if (size == content.length) {
                    content = Arrays.copyOf(content, (int) Math.min(room, 2L * size));
                }
            }
        } catch (IOException | RuntimeException e) {
            // Whoever tries again must get the body from its start, and not take the rest for the whole.
            var rewound = new PushbackInputStream(in, size + 1);
            rewound.unread(content, 0, size);
            source = rewound;
            throw e;
        }
        return Arrays.copyOf(content, size);
    }

    private InputStream source(@Nullable Call call) {
        if (source == null) {
            source = call == null || length.orElse(1) == 0 ? InputStream.nullInputStream() : call.openBody();
        }
        return source;
    }

    /** A view of the source. Closing it leaves the source open for the next reader. */
    private final class CountingStream extends InputStream {
        private final @Nullable Call call;
        private final BodyLimits limits;
        private final boolean openedTooLate = spent;

        CountingStream(@Nullable Call call, BodyLimits limits) {
            this.call = call;
            this.limits = limits;
        }

        @Override
        public int read() throws IOException {
            int value = unspentSource().read();
            count(value < 0 ? -1 : 1);
            return value;
        }

        @Override
        public int read(byte[] target, int offset, int most) throws IOException {
            int count = unspentSource().read(target, offset, most);
            count(count);
            return count;
        }

        @Override
        public int available() throws IOException {
            return source(call).available();
        }

        /** A caller that only discards the rest misses nothing if there is no rest. */
        @Override
        public long skip(long count) throws IOException {
            return openedTooLate ? 0 : super.skip(count);
        }

        /** As for {@link #skip}. Writing to the JDK's null stream is the usual way to discard the rest. */
        @Override
        public long transferTo(OutputStream out) throws IOException {
            boolean discards = OutputStream.nullOutputStream().getClass().isInstance(out);
            return openedTooLate && discards ? 0 : super.transferTo(out);
        }

        private InputStream unspentSource() {
            if (openedTooLate) {
                throw new IllegalStateException("the body was already read to its end as a stream: "
                        + "to read it twice, call request.bytes() first");
            }
            return source(call);
        }

        private void count(int bytes) {
            if (bytes < 0) {
                spent = streamed > 0;
            } else {
                streamed += bytes;
            }
            checkStreamed(limits, streamed);
        }
    }
}
