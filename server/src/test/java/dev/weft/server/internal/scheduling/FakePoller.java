package dev.weft.server.internal.scheduling;

import dev.weft.server.internal.interleaving.Operations;
import dev.weft.server.internal.interleaving.Scheduler;
import dev.weft.server.internal.io.Poller;
import dev.weft.server.internal.io.ReadinessListener;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A level-triggered poller of fake connections. It fails the run if two threads use it at once. */
final class FakePoller implements Poller {
    final List<FakeConnection> connections = new ArrayList<>();

    private final ArrayDeque<FakeConnection> ready = new ArrayDeque<>();
    private boolean waiting;
    private boolean woken;
    private boolean closed;

    @Override
    public void pollNow() {
        Operations.exclusive();
        collect();
    }

    @Override
    public void poll() {
        Scheduler.check(!Thread.currentThread().isVirtual(), "a virtual leader waits in the poller");
        waiting = true;
        Operations.awaitExclusively(() -> woken || closed || isAnyReadable());
        waiting = false;
        woken = false;
        collect();
    }

    @Override
    public boolean hasReady() {
        return !ready.isEmpty();
    }

    @Override
    public void dispatch(int most) {
        Operations.exclusive();
        for (int i = 0; i < most && !ready.isEmpty(); i++) {
            FakeConnection connection = ready.removeFirst();
            Scheduler.mayThrow();
            connection.onReady();
        }
    }

    @Override
    public void wakeUp() {
        Scheduler.point();
        woken |= waiting;
    }

    @Override
    public void forEachListener(Consumer<ReadinessListener> action) {
        throw new UnsupportedOperationException("a loop does not sweep");
    }

    @Override
    public void close() {
        Scheduler.point();
        closed = true;
    }

    boolean isWaiting() {
        return waiting;
    }

    private boolean isAnyReadable() {
        for (FakeConnection connection : connections) {
            if (connection.isReadable()) {
                return true;
            }
        }
        return false;
    }

    private void collect() {
        Scheduler.check(ready.isEmpty(), "the leader polls before it has dispatched all that was ready");
        Scheduler.mayThrow();
        for (FakeConnection connection : connections) {
            if (!closed && connection.isReadable()) {
                ready.add(connection);
            }
        }
    }
}
