package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.Log;
import dev.weft.server.internal.connection.Connection;
import dev.weft.server.internal.exchange.CallEvents;
import dev.weft.server.internal.scheduling.SelectorLoop;
import dev.weft.server.internal.scheduling.ServerThreads;
import java.util.List;

/** The steps of a stop. Only the timer takes them. If a step throws, it is taken again, so each can be repeated safely. */
final class Shutdown {
    /** How long handlers get to end after they have been interrupted. */
    private static final long LAST_WAIT_NANOS = 800_000_000;

    private enum Phase {
        RUNNING,
        /** Nothing listens any more, and the connections finish their requests. */
        DRAINING,
        /** The connections and the loops are closed, but handlers may still run. */
        AWAITING_HANDLERS,
        /** The grace has run out. The connections are reset, and the handlers are interrupted. */
        INTERRUPTED,
        STOPPED
    }

    private final List<Acceptor> acceptors;
    private final ConnectionRegistry connections;
    private final List<SelectorLoop> loops;
    private final ServerThreads threads;
    private final CallEvents events;
    private Phase phase = Phase.RUNNING;

    Shutdown(
            List<Acceptor> acceptors,
            ConnectionRegistry connections,
            List<SelectorLoop> loops,
            ServerThreads threads,
            CallEvents events) {
        this.acceptors = acceptors;
        this.connections = connections;
        this.loops = loops;
        this.threads = threads;
        this.events = events;
    }

    boolean isComplete() {
        return phase == Phase.STOPPED;
    }

    /**
     * Takes the steps that are due.
     *
     * @param overdue how many nanoseconds ago the grace ran out, or a negative number if it has not
     */
    void advance(long overdue) {
        if (phase == Phase.RUNNING) {
            acceptors.forEach(Acceptor::close);
            connections.forEach(Connection::closeGracefully);
            events.fireStop();
            phase = Phase.DRAINING;
        }
        if (phase == Phase.DRAINING) {
            acceptors.forEach(Acceptor::admitQueued);
            if (connections.isEmpty() && acceptors.stream().noneMatch(Acceptor::hasQueued)) {
                closeLoops();
                phase = Phase.AWAITING_HANDLERS;
            }
        }
        if (phase != Phase.DRAINING && threads.count() == 0) {
            phase = Phase.STOPPED;
        } else if (phase != Phase.INTERRUPTED && overdue >= 0) {
            cutOff();
            phase = Phase.INTERRUPTED;
        } else if (overdue > LAST_WAIT_NANOS) {
            phase = Phase.STOPPED;
            Log.warning("Stopped, but handlers have ignored their interrupt and still run");
        }
    }

    /** Makes a last attempt at a stop that keeps failing. Even if sockets cannot be closed, this ends the threads. */
    void abandon() {
        try {
            cutOff();
        } finally {
            loops.forEach(SelectorLoop::close);
            threads.interruptAll();
        }
    }

    /** Releases the sockets and interrupts the handlers, without waiting for anything. */
    private void cutOff() {
        // This comes first, so that a handler that fails because of what follows is not logged.
        threads.cutOff();
        acceptors.forEach(Acceptor::close);
        acceptors.forEach(Acceptor::resetQueued);
        closeLoops();
        threads.interruptAll();
    }

    /** Only a loop's poller knows the connections that are open or whose close has failed, so those come first. */
    private void closeLoops() {
        connections.forEach(Connection::abort);
        loops.forEach(SelectorLoop::close);
    }
}
