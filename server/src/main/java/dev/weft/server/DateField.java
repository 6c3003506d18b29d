package dev.weft.server;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import java.time.Instant;

/** The Date field, encoded once a second. */
final class DateField {
    private record Stamp(long second, Headers field) {}

    private volatile Stamp stamp = new Stamp(Long.MIN_VALUE, Headers.empty());

    /** Adds the field, unless the headers have one. */
    Headers addTo(Headers headers) {
        if (headers.contains("date")) {
            return headers;
        }
        long second = System.currentTimeMillis() / 1000;
        Stamp current = stamp;
        if (current.second() != second) {
            current = new Stamp(second, Headers.of("Date", HttpDate.format(Instant.ofEpochSecond(second))));
            stamp = current;
        }
        return headers.plus(current.field());
    }
}
