package dev.weft.server.internal.interleaving;

import java.util.ArrayList;
import java.util.List;

/** Walks a tree of choices depth first. Each run repeats the choices of the last up to a point, and then takes another option. */
final class Choices {
    private record Choice(int taken, int options) {}

    private final List<Choice> path = new ArrayList<>();
    private int depth;

    /** Returns which of that many options this run takes. */
    int choose(int options) {
        if (options == 1) {
            return 0;
        }
        if (depth == path.size()) {
            path.add(new Choice(0, options));
        }
        Choice choice = path.get(depth++);
        if (choice.options != options) {
            Scheduler.fail("the scenario is not deterministic");
        }
        return choice.taken;
    }

    /** Prepares the next run. Returns false if there is none. */
    boolean advance() {
        depth = 0;
        while (!path.isEmpty()) {
            Choice last = path.removeLast();
            if (last.taken + 1 < last.options) {
                path.add(new Choice(last.taken + 1, last.options));
                return true;
            }
        }
        return false;
    }
}
