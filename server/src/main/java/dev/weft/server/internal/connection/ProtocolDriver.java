package dev.weft.server.internal.connection;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;
import dev.weft.server.internal.io.ClearTextException;
import dev.weft.server.internal.io.Endpoint;
import dev.weft.server.internal.scheduling.Signal;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Moves bytes between an endpoint and a protocol machine, as far as both allow, and closes the endpoint when the machine says
 * so. The connection's lock guards it.
 *
 * <p>If anything unexpected is thrown while bytes are moved, some of them may be lost. The driver then has the connection
 * closed, so that nobody goes on with a gap in the data.
 */
final class ProtocolDriver {
    interface Listener {
        void onRead(long count);

        /** Learns of progress in writing. The count leaves out what TLS adds, so it may be 0. */
        void onWritten(long count);

        /** Whether the latest response was so large that much of it may still be in the kernel's buffers. */
        boolean hasSentLargeResponse();

        void onClosed();

        void onFailure(Throwable failure);
    }

    private static final int HEAD_READ = 16 * 1024;
    private static final int BODY_READ = 64 * 1024;

    /** Bounds how long one large response keeps a loop from its other connections. */
    private static final int WRITES_IN_A_ROW = 8;

    private enum State {
        OPEN,
        /** The sending side is closed, and input is discarded until the client closes too. */
        LINGERING,
        CLOSED
    }

    private final Endpoint endpoint;
    private final Listener listener;
    private State state = State.OPEN;

    /** This is null once the protocol is known. Until then, an HTTP/1 machine stands in. */
    private @Nullable ProtocolDetector detector;

    private ServerConnection machine;
    private boolean multiplexed;

    /** What has been read, but not yet taken by the machine. */
    private Bytes input = Bytes.empty();

    private @Nullable Signal onWritable;
    private boolean socketFull;

    private boolean discardedInput;

    /** Whether the connection was told to close while it had no request, so that its client is not reading a response. */
    private boolean closingWhileIdle;

    ProtocolDriver(Endpoint endpoint, ProtocolDetector detector, Listener listener) {
        this.endpoint = endpoint;
        this.detector = detector;
        this.listener = listener;
        this.machine = detector.newHttp1();
    }

    boolean isMultiplexed() {
        return multiplexed;
    }

    boolean isSocketFull() {
        return socketFull;
    }

    boolean isIdle() {
        return machine.isIdle();
    }

    boolean isClosed() {
        return state == State.CLOSED;
    }

    InputWait inputWait() {
        if (state == State.LINGERING) {
            return InputWait.CLOSE;
        }
        if (isClosed() || endpoint.isBusy() || machine.nextRead() != ReadOperation.READ) {
            return InputWait.NOTHING;
        }
        if (machine.isReadingHead()) {
            return InputWait.REST_OF_HEAD;
        }
        if (machine.isReadingBody()) {
            return InputWait.BODY;
        }
        return machine.isIdle() && !socketFull ? InputWait.REQUEST : InputWait.NOTHING;
    }

    void onReadable() {
        if (canRead()) {
            readSocket();
        } else if (!isClosed()) {
            // Changing the interest costs system calls, so it is left on until the socket is found ready in vain.
            endpoint.selectForRead(false);
        }
    }

    void onWritable() {
        socketFull = false;
        if (onWritable != null) {
            onWritable.raise();
            onWritable = null;
        }
    }

    /** Raises the signal when the socket may have room, or has closed. */
    void whenWritable(Signal signal) {
        onWritable = signal;
        socketFull = true;
        if (isClosed()) {
            onWritable();
        }
    }

    /** Reads the socket once, if there is room for more input. Returns whether so much came that more may be waiting. */
    boolean readSocket() {
        if (!canRead()) {
            return false;
        }
        try {
            int most = multiplexed || machine.isReadingBody() ? BODY_READ : HEAD_READ;
            Bytes read = endpoint.read(most);
            listener.onRead(read.length());
            if (input.isEmpty()) {
                input = read;
            } else if (!read.isEmpty()) {
                input = Bytes.concat(input, read);
            }
            // TLS yields less than it has read from the socket.
            return read.length() >= most / 2;
        } catch (ClearTextException e) {
            machine.fail(new BadMessageException("This port speaks HTTPS: use https:// in the URL."));
        } catch (IOException clientLeft) {
            close(true);
        } catch (Throwable e) {
            listener.onFailure(e);
        }
        return false;
    }

    /** Reads the socket once if an HTTP/1 machine waits for input. */
    void readSocketIfAwaited() {
        if (!multiplexed && machine.nextRead() == ReadOperation.READ) {
            readSocket();
        }
    }

    /** Gives the machine as much of the input as it takes. */
    void feedMachine() {
        try {
            if (!isClosed() && (detector == null || chooseMachine(detector))) {
                passInput();
            }
        } catch (Throwable e) {
            listener.onFailure(e);
        }
    }

