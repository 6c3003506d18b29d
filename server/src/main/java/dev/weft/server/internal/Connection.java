package dev.weft.server.internal;

import static java.nio.channels.SelectionKey.OP_READ;
import static java.nio.channels.SelectionKey.OP_WRITE;

import dev.weft.protocol.Exchange;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.ServerConnection.ReadOperation;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * One client: its {@link Link}, and the calls that come out of it. This decides which thread serves each call, and when
 * responses are written.
 *
 * <p>This object's monitor guards its fields, the link, the machine and all that belongs to the machine. Whoever holds it
 * moves the bytes: the loop when the socket is ready, a handler's thread when it reads or responds, the timer at a
 * deadline. Nobody waits or runs a handler while holding it. So a response that the client is slow to take needs no thread.
 */
final class Connection implements Loop.Selected, ExchangeHandler {
    /** Handlers that read bodies also fetch the next requests, so a client that pipelines could keep the leader for ever. */
    private static final int MOST_TURNS = 1024;

    private final Loop loop;
    private final SocketAddress remoteAddress;
    private final Deadlines deadlines = new Deadlines();
    private final Link link;

    // The calls that no thread has begun to serve, linked through themselves.
    private @Nullable Call firstWaiting;
    private @Nullable Call lastWaiting;

    /** The HTTP/1 call that is being served. */
    private @Nullable Call current;

    private int serving;
    private short turnsSinceSelect;
    private boolean writeComing;

    private Connection(SocketChannel channel, Door door, Loop loop) throws IOException {
        this.loop = loop;
        this.remoteAddress = channel.getRemoteAddress();
        this.link = new Link(new Wire(channel, door, loop), loop.transport(), deadlines, this);
    }

    static void open(SocketChannel channel, Door door, Loop loop) throws IOException {
        Connection connection;
        try {
            connection = new Connection(channel, door, loop);
        } catch (IOException alreadyGone) {
            channel.close();
            return;
        }
        loop.transport().noteOpened();
        connection.link.wire().attach(connection);
        connection.advance();
    }

    Loop loop() {
        return loop;
    }

    Wire wire() {
        return link.wire();
    }

    SocketAddress remoteAddress() {
        return remoteAddress;
    }

    synchronized boolean isMultiplexed() {
        return link.isMultiplexed();
    }

    /** Whether the bytes of a body go on the socket just as they are. */
    synchronized boolean allowsTransfer() {
        return !link.isMultiplexed() && wire().tls() == null;
    }

    @Override
    public void handle(Exchange exchange) {
        TlsLayer tls = wire().tls();
        SSLSession session = tls == null ? null : tls.session();
        var call = new Call(this, exchange, session);
        if (lastWaiting == null) {
            firstWaiting = call;
        } else {
            lastWaiting.nextWaiting = call;
        }
        lastWaiting = call;
        deadlines.noteRequest();
        if (deadlines.isStopping()) {
            link.machine().closeGracefully();
        }
    }

    @Override
    public synchronized void onReady(int operations) {
        if ((operations & OP_WRITE) != 0) {
            link.onWritable();
        }
        if ((operations & OP_READ) != 0) {
            link.onReadable();
        }
        turnsSinceSelect = 0;
        loop.revisit(this);
    }

    /** Advances on the loop's leader, and returns a call if there is one to serve inline. */
    synchronized @Nullable Call proceed() {
        pump();
        return takeInline();
    }

    /** Serves the call apart from the loop, and then those that wait behind it. */
    void serve(@Nullable Call first) {
        var slice = new TimeSlice();
        for (Call call = first; call != null; ) {
            answer(call, 1);
            call = next(call);
            if (call != null && slice.isSpent()) {
                slice.giveWay();
            }
        }
    }

    /**
     * Runs the application without the lock, and throws nothing.
     *
     * @param weight for how many calls this one is timed, if any
     */
    void answer(Call call, int weight) {
        long start = weight > 0 ? System.nanoTime() : 0;
        try {
            loop.transport().settings().application().accept(call);
        } catch (RuntimeException | Error e) {
            fail(e);
        }
        if (weight > 0) {
            loop.pace().noteHandler(Pace.kindOf(call.head()), System.nanoTime() - start, weight);
        }
    }

