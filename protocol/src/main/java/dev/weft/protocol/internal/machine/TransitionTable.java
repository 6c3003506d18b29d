package dev.weft.protocol.internal.machine;

import java.util.Arrays;

/**
 * The transitions of a state machine, as a map from a state and an event to the next state. A pair that is not listed
 * cannot happen, so looking it up throws. A table is filled once, while its class is initialised, and then only read.
 */
@SuppressWarnings("EnumOrdinal") // The ordinals only index the arrays here, and are never stored elsewhere.
public final class TransitionTable<S extends Enum<S>, E extends Enum<E>> {
    private static final int IMPOSSIBLE = -1;

    private final S[] states;
    private final int eventCount;
    private final int[] targets;

    public TransitionTable(S[] states, E[] events) {
        this.states = states;
        this.eventCount = events.length;
        this.targets = new int[states.length * eventCount];
        Arrays.fill(targets, IMPOSSIBLE);
    }

    /** Starts the list of the events that can happen in a state. */
    public Row from(S state) {
        return new Row(state);
    }

    /**
     * Returns the state that the event leads to.
     *
     * @throws IllegalStateException if the event cannot happen in this state, which is a bug in the machine
     */
    public S next(S state, E event) {
        int target = targets[index(state, event)];
        if (target == IMPOSSIBLE) {
            throw new IllegalStateException(event + " cannot happen in the state " + state);
        }
        return states[target];
    }

    private int index(S state, E event) {
        return state.ordinal() * eventCount + event.ordinal();
    }

    /** The transitions out of one state. */
    public final class Row {
        private final S state;

        private Row(S state) {
            this.state = state;
        }

        public Row on(E event, S target) {
            targets[index(state, event)] = target.ordinal();
            return this;
        }

        /** Lists events that may happen in this state and leave it as it is. */
        @SafeVarargs
        public final void staysOn(E... events) {
            for (E event : events) {
                on(event, state);
            }
        }
    }
}
