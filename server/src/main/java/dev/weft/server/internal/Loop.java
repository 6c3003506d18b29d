package dev.weft.server.internal;

import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A selector, and the virtual thread that leads it. The leader reads what is ready, and then has each request served in
 * one of two ways.
 *
 * <ul>
 *   <li><b>Apart</b>, on a new virtual thread. This is how a loop starts, and how it stays while handlers block or
 *       compute. Next to such a handler, a thread costs nothing.
 *   <li><b>Inline</b>, on the leader itself, once {@value #QUICK_RUN} handlers in a row were quick. This <i>turn</i>
 *       costs no more than an event loop's callback.
 * </ul>
 *
 * <p>The timer {@linkplain #watch watches} turns. If it finds the leader parked, or still in the turn of the last tick,
 * it hands the loop to an understudy, who goes on with the rest of the batch. The old leader finishes its own request
 * and ends. A leader that is about to wait for its own client hands over by itself.
 */
final class Loop {
    static final int QUICK_RUN = 1024;
    private static final long QUICK_NANOS = 50_000;

    /** The further quick handlers that it takes after one has blocked inline, and so held others up for a tick. */
    private static final int PENALTY = 15 * QUICK_RUN;

    /** What a key is attached to. */
    interface Selected {
        /** Does the I/O that is ready, without blocking. Returns a call if there is one to serve inline. */
        @Nullable
        Call onReady(int operations);
    }

    private final Transport transport;
    private final int index;
    private final Selector selector;

    // Only the leader touches these. Changes to the turn carry them safely from one leader to the next.
    private final ArrayDeque<SelectionKey> batch = new ArrayDeque<>();
    private final Consumer<SelectionKey> addToBatch = batch::addLast;
    private final TimeSlice slice = new TimeSlice();
    private @Nullable Connection inTurn;

    /** Odd during a turn. Whoever moves it on from there, the leader or the one who hands over, decides who leads. */
    private final AtomicLong turn = new AtomicLong();

    private volatile @Nullable Thread leader;

    /** How many handlers in a row were quick. Threads race to count, and a lost count only delays inline serving. */
    private final AtomicInteger quickRun = new AtomicInteger();

    /** The turn at the last tick. Only the timer touches it. */
    private long watched;

    Loop(Transport transport, int index) throws IOException {
        this.transport = transport;
        this.index = index;
        this.selector = Selector.open();
    }

    Transport transport() {
        return transport;
    }

    int index() {
        return index;
    }

    Selector selector() {
        return selector;
    }

    void start() {
        startLeader(null);
    }

    boolean isLeader() {
        return leader == Thread.currentThread();
    }

    /** Makes the selector take note of a change to one of its keys. The leader's own changes need no such thing. */
    void wakeUp() {
        if (!isLeader()) {
            selector.wakeup();
        }
    }

    /** Whether the calling thread is in a turn of that connection, and so will come to its other calls by itself. */
    boolean isServing(Connection connection) {
        return isLeader() && inTurn == connection && isInTurn();
    }

    /** Learns how long a handler took that did not run inline. */
    void noteHandler(long nanos) {
        if (nanos > QUICK_NANOS) {
            breakRun();
        } else if (!servesInline() && transport.settings().mayServeInline()) {
            quickRun.incrementAndGet();
        }
    }

    boolean servesInline() {
        return quickRun.get() >= QUICK_RUN;
    }

    /** Hands the loop over if the calling thread leads it. Call this before waiting for anything that the loop does. */
    void stepAside() {
        long current = turn.get();
        if (isLeader()) {
            breakRun();
            handOver(current);
        }
    }

    /** Runs on the timer at each tick, and returns whether there were turns to watch. */
    boolean watch() {
        long current = turn.get();
        Thread thread = leader;
        if (isInTurn(current) && thread != null) {
            boolean parked = thread.getState() != Thread.State.RUNNABLE;
            if (parked && turn.get() == current) {
                quickRun.set(-PENALTY);
            }
            if (parked || current == watched) {
                handOver(current);
            }
        }
        boolean active = current != watched || isInTurn(current);
        watched = current;
        return active;
    }

    boolean isInTurn() {
        return isInTurn(turn.get());
    }

    private void breakRun() {
        if (quickRun.get() > 0) {
            quickRun.set(0);
        }
    }

    private static boolean isInTurn(long turn) {
        return (turn & 1) != 0;
    }

    private void handOver(long current) {
        Thread old = leader;
        if (old == null || !isInTurn(current)) {
            return;
        }
        // Under this lock, the old leader cannot leave the workers before it has joined them.
        synchronized (turn) {
            if (!turn.compareAndSet(current, current + 1)) {
                return;
            }
            transport.workers().adopt(old);
            startLeader(inTurn);
        }
    }

    private void startLeader(@Nullable Connection leftBehind) {
        Thread thread = Workers.THREADS.newThread(() -> {
            if (leftBehind != null) {
                // Earlier responses may be waiting there to share a write, and other streams to be served.
                leftBehind.advance();
            }
            lead();
        });
        leader = thread;
        thread.start();
    }

    private void lead() {
        while (selector.isOpen()) {
            try {
                SelectionKey key = batch.pollFirst();
                if (key == null) {
                    select();
                } else if (!dispatch(key)) {
                    return;
                }
            } catch (ClosedSelectorException | CancelledKeyException closedMeanwhile) {
                // Whoever closed it has dealt with it.
            } catch (IOException | RuntimeException | Error e) {
                Log.error("A selector loop failed, and goes on", e);
                slice.giveWay();
            }
        }
    }

    private void select() throws IOException {
        // A handler's late interrupt would make every select return at once.
        Thread.interrupted();
        if (slice.isSpent()) {
            slice.giveWay();
        }
        if (selector.selectNow(addToBatch) == 0) {
            selector.select(addToBatch);
            slice.restart();
        }
    }

    /** Returns whether this thread still leads. */
    private boolean dispatch(SelectionKey key) {
        Call call = ((Selected) key.attachment()).onReady(key.readyOps());
        if (call == null) {
            return true;
        }
        Connection connection = call.connection();
        inTurn = connection;
        long mine = turn.incrementAndGet();
        transport.timer().watchTurns();
        connection.serve(call);
        if (turn.compareAndSet(mine, mine + 1)) {
            return true;
        }
        synchronized (turn) {
            transport.workers().release(Thread.currentThread());
        }
        return false;
    }
}
