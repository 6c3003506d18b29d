package dev.weft.server.internal.connection;

import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.Limits;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Responder;
import dev.weft.server.internal.exchange.Call;
import dev.weft.server.internal.exchange.CallFactory;
import dev.weft.server.internal.exchange.CallHost;
import dev.weft.server.internal.io.Endpoint;
import dev.weft.server.internal.scheduling.SelectorLoop;
import dev.weft.server.internal.scheduling.Signal;
import dev.weft.server.internal.scheduling.TaskQueue;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.FileChannel;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * One client. This joins its endpoint, its {@link ProtocolDriver} and its {@link Deadlines}, and makes a call of each request.
 * The superclass decides which thread runs each call.
 *
 * <p>This object's monitor guards all those parts, the machine and the calls. Whoever holds it moves the bytes: the leader
 * when the socket is ready, a handler's thread when it reads or responds, and the timer at a deadline. Nobody waits or runs a
 * handler while holding it. So a response that the client is slow to take needs no thread.
 */
public final class Connection extends TaskQueue<Call>
        implements Endpoint.Listener, ProtocolDriver.Listener, ExchangeHandler, ErrorHandler, CallHost {
    private final Endpoint endpoint;
    private final ProtocolDriver driver;
    private final Deadlines deadlines;
    private final CallFactory calls;
    private final ConnectionCounters counters;

    Connection(
            Endpoint endpoint,
            SelectorLoop loop,
            Limits limits,
            Deadlines deadlines,
            CallFactory calls,
            ConnectionCounters counters) {
        super(loop);
        this.endpoint = endpoint;
        this.deadlines = deadlines;
        this.calls = calls;
        this.counters = counters;
        this.driver = new ProtocolDriver(endpoint, new ProtocolDetector(limits, this, this), this);
    }

    // The server's lifecycle calls the methods of this group.

    synchronized void start() {
        counters.noteOpened();
        try {
            endpoint.start(this);
            processInputAndOutput();
        } catch (IOException clientLeft) {
            abort();
        } catch (Throwable e) {
            // No sweep can find an endpoint that has not started, so the caller must learn that it may still be open.
            abort();
            throw e;
        }
    }

    public synchronized void checkDeadlines(long now) {
        try {
            if (driver.isClosed()) {
                // The poller still knows the endpoint, which may mean that closing it has failed.
                abort();
            } else if (deadlines.enforce(driver, now)) {
                onExchangeChanged();
            }
        } catch (Throwable e) {
            onFailure(e);
        }
    }

    /** Whether everything has been sent, and the connection only waits for the client to close its side. */
    public synchronized boolean isLingering() {
        return driver.inputWait() == InputWait.CLOSE;
    }

    /** Finishes the requests in flight, and then closes. A new connection first gets a moment to send its first request. */
    public synchronized void closeGracefully() {
        try {
            // A request that has reached the socket counts as in flight.
            driver.readSocket();
            driver.feedMachine();
            deadlines.noteStop();
            if (deadlines.hasHadRequest()) {
                driver.closeGracefully();
            }
            onExchangeChanged();
        } catch (Throwable e) {
            onFailure(e);
        }
    }

    @Override
    public synchronized void abort() {
        driver.close(true);
    }

    // The endpoint calls the methods of this group.

    @Override
    public synchronized void onReady(boolean readable, boolean writable) {
        try {
            if (driver.isClosed()) {
                // If closing has failed, the next sweep tries again. It gets that far only when the heap has room.
                return;
            }
            if (writable) {
                driver.onWritable();
            }
            if (readable) {
                driver.onReadable();
            }
            scheduleOnLeader();
        } catch (Throwable e) {
            onFailure(e);
        }
    }

    @Override
    public synchronized void onResumed() {
        try {
            driver.readSocket();
            onExchangeChanged();
        } catch (Throwable e) {
            onFailure(e);
        }
    }

    // The driver and its machine call the methods of this group.

    @Override
    public void handle(Exchange exchange) {
        add(calls.newCall(this, exchange));
        deadlines.noteRequest();
        if (deadlines.isStopping()) {
            driver.closeGracefully();
        }
    }

    @Override
    public void handle(Throwable error, @Nullable RequestHead request, Responder responder) throws IOException {
        Call call = findCall(request);
        if (call == null && error instanceof Error) {
            // The failure is the server's own, and no handler's thread will log it.
            reportFailure(error);
        }
        try {
            calls.answerError(this, call, error, request, responder);
        } catch (RuntimeException | Error e) {
            reportFailure(e);
            throw e;
        }
    }

    @Override
    public void onRead(long count) {
        counters.noteRead(count);
    }

    @Override
    public void onWritten(long count) {
        counters.noteWritten(count);
        deadlines.noteWritten(count);
    }

    @Override
    public boolean hasSentLargeResponse() {
        return deadlines.hasSentLargeResponse();
    }

    @Override
    public void onClosed() {
        dropWaitingTasks();
        for (Call call = firstTask(); call != null; call = taskAfter(call)) {
            call.noteHostClosed();
        }
        counters.noteClosed();
    }

    // The superclass calls the methods of this group.

    @Override
    protected void processInput() {
        driver.feedMachine();
        noteEndOfInput();
    }

    @Override
    protected void processInputAndOutput() {
        driver.feedAndWrite();
        noteEndOfInput();
    }

    @Override
    protected boolean allowsConcurrentTasks() {
        return driver.isMultiplexed();
    }

    // The calls use the methods of this group.

    @Override
    public SocketAddress remoteAddress() {
        return endpoint.remoteAddress();
    }

    @Override
    public @Nullable SSLSession tlsSession() {
        return endpoint.tlsSession();
    }

    @Override
    public boolean isMultiplexed() {
        return driver.isMultiplexed();
    }

    @Override
    public void onExchangeChanged() {
        processInputAndOutput();
        startWaitingTasks();
    }

    @Override
    public void onReadRequested(boolean likelyReady) {
        deadlines.noteReadProgress();
        driver.feedMachine();
        if (likelyReady) {
            driver.readSocketIfAwaited();
        }
        onExchangeChanged();
    }

    @Override
    public void onUpgraded() {
        deadlines.noteUpgrade();
    }

    @Override
    public boolean canSendFile() {
        return !driver.isMultiplexed() && endpoint.canSendFile();
    }

    @Override
    public long sendFile(FileChannel file, long position, long count) throws IOException {
        long sent = endpoint.sendFile(file, position, count);
        if (sent > 0) {
            synchronized (this) {
                onWritten(sent);
            }
        }
        return sent;
    }

    @Override
    public void whenWritable(Signal signal) {
        driver.whenWritable(signal);
        onExchangeChanged();
    }

    /** An HTTP/1 machine cannot see the end of the input behind a body that nobody reads, so its calls are told directly. */
    private void noteEndOfInput() {
        if (endpoint.hasEnded() && !driver.isMultiplexed()) {
            for (Call call = firstTask(); call != null; call = taskAfter(call)) {
                call.noteDisconnect();
            }
        }
    }

    private @Nullable Call findCall(@Nullable RequestHead request) {
        Call call = firstTask();
        while (call != null && call.head() != request) {
            call = taskAfter(call);
        }
        return call;
    }
}
