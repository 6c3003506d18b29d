package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.AbstractBodyReader;
import dev.weft.protocol.internal.machine.ExchangeOwner;
import dev.weft.protocol.internal.machine.HeaderRules;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The body of a stream's request. Data that no read waits for is buffered, so that one slow handler does not hold up
 * the other streams. The windows bound that buffer, because data returns to them only when it is delivered or
 * discarded.
 */
final class StreamInput extends AbstractBodyReader {
    private final StreamOutput output;
    private final ReceiveWindow streamWindow;
    private final ReceiveWindow connectionWindow;
    private long length = HeaderRules.UNDECLARED;
    private long received;

    /** How much more of {@code maxDrain} is left to discard after the response. It may become negative. */
    private long drainAllowance;

    private boolean awaitsContinue;
    private @Nullable BytesBuilder buffer;

    /** This is null until the whole body has arrived. */
    private @Nullable Headers trailers;

    StreamInput(
            ExchangeOwner owner,
            StreamOutput output,
            ReceiveWindow streamWindow,
            ReceiveWindow connectionWindow,
            long maxDrain) {
        super(owner);
        this.output = output;
        this.streamWindow = streamWindow;
        this.connectionWindow = connectionWindow;
        this.drainAllowance = maxDrain;
    }

    /** Records what the head says about the body. */
    void expect(long declaredLength, boolean expectsContinue) {
        length = declaredLength;
        awaitsContinue = expectsContinue;
    }

    @Override
    public OptionalLong length() {
        return length == HeaderRules.UNDECLARED ? OptionalLong.empty() : OptionalLong.of(length);
    }

    @Override
    public Headers trailers() {
        return trailers == null || buffer != null ? Headers.empty() : trailers;
    }

    @Override
    protected boolean isExhausted() {
        return trailers != null && buffer == null;
    }

    @Override
    protected void onReadRequested() {
        sendContinueIfAwaited();
        if (buffer != null) {
            Bytes data = buffer.view();
            buffer = null;
            releaseAndDeliver(data);
        }
    }

    @Override
    protected void markContinueSent() {
        awaitsContinue = false;
    }

    @Override
    public void discard() {
        super.discard();
        dropBuffer();
    }

    @Override
    public void fail(Throwable error) {
        super.fail(error);
        dropBuffer();
    }

    void sendContinueIfAwaited() {
        if (awaitsContinue && !isClosed()) {
            awaitsContinue = false;
            output.sendInterim(Status.CONTINUE, Headers.empty());
        }
    }

    void consumeWindow(long size) throws Http2Exception {
        streamWindow.consume(size);
    }

    /** Stops the stream's WINDOW_UPDATE frames, since the client can send nothing more on it. */
    void closeWindow() {
        streamWindow.close();
    }

    /** Counts bytes that have arrived after the end of the response. */
    void countDrained(long size) {
        drainAllowance -= size;
    }

    /**
     * Whether to ask the client to stop sending. Some clients lose a response that arrives together with a reset, so
     * this allows one window more than {@code maxDrain}. A client that has sent so much has read the response.
     */
    boolean cannotBeDrained() {
        return drainAllowance < -SettingsFrames.STREAM_WINDOW;
    }

    /**
     * Delivers, buffers or discards the data of one frame.
     *
     * @param size the length of the whole payload, with its padding
     * @throws Http2Exception if the body does not match Content-Length, in which case the data is discarded
     */
    void receive(Bytes data, long size, boolean last) throws Http2Exception {
        awaitsContinue = false;
        received += data.length();
        if (isClosed()) {
            // The length is not checked, as a client that sees an early response may end its body where it is.
            release(size);
            return;
        }
        if (contradictsLength(last)) {
            release(size);
            throw wrongLength();
        }
        if (last) {
            trailers = Headers.empty();
        }
        release(size - data.length());
        if (isWaiting()) {
            releaseAndDeliver(data);
        } else if (!data.isEmpty()) {
            if (buffer == null) {
                buffer = BytesBuilder.onHeap(0);
            }
            buffer.append(data);
        }
    }

    /** Ends the body at a HEADERS frame. If that is the request's own head, the trailers are empty. */
    void end(Headers receivedTrailers) throws Http2Exception {
        if (!isClosed() && contradictsLength(true)) {
            throw wrongLength();
        }
        if (received == 0 && receivedTrailers.isEmpty()) {
            length = 0;
        }
        awaitsContinue = false;
        trailers = receivedTrailers;
        deliver(Bytes.empty());
    }

    private boolean contradictsLength(boolean ended) {
        return length != HeaderRules.UNDECLARED && (ended ? received != length : received > length);
    }

    private static Http2Exception wrongLength() {
        return ErrorCode.PROTOCOL_ERROR.exception("The body does not have the length that content-length declares.");
    }

    private void releaseAndDeliver(Bytes data) {
        release(data.length());
        deliver(data);
    }

    private void dropBuffer() {
        if (buffer != null) {
            long count = buffer.length();
            buffer = null;
            release(count);
        }
    }

    private void release(long count) {
        connectionWindow.release(count);
        streamWindow.release(count);
    }
}
