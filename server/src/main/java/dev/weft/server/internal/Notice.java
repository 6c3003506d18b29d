package dev.weft.server.internal;

import java.util.ArrayList;
import java.util.List;

/** Something that happens at most once. Each action runs once it has, on a thread of its own, so it may block. */
final class Notice {
    private final Workers workers;
    private final List<Runnable> actions = new ArrayList<>(1);
    private boolean given;

    Notice(Workers workers) {
        this.workers = workers;
    }

    synchronized void add(Runnable action) {
        actions.add(action);
        if (given) {
            give();
        }
    }

    synchronized void give() {
        given = true;
        actions.forEach(workers::start);
        actions.clear();
    }
}