    /** Feeds the machine and writes its output until neither is possible, and then selects for what would make it so. */
    void feedAndWrite() {
        try {
            feedMachine();
            writeSocket();
            if (!isClosed()) {
                switch (machine.nextWrite()) {
                    case CLOSE -> closeInOrder();
                    case ABORT -> close(true);
                    case WRITE, YIELD -> {}
                }
            }
            if (!isClosed()) {
                updateInterest();
            }
        } catch (IOException clientLeft) {
            close(true);
        } catch (Throwable e) {
            listener.onFailure(e);
        }
    }

    /** Has the machine finish the requests that have begun, and then close. */
    void closeGracefully() {
        closingWhileIdle = machine.isIdle() && !machine.isClosed() && !socketFull;
        machine.closeGracefully();
    }

    /** Has the machine answer for the error if it still can, and then close. */
    void fail(Throwable error) {
        machine.fail(error);
    }

    /** Has the machine end those of its streams that have made no progress for that long. */
    void checkStreams(long now, Duration limit) {
        machine.checkStalls(now, limit);
    }

    /** Closes at once. A lingering connection has sent all that it had, so that is never dropped by a reset. */
    void close(boolean reset) {
        State before = state;
        state = State.CLOSED;
        try {
            // This is also done for a closed connection, in case the first attempt threw.
            endpoint.close(reset && before != State.LINGERING);
        } finally {
            if (before != State.CLOSED) {
                releaseMachine();
            }
        }
    }

    private void releaseMachine() {
        try {
            input = Bytes.empty();
            machine.endOutput();
            onWritable();
        } finally {
            listener.onClosed();
        }
    }

    /** Reading a little more than the machine takes shows when a client leaves while nobody reads its body. */
    private boolean canRead() {
        return !isClosed() && !endpoint.hasEnded() && !endpoint.isBusy() && input.length() < HEAD_READ;
    }

    /** Switches to the machine for the client's protocol. Returns false if the client has yet to show which that is. */
    private boolean chooseMachine(ProtocolDetector from) {
        ProtocolDetector.Result result =
                machine.isClosed() ? ProtocolDetector.Result.HTTP_1 : from.detect(endpoint, input);
        if (result == ProtocolDetector.Result.UNDECIDED) {
            return false;
        }
        if (result == ProtocolDetector.Result.HTTP_2) {
            machine = from.newHttp2();
            multiplexed = true;
        }
        detector = null;
        return true;
    }

    private void passInput() {
        if (!input.isEmpty() && machine.nextRead() == ReadOperation.READ) {
            Bytes offered = input;
            long taken = machine.read(offered);
            input = taken == offered.length() ? Bytes.empty() : offered.slice(taken);
        }
        if (input.isEmpty() && endpoint.hasEnded() && machine.nextRead() == ReadOperation.READ) {
            machine.endInput();
        }
        if (!input.isEmpty() && machine.nextRead() == ReadOperation.CLOSE) {
            // Discarding lets a client that sends everything first get as far as reading its response.
            input = Bytes.empty();
            discardedInput = true;
        }
    }

    private void writeSocket() throws IOException {
        for (int writes = 0; !isClosed() && !socketFull && hasOutput(); writes++) {
            socketFull = writes == WRITES_IN_A_ROW || !writeOnce();
        }
    }

    private boolean hasOutput() {
        return endpoint.hasUnsent() || machine.nextWrite() == WriteOperation.WRITE;
    }

    /** Returns whether any bytes went. */
    private boolean writeOnce() throws IOException {
        int taken = 0;
        if (endpoint.hasUnsent()) {
            if (endpoint.flush() == 0) {
                return false;
            }
        } else {
            taken = endpoint.write(machine.output());
            if (taken == 0) {
                return false;
            }
        }
        listener.onWritten(taken);
        machine.wrote(taken);
        feedMachine();
        return true;
    }

    private void updateInterest() {
        endpoint.selectForWrite(socketFull);
        // A handler that streams a body reads the socket itself. For it, the poller would mostly fire in vain.
        boolean handlerReads = !input.isEmpty() && machine.isReadingBody();
        if (canRead() && !handlerReads) {
            endpoint.selectForRead(true);
        }
    }

    /**
     * Input that reaches a closed socket is answered with a reset, which drops what the client has yet to read. So if more may
     * come, only the sending side is closed at first (RFC 9112, section 9.6).
     */
    private void closeInOrder() throws IOException {
        if (state == State.OPEN) {
            endpoint.finishOutput();
            writeSocket();
            if (isClosed() || endpoint.hasUnsent()) {
                return;
            }
        }
        if (endpoint.hasEnded() || !(mayStillReceive() || mayPauseReading())) {
            close(false);
        } else if (state == State.OPEN) {
            state = State.LINGERING;
            endpoint.shutdownOutput();
        }
    }

    /** The kernel gives up on the unsent bytes of a closed socket within minutes, but keeps those of a half-closed one. */
    private boolean mayPauseReading() {
        return !closingWhileIdle && listener.hasSentLargeResponse();
    }

    /** A TLS client may send records of its own, such as a KeyUpdate, at any time while it reads a response. */
    private boolean mayStillReceive() {
        return discardedInput || machine.needsLingeringClose() || (endpoint.tlsSession() != null && !closingWhileIdle);
    }
}
