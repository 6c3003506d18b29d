package dev.weft.server.internal.scheduling;

import static dev.weft.server.internal.interleaving.Scheduler.check;

import dev.weft.server.internal.interleaving.Scheduler;
import dev.weft.server.internal.scheduling.Leadership.Term;
import java.util.ArrayList;
import java.util.List;

/** A leader that runs tasks, a timer that deposes it, and threads that claim the lead, with nothing else around them. */
final class ElectionScenarios implements Runnable {
    private final String name;
    private final Leadership<Object> leadership = new Leadership<>();
    private final List<Object> deposed = new ArrayList<>();
    private final List<Object> leftBehind = new ArrayList<>();
    private final List<Object> inherited = new ArrayList<>();
    private int leaders;
    private int running;

    ElectionScenarios(String name) {
        this.name = name;
    }

    @Override
    public void run() {
        switch (name) {
            case "one claimant" -> hold(1, 1, 0);
            case "two claimants" -> hold(1, 2, 0);
            case "three claimants" -> hold(1, 3, 0);
            case "two tasks, and a claimant with one" -> hold(2, 1, 1);
            case "two claimants with a task each" -> hold(1, 2, 1);
            default -> throw new IllegalArgumentException(name);
        }
    }

    private void hold(int tasks, int claimants, int tasksOfClaimant) {
        Term<Object> first = leadership.claim();
        spawn("timer", () -> addIfPresent(deposed, leadership.current().depose()));
        for (int i = 0; i < claimants; i++) {
            spawn("claimant" + i, () -> lead(leadership.claim(), tasksOfClaimant));
        }
        running++;
        lead(first, tasks);
        end();
    }

    private void spawn(String name, Runnable work) {
        running++;
        Scheduler.spawn(name, () -> {
            work.run();
            end();
        });
    }

    /** A thread counts as leading from each operation that says so until it has made the next, which ends that. */
    private void lead(Term<Object> term, int tasks) {
        if (term == null) {
            return;
        }
        beginLeading();
        addIfPresent(inherited, term.takeInheritedTask());
        for (int i = 0; i < tasks; i++) {
            var task = new Object();
            term.beginTask(task);
            leaders--;
            if (!term.endTask()) {
                leftBehind.add(task);
                return;
            }
            beginLeading();
        }
        term.resign();
        leaders--;
    }

    private void beginLeading() {
        check(++leaders == 1, "two threads lead at once");
    }

    private void end() {
        if (--running == 0) {
            Term<Object> last = leadership.claim();
            check(last != null, "nobody leads, but the lead cannot be claimed");
            addIfPresent(inherited, last.takeInheritedTask());
            check(leftBehind.equals(deposed), "the timer and the leader disagree about who was deposed");
            check(inherited.equals(deposed), "a deposed leader's task was not passed on exactly once");
        }
    }

    private static void addIfPresent(List<Object> tasks, Object task) {
        if (task != null) {
            tasks.add(task);
        }
    }
}
