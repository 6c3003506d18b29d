package dev.weft.server.internal.interleaving;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** One thread of a scenario. It is really a virtual thread, whatever kind it stands for, since those switch most quickly. */
final class Actor {
    static final long NO_DEADLINE = Long.MAX_VALUE;

    enum State {
        /** The thread has been made, but not started. */
        NEW,
        /** The thread has been started, but has had no turn. */
        STARTED,
        RUNNING,
        /** The thread waits, but others see it as runnable, as they do one that computes or is in a system call. */
        BUSY,
        BLOCKED,
        PARKED,
        YIELDED,
        ENDED
    }

    final String name;
    final boolean virtual;
    final Thread thread;
    State state = State.NEW;
    BooleanSupplier wakesIf = () -> true;
    long deadline = NO_DEADLINE;
    boolean permit;
    private volatile boolean hasTurn;

    Actor(String name, boolean virtual, Runnable work) {
        this.name = name;
        this.virtual = virtual;
        this.thread = Thread.ofVirtual().unstarted(work);
    }

    boolean isAlive() {
        return state != State.NEW && state != State.ENDED;
    }

    /** Whether this is a virtual thread that must get a carrier before it can go on. */
    boolean needsCarrier() {
        return virtual && (state == State.STARTED || state == State.PARKED || state == State.YIELDED);
    }

    void giveTurn() {
        if (state == State.STARTED) {
            thread.start();
        } else {
            hasTurn = true;
            LockSupport.unpark(thread);
        }
    }

    void awaitTurn() {
        while (!hasTurn) {
            LockSupport.park();
        }
        hasTurn = false;
    }

    @Override
    public String toString() {
        return name + " " + state;
    }
}