    /** Ends a call that has been answered, and returns the next one for the same thread, if there is one. */
    synchronized @Nullable Call next(Call done) {
        try {
            done.end();
            serving--;
            current = null;
            link.feed();
            return loop.isLeader() ? nextInline() : nextApart();
        } catch (RuntimeException | Error e) {
            fail(e);
            return null;
        }
    }

    /** Does whatever I/O is possible after a change to the machine. */
    synchronized void advance() {
        pump();
        if (!loop.isServing(this)) {
            startWaiting();
        }
    }

    /** Advances for a body read that has just begun, trying the socket first if the read has to wait for it. */
    synchronized void advanceRead(boolean trySocket) {
        deadlines.noteReadProgress();
        link.feed();
        if (trySocket && !link.isMultiplexed() && link.machine().nextRead() == ReadOperation.READ) {
            link.receive();
        }
        advance();
    }

    /** Notes a write that bypassed the machine. */
    synchronized void noteTransfer(long count) {
        loop.transport().bytesWritten().add(count);
        deadlines.noteWriteProgress();
    }

    /** From now on the client may be silent for as long as it likes. */
    synchronized void noteUpgrade() {
        deadlines.noteUpgrade();
    }

    /** Raises the signal when the socket may have room, or has closed. */
    synchronized void whenWritable(Signal signal) {
        link.whenWritable(signal);
        advance();
    }

    synchronized void closeGracefully() {
        // A request that has reached the socket is one that was in flight.
        link.receive();
        link.feed();
        if (!deadlines.deferStop()) {
            link.machine().closeGracefully();
        }
        advance();
    }

    synchronized void abort() {
        link.close(true);
    }

    synchronized void checkDeadlines(long now) {
        if (!link.isClosed() && deadlines.enforce(link, now, loop.transport().settings())) {
            advance();
        }
    }

    private void pump() {
        link.pump();
        TlsLayer tls = wire().tls();
        Runnable task = tls == null ? null : tls.takeTask();
        if (tls != null && task != null) {
            loop.transport().workers().start(() -> runHandshake(tls, task));
        }
        if (current != null && wire().hasEnded()) {
            current.noteDisconnect();
        }
    }

    private void runHandshake(TlsLayer tls, Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            abort();
            throw e;
        }
        synchronized (this) {
            tls.taskDone();
            link.receive();
            advance();
        }
    }

    private void fail(Throwable cause) {
        abort();
        Log.error("Serving a connection failed", cause);
    }

    /** Responses gather for one write, which an understudy makes if a later handler blocks. */
    private @Nullable Call nextInline() {
        Call call = takeInline();
        if (call == null) {
            loop.revisit(this);
        }
        return call;
    }

    private @Nullable Call nextApart() {
        if (serving == 0) {
            pump();
        } else if (!writeComing) {
            // The new thread queues behind the other streams' handlers, so it writes for all that finish before it
            // runs.
            writeComing = true;
            loop.transport().workers().start(this::writeGathered);
        }
        Call call = take();
        startWaiting();
        return call;
    }

    private synchronized void writeGathered() {
        writeComing = false;
        advance();
    }

    private void startWaiting() {
        for (Call call = take(); call != null; call = take()) {
            startApart(call);
        }
    }

    /** Returns the next call that the leader may serve, and starts those before it that it may not. */
    private @Nullable Call takeInline() {
        for (Call call = take(); call != null; call = take()) {
            if (loop.servesInline() && loop.pace().trusts(Pace.kindOf(call.head())) && turnsSinceSelect < MOST_TURNS) {
                turnsSinceSelect++;
                return call;
            }
            startApart(call);
        }
        return null;
    }

    private void startApart(Call call) {
        loop.noteHandOff();
        loop.transport().workers().start(() -> serve(call));
    }

    /** Returns the next call that may begin. HTTP/1 calls run one after another. */
    private @Nullable Call take() {
        Call call = firstWaiting;
        if (call == null || link.isClosed() || (serving > 0 && !link.isMultiplexed())) {
            return null;
        }
        firstWaiting = call.nextWaiting;
        call.nextWaiting = null;
        lastWaiting = firstWaiting == null ? null : lastWaiting;
        serving++;
        if (!link.isMultiplexed()) {
            current = call;
            if (wire().hasEnded()) {
                call.noteDisconnect();
            }
        }
        return call;
    }
}
