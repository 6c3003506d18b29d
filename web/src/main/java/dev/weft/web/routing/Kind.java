package dev.weft.web.routing;

import dev.weft.server.internal.values.Numbers;
import dev.weft.server.internal.values.Uuids;

/** What a part of a route matches, from the most specific to the least. */
enum Kind {
    LITERAL,
    UUID,
    INT,
    LONG,
    CUSTOM,
    STRING,
    REST;

    /**
     * Whether a capture of this kind can take the segment. A custom capture's converter may still refuse it. Numbers and
     * UUIDs match only in their plain spelling, so that a segment such as {@code +4930123} is left to a string capture.
     */
    boolean accepts(String segment) {
        return switch (this) {
            case UUID -> Uuids.isHyphenated(segment);
            case INT -> !segment.startsWith("+") && Numbers.isWhole(segment, Integer.MIN_VALUE);
            case LONG -> !segment.startsWith("+") && Numbers.isWhole(segment, Long.MIN_VALUE);
            default -> !segment.isEmpty();
        };
    }
}
