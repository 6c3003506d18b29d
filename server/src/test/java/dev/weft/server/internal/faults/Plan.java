package dev.weft.server.internal.faults;

import static java.util.stream.Collectors.joining;

import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Decides at which points one run throws. A plan is used once, and by one thread at a time. */
public interface Plan {
    /** A point in the code, and the methods of the transport through which it was reached. */
    record Place(String point, String callers) {
        static Place here(String point) {
            return new Place(
                    point,
                    StackWalker.getInstance()
                            .walk(frames -> frames.map(frame -> frame.getClassName() + "." + frame.getMethodName())
                                    .filter(name ->
                                            name.startsWith("dev.weft.server.internal.") && !name.contains(".faults."))
                                    .takeWhile(name -> !name.contains("SelectorLoop.serveBatch")
                                            && !name.contains(".ServerThreads.run"))
                                    .map(name -> name.substring(name.lastIndexOf('.', name.lastIndexOf('.') - 1) + 1))
                                    .collect(joining(" < "))));
        }
    }

    boolean throwsAt(String point);

    /** Throws nowhere, and adds each place that is reached to the set. */
    static Plan recording(Set<Place> places) {
        return point -> {
            places.add(Place.here(point));
            return false;
        };
    }

    /** Throws at every point that the expression is found in, each time. */
    static Plan always(String expression) {
        var pattern = Pattern.compile(expression);
        return point -> pattern.matcher(point).find();
    }

    /** Throws when the place is first reached, and then as the recovery says. */
    final class Once implements Plan {
        /** This many points in a row throw in a burst. */
        private static final int BURST = 20;

        /** How the recovery fails. In all but the first, the logger and standard error throw too. */
        public enum Recovery {
            SUCCEEDS,
            /** One of the thread's next points throws. */
            FAILS_ONCE,
            /** All threads' next points throw, as with a heap that stays full for a moment. */
            FAILS_FOR_A_WHILE
        }

        private final Place place;
        private final Recovery recovery;
        private final int distance;
        private final Set<String> later = new TreeSet<>();
        private Thread failedThread;
        private int pointsSince;

        /** The distance says which of the next points throws, if the recovery fails once. */
        public Once(Place place, Recovery recovery, int distance) {
            this.place = place;
            this.recovery = recovery;
            this.distance = distance;
        }

        /** Whether the run came to the place. Threads race, so a few places are not reached each time. */
        public boolean hasThrown() {
            return failedThread != null;
        }

        @Override
        public boolean throwsAt(String point) {
            if (!hasThrown()) {
                if (point.equals(place.point) && Place.here(point).equals(place)) {
                    failedThread = Thread.currentThread();
                }
                return hasThrown();
            }
            if (point.startsWith("Log:")) {
                return recovery != Recovery.SUCCEEDS;
            }
            boolean fails = switch (recovery) {
                case SUCCEEDS -> false;
                case FAILS_ONCE -> Thread.currentThread() == failedThread && ++pointsSince == distance;
                case FAILS_FOR_A_WHILE -> ++pointsSince <= BURST;
            };
            if (fails) {
                later.add(point);
            }
            return fails;
        }

        @Override
        public String toString() {
            return place + ", and then " + later;
        }
    }
}
