package dev.weft.examples.todo;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;

/** Slows the guessing of passwords: each account gets a few tries a minute. */
final class Attempts {
    static final int MOST_PER_MINUTE = 10;

    private final InstantSource clock;
    private final Map<Long, Integer> counts = new HashMap<>();
    private Instant minuteEnd = Instant.MIN;

    Attempts(InstantSource clock) {
        this.clock = clock;
    }

    /** Counts a try before its result is known, so that many at once count too. Refuses one too many with a 429. */
    synchronized void begin(long userId) {
        if (!clock.instant().isBefore(minuteEnd)) {
            counts.clear();
            minuteEnd = clock.instant().plusSeconds(60);
        }
        if (counts.merge(userId, 1, Integer::sum) > MOST_PER_MINUTE) {
            throw new HttpException(
                    Status.TOO_MANY_REQUESTS,
                    "Too many wrong passwords. Try again in a minute.",
                    Headers.of("Retry-After", "60"));
        }
    }

    /** Takes back a try that was right. */
    synchronized void succeeded(long userId) {
        counts.computeIfPresent(userId, (_, count) -> count - 1);
    }
}
