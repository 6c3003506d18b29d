package dev.weft.server.internal.scheduling;

import dev.weft.server.internal.interleaving.Operations;
import dev.weft.server.internal.interleaving.Scheduler;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Small programs with a known fault each, which show that the scheduler finds such faults. */
final class BrokenScenarios implements Runnable {
    private final String name;
    private volatile boolean raised;
    private volatile Thread waiter;

    BrokenScenarios(String name) {
        this.name = name;
    }

    @Override
    public void run() {
        switch (name) {
            case "check, then act" -> claimWithoutCompareAndSet();
            case "lost wake-up" -> registerAfterChecking();
            case "lock order" -> lockInBothOrders();
            case "endless polling" -> pollForNothing();
            default -> throw new IllegalArgumentException(name);
        }
    }

    private static void claimWithoutCompareAndSet() {
        var taken = new AtomicBoolean();
        Runnable claim = () -> {
            if (!taken.get()) {
                taken.set(true);
                Operations.exclusive();
                taken.set(false);
            }
        };
        Scheduler.spawn("other", claim);
        claim.run();
    }

    private void registerAfterChecking() {
        Scheduler.spawn("waker", () -> {
            raised = true;
            LockSupport.unpark(waiter);
        });
        while (!raised) {
            waiter = Thread.currentThread();
            LockSupport.park(this);
        }
    }

    private void lockInBothOrders() {
        var other = new BrokenScenarios(name);
        Scheduler.spawn("other", () -> other.lockWith(this));
        lockWith(other);
    }

    private synchronized void lockWith(BrokenScenarios second) {
        synchronized (second) {
            raised = true;
        }
    }

    private void pollForNothing() {
        while (!raised) {
            LockSupport.parkNanos(1);
        }
    }
}
