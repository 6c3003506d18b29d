package dev.weft.server.internal;

import static java.nio.channels.SelectionKey.OP_READ;
import static java.nio.channels.SelectionKey.OP_WRITE;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;
import dev.weft.protocol.Status;
import dev.weft.protocol.http1.Http1Connection;
import dev.weft.server.internal.Deadlines.Wait;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Drives one protocol machine over one socket.
 *
 * <p>This object's monitor guards its fields, the machine and all that belongs to the machine. Whoever holds it moves
 * the bytes: the loop when the socket is ready, a handler's thread when it reads or responds, the timer at a deadline.
 * Nobody waits or runs a handler while holding it. So a response that the client is slow to take needs no thread.
 */
final class Connection implements Loop.Selected, ExchangeHandler {
    private static final int HEAD_READ = 16 * 1024;
    private static final int BODY_READ = 64 * 1024;

    /** Bounds how long one large response keeps a loop from its other connections. */
    private static final int WRITES_IN_A_ROW = 8;

    private final Loop loop;
    private final Wire wire;
    private final SocketAddress remoteAddress;
    private final Http1Connection machine;
    private final Deadlines deadlines = new Deadlines();

    /** What was read but not yet taken by the machine. The socket is not read again until this is empty. */
    private Bytes input = Bytes.empty();

    /** The request that no thread has begun to serve. */
    private @Nullable Exchange waiting;

    /** The request that is being served. */
    private @Nullable Call call;

    private @Nullable Signal onWritable;
    private boolean serving;
    private boolean hadRequest;
    private boolean inputEnded;
    private boolean droppedInput;
    private boolean socketFull;
    private boolean lingering;
    private boolean closed;

    private Connection(SocketChannel channel, Loop loop) throws IOException {
        Settings settings = loop.transport().settings();
        this.loop = loop;
        this.remoteAddress = channel.getRemoteAddress();
        this.wire = new Wire(channel, loop);
        this.machine = Http1Connection.create(settings.limits(), this, settings.errorHandler());
    }

    static void open(SocketChannel channel, Loop loop) throws IOException {
        Connection connection;
        try {
            connection = new Connection(channel, loop);
        } catch (IOException alreadyGone) {
            channel.close();
            return;
        }
        loop.transport().countConnections(1);
        connection.wire.attach(connection);
        connection.advance();
    }

    Loop loop() {
        return loop;
    }

    Wire wire() {
        return wire;
    }

    SocketAddress remoteAddress() {
        return remoteAddress;
    }

    @Override
    public void handle(Exchange exchange) {
        waiting = exchange;
        hadRequest = true;
        deadlines.noteReadProgress();
    }

    @Override
    public synchronized @Nullable Connection onReady(int operations) {
        if ((operations & OP_WRITE) != 0) {
            noteRoom();
        }
        if ((operations & OP_READ) != 0 && !receive() && !closed) {
            // Only now that the key fires in vain is its interest worth two system calls.
            wire.select(OP_READ, false);
        }
        pump();
        return claim() ? this : null;
    }

    /** Serves the waiting request and those pipelined behind it. Runs without the lock, and throws nothing. */
    void serve() {
        var application = loop.transport().settings().application();
        try {
            for (Call next = next(); next != null; next = next()) {
                boolean timed = !loop.isLeader();
                long start = timed ? System.nanoTime() : 0;
                application.accept(next);
                if (timed) {
                    loop.noteHandler(System.nanoTime() - start);
                }
            }
        } catch (RuntimeException | Error e) {
            abort();
            Log.error("Serving a connection failed", e);
        }
    }

    /** Does whatever I/O is possible after a change to the machine. */
    synchronized void advance() {
        pump();
        if (claim()) {
            loop.serveApart(this);
        }
    }

    /** Advances for a body read that has just begun, trying the socket before the selector is asked. */
    synchronized void advanceRead() {
        deadlines.noteReadProgress();
        feed();
        if (machine.nextRead() == ReadOperation.READ) {
            receive();
        }
        advance();
    }

    /** Notes a write that bypassed the machine. */
    synchronized void noteTransfer() {
        deadlines.noteWriteProgress();
    }

    /** Raises the signal when the socket may have room, or has closed. */
    synchronized void whenWritable(Signal signal) {
        onWritable = signal;
        if (closed) {
            noteRoom();
        } else {
            socketFull = true;
            advance();
        }
    }

    synchronized boolean isClosed() {
        return closed;
    }

    synchronized void fail(Throwable error) {
        machine.fail(error);
        advance();
    }

    synchronized void closeGracefully() {
        // A request that has reached the socket is one that was in flight.
        receive();
        feed();
        machine.closeGracefully();
        advance();
    }

    synchronized void abort() {
        close(true);
    }

