package dev.weft.server.internal;

import static java.nio.channels.SelectionKey.OP_READ;
import static java.nio.channels.SelectionKey.OP_WRITE;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;
import dev.weft.protocol.http1.Http1Connection;
import dev.weft.protocol.http2.Http2Connection;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Moves bytes between a wire and a protocol machine, as far as both allow, and closes the wire when the machine says so. It
 * also picks the machine: by ALPN over TLS, and by the first bytes in clear text. Its connection's lock guards it.
 */
final class Link {
    private static final int HEAD_READ = 16 * 1024;
    private static final int BODY_READ = 64 * 1024;

    /** Bounds how long one large response keeps a loop from its other connections. */
    private static final int WRITES_IN_A_ROW = 8;

    /**
     * The first line of the preface. A client that sends it speaks HTTP/2, and is told of any later fault in that. Taking
     * it from the machine would load HTTP/2's classes before every server's first response.
     */
    private static final Bytes HTTP2_START = Bytes.utf8("PRI * HTTP/2.0");

    private final Wire wire;
    private final Transport transport;
    private final Deadlines deadlines;

    /** HTTP/1 stands in until the protocol is known. */
    private ServerConnection machine;

    /** The handler for an HTTP/2 machine, for as long as the protocol is not known. */
    private @Nullable ExchangeHandler undecided;

    /** What was read but not yet taken by the machine. */
    private Bytes input = Bytes.empty();

    private @Nullable Signal onWritable;
    private boolean multiplexed;
    private boolean droppedInput;
    private boolean socketFull;
    private boolean lingering;
    private boolean closed;

    Link(Wire wire, Transport transport, Deadlines deadlines, ExchangeHandler handler) {
        this.wire = wire;
        this.transport = transport;
        this.deadlines = deadlines;
        this.undecided = handler;
        this.machine = Http1Connection.of(
                transport.settings().limits(), handler, transport.settings().errorHandler());
    }

    Wire wire() {
        return wire;
    }

    ServerConnection machine() {
        return machine;
    }

    boolean isMultiplexed() {
        return multiplexed;
    }

    boolean isSocketFull() {
        return socketFull;
    }

    boolean isLingering() {
        return lingering;
    }

    boolean isClosed() {
        return closed;
    }

    void onReadable() {
        if (!receive() && !closed) {
            // Only now that the key fires in vain is its interest worth two system calls.
            wire.select(OP_READ, false);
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
        if (closed) {
            onWritable();
        }
    }

    /** Reads the socket once, and returns false if this is no time to. */
    boolean receive() {
        if (!canReceive()) {
            return false;
        }
        try {
            Bytes read = wire.read(multiplexed || machine.isReadingBody() ? BODY_READ : HEAD_READ);
            transport.bytesRead().add(read.length());
            input = input.isEmpty() ? read : read.isEmpty() ? input : Bytes.concat(input, read);
        } catch (TlsLayer.NotTlsException e) {
            wire.dropTls();
            machine.fail(new BadMessageException("This port speaks HTTPS: use https:// in the URL."));
        } catch (IOException reset) {
            close(true);
        }
        return true;
    }

    /** Gives the machine what it will take of the input. */
    void feed() {
        if (undecided != null) {
            if (awaitsProtocol()) {
                return;
            }
            pickMachine(undecided);
        }
        if (!input.isEmpty() && machine.nextRead() == ReadOperation.READ) {
            long taken = machine.read(input);
            input = taken == input.length() ? Bytes.empty() : input.slice(taken);
        }
        if (input.isEmpty() && wire.hasEnded() && machine.nextRead() == ReadOperation.READ) {
            machine.endInput();
        }
        if (!input.isEmpty() && machine.nextRead() == ReadOperation.CLOSE) {
            // Reading on lets a client that sends everything first get as far as reading its response.
            input = Bytes.empty();
            droppedInput = true;
        }
    }

    /** Feeds and writes until neither is possible, and then selects for what would make it so. */
    void pump() {
        try {
            feed();
            send();
            switch (machine.nextWrite()) {
                case CLOSE -> closeInOrder();
                case ABORT -> close(true);
                default -> {}
            }
            if (!closed) {
                selectWhatIsNeeded();
            }
        } catch (IOException clientLeft) {
            close(true);
        } catch (RuntimeException | Error e) {
            close(true);
            Log.error("A connection failed", e);
        }
    }

    void close(boolean reset) {
        if (!closed) {
            closed = true;
            input = Bytes.empty();
            wire.close(reset);
            transport.noteClosed();
            machine.endOutput();
            onWritable();
        }
    }

    /** Reading a little past what the machine takes shows when a client leaves whose body nobody reads. */
    private boolean canReceive() {
        return !closed && wire.canRead() && input.length() < HEAD_READ;
    }

    /** Whether the client has yet to show its protocol, and still can. */
    private boolean awaitsProtocol() {
        if (machine.isClosed() || wire.hasEnded()) {
            return false;
        }
        TlsLayer tls = wire.tls();
        return tls == null
                ? input.length() < HTTP2_START.length() && HTTP2_START.startsWith(input)
                : !tls.isEstablished();
    }

    private void pickMachine(ExchangeHandler handler) {
        undecided = null;
        if (machine.isClosed() || (input.isEmpty() && wire.hasEnded())) {
            return;
        }
        TlsLayer tls = wire.tls();
        multiplexed = tls == null ? input.startsWith(HTTP2_START) : tls.choseHttp2();
        if (multiplexed) {
            Settings settings = transport.settings();
            machine = Http2Connection.of(settings.limits(), handler, settings.errorHandler());
        }
    }

    private void send() throws IOException {
        for (int i = 0;
                !closed && !socketFull && (wire.hasUnsent() || machine.nextWrite() == WriteOperation.WRITE);
                i++) {
            boolean flushes = wire.hasUnsent();
            int count = i == WRITES_IN_A_ROW ? 0 : flushes ? wire.flush() : wire.write(machine.output());
            socketFull = count == 0;
            if (count > 0) {
                deadlines.noteWriteProgress();
                int taken = flushes ? 0 : count;
                transport.bytesWritten().add(taken);
                machine.wrote(taken);
                feed();
            }
        }
    }

    private void selectWhatIsNeeded() {
        wire.select(OP_WRITE, socketFull);
        // A handler that streams a body tries the socket itself. For it, the selector would mostly fire in vain.
        boolean handlerReads = !input.isEmpty() && machine.isReadingBody();
        if (canReceive() && !handlerReads) {
            wire.select(OP_READ, true);
        }
    }

    /** Closing with input unread sends a reset, which can overtake the response. So half-close first (RFC 9112, 9.6). */
    private void closeInOrder() throws IOException {
        if (closed) {
            return;
        }
        if (!lingering) {
            wire.sayGoodbye();
            send();
            if (wire.hasUnsent()) {
                return;
            }
        }
        if (wire.hasEnded() || !(droppedInput || machine.needsLingeringClose())) {
            close(false);
        } else if (!lingering) {
            lingering = true;
            wire.closeOutput();
        }
    }
}
