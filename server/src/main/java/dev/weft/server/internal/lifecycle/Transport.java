package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.connection.ConnectionCounters;
import dev.weft.server.internal.connection.ConnectionFactory;
import dev.weft.server.internal.exchange.Application;
import dev.weft.server.internal.exchange.CallEvents;
import dev.weft.server.internal.exchange.CallFactory;
import dev.weft.server.internal.io.Poller;
import dev.weft.server.internal.routes.RoutePolicies;
import dev.weft.server.internal.scheduling.FailureMonitor;
import dev.weft.server.internal.scheduling.SelectorLoop;
import dev.weft.server.internal.scheduling.ServerThreads;
import dev.weft.server.internal.scheduling.Ticker;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A running server. This class builds the parts and gives each what it needs. No part knows this class. */
public final class Transport {
    private final List<SelectorLoop> loops = new ArrayList<>();
    private final List<Acceptor> acceptors = new ArrayList<>();
    private final ConnectionCounters counters = new ConnectionCounters(this::resumeAccepting);
    private final FailureMonitor failures = new FailureMonitor();
    private final StopControl stop = new StopControl();
    private final Thread timer;

    /** Builds a transport that has not started. Once it has, it closes the pollers and the listeners when it stops. */
    public Transport(
            List<Poller> pollers,
            List<BoundListener> listeners,
            ServerThreads threads,
            Application application,
            TransportSettings settings) {
        var ticker = new Ticker();
        for (Poller poller : pollers) {
            loops.add(new SelectorLoop(poller, threads, ticker, failures));
        }
        var events = new CallEvents(threads, failures);
        var calls = new CallFactory(application, new RoutePolicies(settings.allowsInline()), events, threads);
        var factory = new ConnectionFactory(settings.limits(), settings.timeouts(), calls, counters);
        var connections = new ConnectionRegistry(pollers, loops, factory, counters, threads, settings.maxConnections());
        for (BoundListener listener : listeners) {
            acceptors.add(new Acceptor(listener, connections));
        }
        var sweeper = new Sweeper(
                acceptors,
                connections,
                settings.clock(),
                settings.timeouts().shortest(),
                threads,
                events,
                new VirtualThreadCheck(failures));
        var shutdown = new Shutdown(acceptors, connections, loops, threads, events);
        timer = Thread.ofPlatform()
                .name("weft-timer")
                .daemon(false)
                .unstarted(new Timer(loops, ticker, sweeper, shutdown, stop, failures, settings.recoveryTimeout()));
    }

    /** Starts to accept clients. If this throws, no thread is left running, and the caller must close the listeners. */
    public void start() throws IOException {
        try {
            for (Acceptor acceptor : acceptors) {
                acceptor.start();
            }
            for (SelectorLoop loop : loops) {
                loop.start();
            }
            timer.start();
        } catch (Throwable e) {
            loops.forEach(SelectorLoop::close);
            throw e;
        }
    }

    public long bytesRead() {
        return counters.bytesRead();
    }

    public long bytesWritten() {
        return counters.bytesWritten();
    }

    public int connectionCount() {
        return counters.open();
    }

    public boolean isRunning() {
        return !stop.isRequested();
    }

    /** Has the timer stop the server. Of several calls, the one whose grace ends first counts. */
    public void beginStop(Duration grace) {
        stop.request(TimeUnit.NANOSECONDS.convert(grace));
        LockSupport.unpark(timer);
    }

    public void awaitStop() throws InterruptedException {
        stop.awaitEnd();
    }

    /** Returns the failure that has made the server stop by itself, or null if there is none. */
    public @Nullable Throwable fatalFailure() {
        return failures.fatal();
    }

    private void resumeAccepting() {
        for (int i = 0; i < acceptors.size(); i++) {
            acceptors.get(i).resume();
        }
    }
}