    synchronized void checkDeadlines(long now) {
        if (closed) {
            return;
        }
        Settings settings = loop.transport().settings();
        if (socketFull) {
            switch (deadlines.checkStall(now, settings)) {
                case WAIT -> {}
                case TRY_WRITING -> {
                    noteRoom();
                    advance();
                }
                case GIVE_UP -> abort();
            }
        }
        Wait wait = currentWait();
        if (deadlines.isOverdue(wait, now, settings)) {
            switch (wait) {
                case HEAD -> timeOut("The head did not arrive within ", settings.headTimeout(), "headTimeout");
                case BODY -> timeOut("The body stalled for ", settings.stallTimeout(), "stallTimeout");
                case CLIENT_CLOSE -> close(false);
                // Nothing was asked, so there is nothing to answer: a client could take a 408 for its next response.
                default -> closeGracefully();
            }
        }
    }

    private void timeOut(String what, Duration limit, String option) {
        fail(new BadMessageException(Status.REQUEST_TIMEOUT, what + Deadlines.describe(limit) + " (" + option + ")."));
    }

    private Wait currentWait() {
        if (lingering) {
            return Wait.CLIENT_CLOSE;
        }
        if (machine.nextRead() != ReadOperation.READ) {
            return Wait.NOTHING;
        }
        if (machine.isMidRequest()) {
            return machine.isReadingHead() ? Wait.HEAD : Wait.BODY;
        }
        return socketFull ? Wait.NOTHING : hadRequest ? Wait.NEXT_REQUEST : Wait.FIRST_REQUEST;
    }

    private boolean claim() {
        boolean claimed = waiting != null && !serving;
        serving |= claimed;
        return claimed;
    }

    private synchronized @Nullable Call next() {
        feed();
        // In a turn, pipelined responses gather for one write, which an understudy makes if a later handler blocks.
        // Nobody watches any other thread, so it writes each response before it starts on the next.
        if (waiting == null || !loop.isLeader()) {
            pump();
        }
        call = waiting == null ? null : new Call(this, waiting);
        waiting = null;
        serving = call != null;
        if (inputEnded) {
            noteDisconnect();
        }
        return call;
    }

    /** Reads the socket once, and returns false if this is no time to. */
    private boolean receive() {
        if (closed || inputEnded || !input.isEmpty()) {
            return false;
        }
        try {
            Bytes read = wire.read(machine.isMidRequest() ? BODY_READ : HEAD_READ);
            inputEnded = read == null;
            input = read == null ? Bytes.empty() : read;
        } catch (IOException reset) {
            abort();
        }
        if (inputEnded) {
            noteDisconnect();
        }
        return !inputEnded;
    }

    private void noteDisconnect() {
        if (call != null) {
            call.noteDisconnect();
        }
    }

    private void feed() {
        if (!input.isEmpty() && machine.nextRead() == ReadOperation.READ) {
            long taken = machine.read(input);
            input = taken == input.length() ? Bytes.empty() : input.slice(taken);
        }
        if (input.isEmpty() && inputEnded && machine.nextRead() == ReadOperation.READ) {
            machine.endInput();
        }
        if (!input.isEmpty() && machine.nextRead() == ReadOperation.CLOSE) {
            // Reading on lets a client that sends everything first get as far as reading its response.
            input = Bytes.empty();
            droppedInput = true;
        }
    }

    private void pump() {
        try {
            feed();
            for (int i = 0; !socketFull && machine.nextWrite() == WriteOperation.WRITE; i++) {
                int count = i < WRITES_IN_A_ROW ? wire.write(machine.output()) : 0;
                socketFull = count == 0;
                if (count > 0) {
                    deadlines.noteWriteProgress();
                    machine.wrote(count);
                    feed();
                }
            }
            switch (machine.nextWrite()) {
                case CLOSE -> closeInOrder();
                case ABORT -> abort();
                default -> {}
            }
            if (!closed) {
                selectWhatIsNeeded();
            }
        } catch (IOException clientLeft) {
            abort();
        } catch (RuntimeException | Error e) {
            abort();
            Log.error("A connection failed", e);
        }
    }

    private void selectWhatIsNeeded() {
        wire.select(OP_WRITE, socketFull);
        // A handler that streams a body reads the socket itself, and needs the selector only when it has to wait.
        boolean handlerReads = machine.nextRead() == ReadOperation.YIELD && machine.isMidRequest();
        if (input.isEmpty() && !inputEnded && !handlerReads) {
            wire.select(OP_READ, true);
        }
    }

    private void noteRoom() {
        socketFull = false;
        if (onWritable != null) {
            onWritable.raise();
            onWritable = null;
        }
    }

    /** Closing with input unread sends a reset, which can overtake the response. So half-close first (RFC 9112, 9.6). */
    private void closeInOrder() throws IOException {
        if (closed || inputEnded || !(droppedInput || machine.isMidRequest())) {
            close(false);
        } else if (!lingering) {
            lingering = true;
            wire.closeOutput();
        }
    }

    private void close(boolean reset) {
        if (!closed) {
            closed = true;
            input = Bytes.empty();
            waiting = null;
            machine.endOutput();
            noteRoom();
            noteDisconnect();
            loop.transport().countConnections(-1);
            wire.close(reset);
        }
    }
}
