package dev.weft.server.internal.scheduling;

import static dev.weft.server.internal.interleaving.Scheduler.await;

import dev.weft.server.internal.interleaving.Scheduler;
import dev.weft.server.internal.scheduling.FakeConnection.Request;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/**
 * The real loop, queues and ticker over a fake poller. The timer here never wakes by itself once it sleeps, so a wake-up that is
 * lost shows as a deadlock. Each scenario ends when every request is settled, and then all threads must end.
 */
final class LoopScenarios implements Runnable {
    private static final boolean INLINE = true;
    private static final boolean OFFLOADED = false;

    private final String name;
    private final FakePoller poller = new FakePoller();
    private final Ticker ticker = new Ticker();
    private final ServerThreads threads = new ServerThreads(
            work -> Scheduler.newThread("virtual", true, work),
            work -> Scheduler.newThread("platform", false, work),
            1);
    private SelectorLoop loop;
    private Thread timer;
    private boolean closed;

    LoopScenarios(String name) {
        this.name = name;
    }

    @Override
    public void run() {
        open();
        Scheduler.allowFaults(true);
        switch (name) {
            case "inline tasks finish" -> pipeline(false, INLINE, INLINE);
            case "inline and offloaded tasks alternate" -> pipeline(false, INLINE, OFFLOADED, INLINE);
            case "streams share writes" -> pipeline(true, OFFLOADED, OFFLOADED, INLINE);
            case "a stream outlasts the others" -> outlastOtherStreams();
            case "an inline task parks" -> block(false, false);
            case "an inline task computes" -> block(false, true);
            case "an inline stream parks" -> block(true, false);
            case "an inline task waits for its client" -> waitForClient();
            case "the lead is lent and comes back" -> lend();
            case "a virtual leader's task parks" -> blockWhileLent();
            case "a virtual leader loses its carrier" -> takeCarriersWhileLent(INLINE);
            case "the carriers are taken while the timer sleeps" -> takeCarriersWhileLent(OFFLOADED);
            case "the loop closes while it works" -> {
                connect(false).send(INLINE, Scheduler::point);
                connect(false).send(OFFLOADED, () -> {});
                close();
                return;
            }
            default -> throw new IllegalArgumentException(name);
        }
        await(this::isAllSettled);
        Scheduler.allowFaults(false);
        await(() -> poller.isWaiting() && threads.count() == 1);
        close();
    }

    private void pipeline(boolean concurrent, boolean... inline) {
        FakeConnection connection = connect(concurrent);
        for (boolean each : inline) {
            connection.send(each, () -> {});
        }
    }

    /** The responses of the quick streams must be written although the first stream still runs. */
    private void outlastOtherStreams() {
        FakeConnection connection = connect(true);
        var othersSettled = new boolean[1];
        connection.send(OFFLOADED, () -> await(() -> othersSettled[0]));
        for (int i = 0; i < 2; i++) {
            await(connection.send(OFFLOADED, () -> {})::isSettled);
        }
        othersSettled[0] = true;
    }

    /** The task blocks until the response ahead of it and another connection's are out, which only a new leader can achieve. */
    private void block(boolean concurrent, boolean computes) {
        FakeConnection connection = connect(concurrent);
        FakeConnection other = connect(false);
        Request earlier = connection.send(INLINE, () -> {});
        connection.send(INLINE, () -> {
            if (computes) {
                Scheduler.awaitBusily(() -> earlier.isSettled() && other.isSettled());
            } else {
                await(() -> earlier.isSettled() && other.isSettled());
            }
        });
        connection.send(INLINE, () -> {});
        other.send(INLINE, () -> {});
    }

    private void waitForClient() {
        FakeConnection connection = connect(false);
        Request reader = connection.send(INLINE, () -> {
            try {
                connection.input.await(0);
            } catch (IOException connectionFailed) {
                // The task ends, as a handler would.
            }
        });
        await(() -> reader.began || reader.isSettled());
        connection.send(INLINE, () -> {});
    }

    /** Two batches in quick succession offload a task each, which makes the platform thread lend the lead. */
    private void lend() {
        for (int i = 0; i < 2; i++) {
            FakeConnection connection = connect(false);
            connection.send(OFFLOADED, () -> {});
            await(() -> !connection.isReadable());
        }
    }

    private void blockWhileLent() {
        lend();
        FakeConnection blocked = connect(false);
        FakeConnection other = connect(false);
        blocked.send(INLINE, () -> await(other::isSettled));
        other.send(INLINE, () -> {});
    }

    /** Only an inline request wakes the timer. Without one, the thread that stands by must take the lead back by itself. */
    private void takeCarriersWhileLent(boolean firstIsInline) {
        lend();
        Request first = connect(false).send(firstIsInline, () -> {});
        await(first::isSettled);
        Scheduler.takeCarriers(true);
        Request second = connect(false).send(INLINE, () -> {});
        await(second::isSettled);
        Scheduler.takeCarriers(false);
    }

    private void open() {
        loop = new SelectorLoop(poller, threads, ticker, new FailureMonitor());
        loop.start();
        await(poller::isWaiting);
        Scheduler.spawn("timer", () -> {
            timer = Thread.currentThread();
            while (!closed) {
                ticker.pause(loop.watch(System.nanoTime()), Long.MAX_VALUE);
            }
        });
    }

    private void close() {
        closed = true;
        loop.close();
        LockSupport.unpark(timer);
    }

    private FakeConnection connect(boolean concurrent) {
        poller.connections.add(new FakeConnection(loop, concurrent));
        return poller.connections.getLast();
    }

    private boolean isAllSettled() {
        return poller.connections.stream().allMatch(FakeConnection::isSettled);
    }
}
