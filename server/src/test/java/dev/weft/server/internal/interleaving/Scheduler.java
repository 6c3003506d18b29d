package dev.weft.server.internal.interleaving;

import dev.weft.server.internal.InjectedError;
import dev.weft.server.internal.interleaving.Actor.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Runs a scenario once for each schedule. Only one thread runs at a time, and it can be replaced only at a {@linkplain #point
 * point}, so a list of choices describes a whole run. Time stands still, except that it jumps when a timed wait ends.
 *
 * <p>A run fails if all of its threads wait for ever, or if it takes too many steps, as it does when only timers still wake.
 * Memory is sequentially consistent here, so a missing {@code volatile} goes unseen.
 */
public final class Scheduler {
    private static final int MOST_STEPS = 5000;
    private static final Comparator<Actor> BY_DEADLINE = Comparator.comparingLong(actor -> actor.deadline);

    /** The run that is in progress. */
    static Scheduler run;

    final Bounds bounds;
    final List<Actor> actors = new ArrayList<>();
    final List<Object> heldMonitors = new ArrayList<>();
    final List<Actor> monitorOwners = new ArrayList<>();
    Actor current;
    Actor inExclusiveCode;
    long now;

    private final Choices choices;
    private final CompletableFuture<String> violation = new CompletableFuture<>();
    private final List<Object> turns = new ArrayList<>();
    private final List<Actor> options = new ArrayList<>();
    private int preemptionsLeft;
    private int reorderingsLeft;
    private int faultsLeft;
    private int steps;
    private boolean carriersTaken;

    private Scheduler(Bounds bounds, Choices choices) {
        this.bounds = bounds;
        this.choices = choices;
        this.preemptionsLeft = bounds.preemptions();
        this.reorderingsLeft = bounds.reorderings();
    }

    /**
     * Tries every schedule within the bounds, and returns their number.
     *
     * @throws AssertionError for the first one that fails
     */
    public static long explore(Bounds bounds, Runnable scenario) {
        var choices = new Choices();
        long count = 0;
        do {
            count++;
            run = new Scheduler(bounds, choices);
            run.current = run.newActor("main", false, scenario);
            run.current.state = State.STARTED;
            run.current.giveTurn();
            String message = run.violation.join();
            if (message != null) {
                List<Object> turns = run.turns.subList(0, Math.min(run.turns.size(), 60));
                throw new AssertionError(
                        "%s, in schedule %d%nthreads: %s%nturns: %s".formatted(message, count, run.actors, turns));
            }
        } while (choices.advance());
        return count;
    }

    public static Thread newThread(String name, boolean virtual, Runnable work) {
        return run.newActor(name + run.actors.size(), virtual, work).thread;
    }

    /** Starts a platform thread without letting any other run first. */
    public static void spawn(String name, Runnable work) {
        run.newActor(name, false, work).state = State.STARTED;
    }

    /** Lets another thread run first, in some schedules. */
    public static void point() {
        if (run.current.state == State.STARTED) {
            // The thread has done nothing yet, so to stop it here would only repeat another schedule.
            run.current.state = State.RUNNING;
        } else {
            run.passTurn();
        }
    }

    /** Parks until the condition holds. */
    public static void await(BooleanSupplier condition) {
        run.suspend(State.PARKED, condition, Actor.NO_DEADLINE);
    }

    /** Waits for the condition, but looks runnable meanwhile. */
    public static void awaitBusily(BooleanSupplier condition) {
        run.suspend(State.BUSY, condition, Actor.NO_DEADLINE);
    }

    /** While the carriers are taken, no virtual thread starts, or goes on after it has parked or yielded. */
    public static void takeCarriers(boolean taken) {
        run.carriersTaken = taken;
    }

    /** Begins or ends the part of the run in which operations may throw. */
    public static void allowFaults(boolean allowed) {
        run.faultsLeft = allowed ? run.bounds.faults() : 0;
    }

    /** Throws in some schedules. */
    public static void mayThrow() {
        if (run.faultsLeft > 0 && run.choices.choose(2) == 1) {
            run.faultsLeft--;
            var error = new InjectedError();
            run.turns.add(error);
            throw error;
        }
    }

    public static void check(boolean invariant, String message) {
        if (!invariant) {
            fail(message);
        }
    }

    /** Ends the run, and abandons its threads. It does not throw, because the code under test would catch that. */
    public static void fail(String message) {
        run.violation.complete(message);
        while (true) {
            LockSupport.park();
        }
    }

    void suspend(State state, BooleanSupplier wakesIf, long deadline) {
        Actor self = current;
        self.state = state;
        self.wakesIf = wakesIf;
        self.deadline = deadline;
        passTurn();
        self.state = State.RUNNING;
        self.deadline = Actor.NO_DEADLINE;
    }

    private Actor newActor(String name, boolean virtual, Runnable work) {
        var actor = new Actor(name, virtual, () -> {
            try {
                work.run();
            } catch (Throwable e) {
                fail("a thread ended with " + e);
            }
            current.state = State.ENDED;
            passTurn();
        });
        actors.add(actor);
        return actor;
    }

    private void passTurn() {
        check(++steps < MOST_STEPS, "no progress");
        Actor self = current;
        Actor next = chooseNext();
        if (next == null) {
            check(actors.stream().noneMatch(Actor::isAlive), "deadlock");
            violation.complete(null);
        } else if (next != self) {
            boolean ended = self.state == State.ENDED;
            turns.add(next.name);
            current = next;
            next.giveTurn();
            if (!ended) {
                self.awaitTurn();
            }
        }
    }

    /** The first option is free. The others cost a reordering, or a preemption. */
    private Actor chooseNext() {
        boolean goesOn = current.state == State.RUNNING || (current.state != State.YIELDED && isReady(current));
        if (goesOn && preemptionsLeft == 0) {
            return current;
        }
        options.clear();
        for (Actor actor : actors) {
            if (actor != current && isReady(actor)) {
                options.add(actor);
            }
        }
        if (isReady(current)) {
            options.add(goesOn ? 0 : options.size(), current);
        }
        int ready = options.size();
        for (Actor actor : actors) {
            if (canRun(actor) && !isReady(actor) && actor.deadline != Actor.NO_DEADLINE) {
                options.add(actor);
            }
        }
        if (options.isEmpty()) {
            return null;
        }
        options.subList(ready, options.size()).sort(BY_DEADLINE);
        int index = pay(goesOn || ready == 0 ? 0 : ready - 1);
        if (index >= ready) {
            now = options.get(index).deadline;
        }
        return options.get(index);
    }

    /** Picks an option that the bounds still allow. That many options, from the second on, are reorderings. */
    private int pay(int reorderings) {
        int affordable = reorderingsLeft > 0 ? reorderings : 0;
        int choice = choices.choose(1 + affordable + (preemptionsLeft > 0 ? options.size() - 1 - reorderings : 0));
        if (choice > affordable) {
            preemptionsLeft--;
            return choice - affordable + reorderings;
        }
        if (choice > 0) {
            reorderingsLeft--;
        }
        return choice;
    }

    private boolean canRun(Actor actor) {
        return actor.isAlive() && !(carriersTaken && actor.needsCarrier());
    }

    private boolean isReady(Actor actor) {
        return canRun(actor) && (actor.state == State.RUNNING || now >= actor.deadline || actor.wakesIf.getAsBoolean());
    }
}
