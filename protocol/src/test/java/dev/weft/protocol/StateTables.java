package dev.weft.protocol;

import java.util.StringJoiner;
import java.util.function.BiFunction;

/** Prints a state machine, so that a test can hold all of its transitions in one text. */
public final class StateTables {
    private StateTables() {}

    /** Lists each state with the events that it allows. The events that cannot happen in it are left out. */
    public static <S, E> String print(S[] states, E[] events, BiFunction<S, E, S> next) {
        var table = new StringBuilder();
        for (S state : states) {
            table.append(state).append('\n');
            var unchanged = new StringJoiner(", ", "  stays on ", "\n").setEmptyValue("");
            for (E event : events) {
                S target;
                try {
                    target = next.apply(state, event);
                } catch (IllegalStateException impossible) {
                    continue;
                }
                if (target.equals(state)) {
                    unchanged.add(event.toString());
                } else {
                    table.append("  " + event + " -> " + target + "\n");
                }
            }
            table.append(unchanged);
        }
        return table.toString();
    }
}
