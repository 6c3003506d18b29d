package dev.weft.server;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * The Date field, encoded once a second. Many responses have the very same other fields, as all from {@link Response#text}
 * do, so a few results are kept for their second too.
 */
final class DateHeader {
    private static final int SLOTS = 16;

    private record Dated(Headers without, Headers with) {}

    private static final class Stamp {
        final long second;
        final Headers field;

        /** The first to come keeps a slot, so cores do not fight over it. Their race is harmless: entries are immutable. */
        final @Nullable Dated[] dated = new Dated[SLOTS];

        Stamp(long second, Headers field) {
            this.second = second;
            this.field = field;
        }
    }

    private final InstantSource clock;
    private volatile Stamp stamp = new Stamp(Long.MIN_VALUE, Headers.empty());

    DateHeader(InstantSource clock) {
        this.clock = clock;
    }

    /** Adds the field, unless the headers have one. */
    @SuppressWarnings("ReferenceEquality") // Comparing the fields would cost more than joining them.
    Headers addTo(Headers headers) {
        if (headers.contains("date")) {
            return headers;
        }
        Stamp now = now();
        int slot = (int) headers.asBytes().length() % SLOTS;
        Dated known = now.dated[slot];
        if (known != null && known.without == headers) {
            return known.with;
        }
        Headers with = headers.plus(now.field);
        if (known == null) {
            now.dated[slot] = new Dated(headers, with);
        }
        return with;
    }

    private Stamp now() {
        long second = clock.millis() / 1000;
        Stamp current = stamp;
        if (current.second != second) {
            current = new Stamp(second, Headers.of("Date", HttpDate.format(Instant.ofEpochSecond(second))));
            stamp = current;
        }
        return current;
    }
}
