package dev.weft.server;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import java.time.Instant;
import java.time.InstantSource;

/** The Date field, encoded once a second. */
final class DateField {
    private record Stamp(long second, Headers field) {}

    private final InstantSource clock;
    private volatile Stamp stamp = new Stamp(Long.MIN_VALUE, Headers.empty());

    DateField(InstantSource clock) {
        this.clock = clock;
    }

    /** Adds the field, unless the headers have one. */
    Headers addTo(Headers headers) {
        if (headers.contains("date")) {
            return headers;
        }
        long second = clock.millis() / 1000;
        Stamp current = stamp;
        if (current.second() != second) {
            current = new Stamp(second, Headers.of("Date", HttpDate.format(Instant.ofEpochSecond(second))));
            stamp = current;
        }
        return headers.plus(current.field());
    }
}
