package dev.weft.server.internal.files;

import dev.weft.server.internal.files.Validators.DateHistory;
import java.time.Instant;
import java.util.List;

/** Remembers which version of each file was served last, and so notices a file that changes while its date does not. Thread-safe. */
public final class DateHistories {
    private record Served(String version, long second, DateHistory history) {}

    private final PathCache<Served> cache = new PathCache<>();

    public DateHistories() {}

    /** Notes that this version is about to be served, and returns what was known about its date before that. */
    public DateHistory note(List<String> path, String version, Instant modified) {
        Served last = cache.get(path);
        long second = modified.getEpochSecond();
        if (last == null || last.second != second) {
            cache.put(path, new Served(version, second, DateHistory.ONE_VERSION));
            // This version has not been served yet, so a date in this request must have come from somewhere else.
            return DateHistory.UNKNOWN;
        }
        if (last.version.equals(version)) {
            return last.history;
        }
        cache.put(path, new Served(version, second, DateHistory.SEVERAL_VERSIONS));
        return DateHistory.SEVERAL_VERSIONS;
    }
}
