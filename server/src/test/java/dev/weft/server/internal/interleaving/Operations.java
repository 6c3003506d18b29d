package dev.weft.server.internal.interleaving;

import dev.weft.server.internal.InjectedError;
import dev.weft.server.internal.interleaving.Actor.State;
import java.util.function.BooleanSupplier;

/** What rewritten code calls in the place of the JDK's operations on threads, monitors and time. */
public final class Operations {
    private Operations() {}

    public static void start(Thread thread) {
        Scheduler.point();
        Scheduler.mayThrow();
        actorOf(thread).state = State.STARTED;
    }

    public static boolean isVirtual(Thread thread) {
        return actorOf(thread).virtual;
    }

    public static boolean isAlive(Thread thread) {
        Scheduler.point();
        return actorOf(thread).isAlive();
    }

    public static Thread.State getState(Thread thread) {
        Scheduler.point();
        return switch (actorOf(thread).state) {
            case NEW -> Thread.State.NEW;
            case STARTED, RUNNING, BUSY, YIELDED -> Thread.State.RUNNABLE;
            case BLOCKED -> Thread.State.BLOCKED;
            case PARKED -> Thread.State.WAITING;
            case ENDED -> Thread.State.TERMINATED;
        };
    }

    @SuppressWarnings("NamedLikeContextualKeyword") // It has the name of the method that it replaces.
    public static void yield() {
        Scheduler.run.suspend(State.YIELDED, () -> true, Actor.NO_DEADLINE);
    }

    public static void park(Object blocker) {
        parkNanos(Actor.NO_DEADLINE);
    }

    public static void parkNanos(long nanos) {
        Scheduler run = Scheduler.run;
        Actor self = run.current;
        run.suspend(State.PARKED, () -> self.permit, nanos == Actor.NO_DEADLINE ? nanos : run.now + nanos);
        self.permit = false;
    }

    public static void parkNanos(Object blocker, long nanos) {
        parkNanos(nanos);
    }

    public static void unpark(Thread thread) {
        if (thread != null) {
            Scheduler.point();
            actorOf(thread).permit = true;
        }
    }

    public static long nanoTime() {
        return Scheduler.run.now;
    }

    public static void enterMonitor(Object monitor) {
        Scheduler run = Scheduler.run;
        int held = run.heldMonitors.indexOf(monitor);
        if (held < 0 || run.monitorOwners.get(held) != run.current) {
            Scheduler.point();
            if (run.heldMonitors.contains(monitor)) {
                run.suspend(State.BLOCKED, () -> !run.heldMonitors.contains(monitor), Actor.NO_DEADLINE);
            }
        }
        run.heldMonitors.add(monitor);
        run.monitorOwners.add(run.current);
    }

    public static void exitMonitor(Object monitor) {
        int held = Scheduler.run.heldMonitors.indexOf(monitor);
        Scheduler.run.heldMonitors.remove(held);
        Scheduler.run.monitorOwners.remove(held);
    }

    public static void accessPlainField() {
        if (Scheduler.run.bounds.plainFields()) {
            Scheduler.point();
        }
    }

    /** Marks code that only one thread may be in. It is a point, so that another thread can be caught there too. */
    public static void exclusive() {
        awaitExclusively(() -> true);
    }

    /** Waits, as in a system call, within code that only one thread may be in. */
    public static void awaitExclusively(BooleanSupplier condition) {
        Scheduler run = Scheduler.run;
        Scheduler.check(run.inExclusiveCode == null, "two threads lead at once");
        run.inExclusiveCode = run.current;
        Scheduler.awaitBusily(condition);
        run.inExclusiveCode = null;
    }

    /** Stands in for the log, where nothing but injected failures may arrive. */
    public static void error(String message, Throwable cause) {
        Scheduler.check(cause instanceof InjectedError, message + ": " + cause);
    }

    private static Actor actorOf(Thread thread) {
        for (Actor actor : Scheduler.run.actors) {
            if (actor.thread == thread) {
                return actor;
            }
        }
        throw new IllegalArgumentException(thread + " is not part of the scenario");
    }
}
