package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.BaseReader;
import dev.weft.protocol.internal.machine.Fields;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A request's body. Data that no read waits for is held, so that the connection's reader never waits for a handler. The
 * windows bound how much. Its credit goes back when it is delivered or discarded.
 */
final class StreamInput extends BaseReader {
    private final Stream stream;
    private final Streams streams;
    private final ReceiveWindow window;
    private long length = Fields.UNDECLARED;
    private long received;
    private long sinceResponse;
    private boolean awaitsContinue;
    private @Nullable BytesBuilder held;

    /** Null until the client has ended the stream. */
    private @Nullable Headers trailers;

    StreamInput(Stream stream, Streams streams) {
        super(stream);
        this.stream = stream;
        this.streams = streams;
        this.window = new ReceiveWindow(stream.id(), Settings.STREAM_WINDOW);
    }

    void expect(long declared, boolean expectsContinue) {
        length = declared;
        awaitsContinue = expectsContinue;
    }

    @Override
    public OptionalLong length() {
        return length == Fields.UNDECLARED ? OptionalLong.empty() : OptionalLong.of(length);
    }

    @Override
    public Headers trailers() {
        return trailers == null || held != null ? Headers.empty() : trailers;
    }

    @Override
    protected boolean isExhausted() {
        return hasEnded() && held == null;
    }

    @Override
    protected void demand() {
        invite();
        if (held != null) {
            Bytes data = held.view();
            held = null;
            consume(data);
        }
    }

    @Override
    protected void noteInvited() {
        awaitsContinue = false;
    }

    @Override
    public void discard() {
        super.discard();
        dropHeld();
    }

    @Override
    public void fail(Throwable error) {
        super.fail(error);
        dropHeld();
    }

    boolean hasEnded() {
        return trailers != null;
    }

    /**
     * Whether to ask the client to stop. It has then sent more than a window since the response, and so has seen that: some
     * clients lose a response that arrives together with its reset.
     */
    boolean cannotBeDrained(long maxDrain) {
        return sinceResponse - Settings.STREAM_WINDOW > maxDrain;
    }

    void invite() {
        if (awaitsContinue && !isClosed()) {
            awaitsContinue = false;
            stream.output().interim(Status.CONTINUE, Headers.empty());
        }
    }

    /**
     * Checks a DATA frame. Until this has passed, the frame's credit is the caller's to return.
     *
     * @param size the whole payload, with its padding
     */
    void admit(Bytes data, long size, boolean last) throws Http2Exception {
        requireOpen();
        window.take(size);
        received += data.length();
        checkLength(last);
    }

    void receive(Bytes data, long size, boolean last) {
        awaitsContinue = false;
        boolean wanted = !isClosed();
        trailers = last ? Headers.empty() : null;
        giveBack(wanted ? size - data.length() : size);
        sinceResponse += stream.output().hasEnded() ? size : 0;
        if (wanted && isWaiting()) {
            consume(data);
        } else if (wanted && !data.isEmpty()) {
            held = (held == null ? BytesBuilder.onHeap(0) : held).append(data);
        }
    }

    void end(Headers fields) throws Http2Exception {
        checkLength(true);
        length = received == 0 && fields.isEmpty() ? 0 : length;
        awaitsContinue = false;
        trailers = fields;
        deliver(Bytes.empty());
    }

    /** Notes the end of a body that has already failed. */
    void abandon() {
        trailers = Headers.empty();
    }

    void requireOpen() throws Http2Exception {
        if (hasEnded()) {
            throw ErrorCode.STREAM_CLOSED.exception("A frame came after the end of its stream.");
        }
    }

    private void checkLength(boolean last) throws Http2Exception {
        // A client that sees an early response may end its body where it is.
        if (length != Fields.UNDECLARED && !isClosed() && (last ? received != length : received > length)) {
            throw ErrorCode.PROTOCOL_ERROR.exception("The body does not have the length that Content-Length says.");
        }
    }

    private void consume(Bytes data) {
        giveBack(data.length());
        deliver(data);
    }

    private void dropHeld() {
        if (held != null) {
            long count = held.length();
            held = null;
            giveBack(count);
        }
    }

    private void giveBack(long count) {
        streams.giveBack(count);
        if (!hasEnded() && !stream.isClosed()) {
            window.giveBack(count, streams.writer());
        }
    }
}
