package dev.weft.server.internal;

import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A selector, and the thread that leads it. The leader reads what is ready, and then has each request served in one of two
 * ways, as the {@link Pace} advises.
 *
 * <ul>
 *   <li><b>Apart</b>, on a new virtual thread. This is how a loop starts, and how it stays while handlers block or
 *       compute. The leader is virtual too, so that they share a carrier and the kernel wakes no one.
 *   <li><b>Inline</b>, on the leader itself. This <i>turn</i> costs no more than an event loop's callback. The leader is
 *       soon a platform thread, which the kernel wakes directly: a virtual one is woken through a poller and a carrier.
 * </ul>
 *
 * <p>The timer {@linkplain #watch watches} turns. If it finds the leader parked, or still in the turn of the last tick,
 * it hands the loop to an understudy, who goes on with the rest of the batch. The old leader finishes its own request
 * and ends. A leader that is about to wait for its own client hands over by itself.
 */
final class Loop {
    /** One turn in so many is timed, since reading the clock for all would cost as much as parsing their first line. */
    private static final int TIMED_TURN = 7;

    /**
     * So many sockets are read, then their requests served, and then their responses written. Code that runs between
     * two system calls finds the processor's caches cold.
     */
    private static final int GROUP = 32;

    private static final long REST_NANOS = 1_000_000;

    /** What a key is attached to. */
    interface Selected {
        /** Does the I/O that is ready, without blocking. */
        void onReady(int operations);
    }

    private final Transport transport;
    private final int index;
    private final Selector selector;
    private final Pace pace = new Pace();

    // Only the leader touches these. Changes to the turn, and the start of a thread, carry them to the next leader.
    private final ArrayDeque<SelectionKey> batch = new ArrayDeque<>();
    private final Consumer<SelectionKey> addToBatch = batch::addLast;
    private final ArrayDeque<Connection> due = new ArrayDeque<>();
    private final TimeSlice slice = new TimeSlice();

    private @Nullable Call inTurn;

    /** Odd during a turn. Whoever moves it on from there, the leader or the one who hands over, decides who leads. */
    private final AtomicLong turn = new AtomicLong();

    private volatile @Nullable Thread leader;

    // The turn at the last tick, and when it was first seen. Only the timer touches these.
    private long watched;
    private long watchedSince;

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

    Pace pace() {
        return pace;
    }

    void start() {
        startVirtualLeader(null);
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
        return isLeader() && inTurn != null && inTurn.connection() == connection && isInTurn();
    }

    boolean servesInline() {
        return pace.allowsInline() && transport.settings().mayServeInline();
    }

    /** Has the leader, who calls this, come back to the connection before it selects again. */
    void revisit(Connection connection) {
        due.addLast(connection);
    }

    /** Notes that the calling thread, if it is the leader, has given another thread work. */
    void noteHandOff() {
        if (isLeader()) {
            pace.noteHandOff();
        }
    }

    /** Hands the loop over if the calling thread leads it. Call this before waiting for anything that the loop does. */
    void stepAside() {
        long current = turn.get();
        Call call = inTurn;
        if (isLeader() && call != null) {
            pace.noteWait(Pace.kindOf(call.head()));
            handOver(current);
        }
    }

    /** Runs on the timer at each tick, and returns whether there were turns to watch. */
    boolean watch(long now) {
        long current = turn.get();
        boolean moved = current != watched;
        watched = current;
        watchedSince = moved ? now : watchedSince;
        Thread thread = leader;
        Call call = inTurn;
        if (isInTurn(current)
                && thread != null
                && call != null
                && (now - watchedSince >= Timer.TICK_NANOS || thread.getState() != Thread.State.RUNNABLE)
                && turn.get() == current) {
            pace.noteHoldUp(Pace.kindOf(call.head()));
            handOver(current);
        }
        return moved || isInTurn(current);
    }

    boolean isInTurn() {
        return isInTurn(turn.get());
    }

    private static boolean isInTurn(long turn) {
        return (turn & 1) != 0;
    }

    private void handOver(long current) {
        Thread old = leader;
        if (old == null || !isInTurn(current)) {
            return;
        }
        // Under this lock, the old leader cannot go on before it has joined the workers and has a successor.
        synchronized (turn) {
            if (turn.compareAndSet(current, current + 1)) {
                transport.workers().adopt(old);
                startVirtualLeader(inTurn);
            }
        }
    }

    private void startVirtualLeader(@Nullable Call leftBehind) {
        if (leftBehind != null) {
            // Earlier responses may be waiting there to share a write, and other streams to be served.
            revisit(leftBehind.connection());
        }
        Thread thread = Workers.THREADS.newThread(this::lead);
        leader = thread;
        thread.start();
    }

    /** Passes the lead on if the other kind of thread would do better, and returns whether it did. */
    private boolean changeLeader() {
        Thread self = Thread.currentThread();
        if (!self.isVirtual()) {
            boolean leaves = !servesInline();
            if (leaves) {
                startVirtualLeader(null);
            }
            return leaves;
        }
        if (!pace.isFull() || !servesInline()) {
            return false;
        }
        boolean started = transport.platformThreads().tryStart(this::lead, thread -> leader = thread);
        if (!started) {
            leader = self;
        }
        return started;
    }

    private void lead() {
        for (boolean leads = true; leads && selector.isOpen(); ) {
            try {
                leads = step();
            } catch (ClosedSelectorException | CancelledKeyException closedMeanwhile) {
                // Whoever closed it has dealt with it.
            } catch (IOException | RuntimeException | Error e) {
                Log.error("A selector loop failed, and goes on", e);
                LockSupport.parkNanos(REST_NANOS);
            }
        }
    }

    /** Does the next thing, and returns whether this thread still leads. */
    private boolean step() throws IOException {
        if (!due.isEmpty()) {
            return serve(due.removeFirst().proceed());
        }
        if (batch.isEmpty()) {
            if (changeLeader()) {
                return false;
            }
            select();
        }
        for (int i = 0; i < GROUP && !batch.isEmpty(); i++) {
            SelectionKey key = batch.removeFirst();
            ((Selected) key.attachment()).onReady(key.readyOps());
        }
        return true;
    }

    private void select() throws IOException {
        // The last request may be large, and the wait long.
        inTurn = null;
        // A handler's late interrupt would make every select return at once.
        Thread.interrupted();
        if (!Thread.currentThread().isVirtual()) {
            selector.select(addToBatch);
            return;
        }
        if (slice.isSpent()) {
            slice.giveWay();
        }

        if (selector.selectNow(addToBatch) == 0) {
            selector.select(addToBatch);
            slice.restart();
        }
    }

    /** Takes a turn for the call and each that waits behind it, and returns whether this thread still leads. */
    private boolean serve(@Nullable Call first) {
        for (Call call = first; call != null; call = call.connection().next(call)) {
            inTurn = call;
            long mine = turn.incrementAndGet();
            transport.timer().watchTurns();
            call.connection().answer(call, mine % TIMED_TURN == 0 ? TIMED_TURN : 0);
            if (!turn.compareAndSet(mine, mine + 1)) {
                finishBehind(call);
                return false;
            }
        }
        return true;
    }

    /** Goes on as a worker, for a leader that was left behind with this call. */
    private void finishBehind(Call answered) {
        synchronized (turn) {
            // Whoever hands over may not have finished doing so.
        }
        Connection connection = answered.connection();
        transport.workers().run(() -> connection.serve(connection.next(answered)));
    }
}
