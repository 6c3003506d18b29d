package dev.weft.server.internal.routes;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.internal.scheduling.InlinePolicy;
import org.jspecify.annotations.Nullable;

/**
 * The policies of requests whose route is not known, by their exact method and path. The table has a fixed size. A path that
 * is no longer requested loses its slot to another, which starts with nothing learnt.
 *
 * <p>Threads race for the slots. The worst result is that something learnt is forgotten.
 */
final class PathPolicies {
    static final int SLOTS = 1024;

    /** Bounds the memory that the table holds. */
    private static final int LONGEST_KEY = 256;

    /** A busy path keeps its slot until this many requests for other paths have come in a row. */
    private static final int MOST_CREDIT = 8;

    private static final class Entry {
        final HttpMethod method;
        final String path;
        final InlinePolicy policy = new InlinePolicy();
        int credit;

        Entry(HttpMethod method, String path) {
            this.method = method;
            this.path = path;
        }
    }

    private final @Nullable Entry[] entries = new Entry[SLOTS];

    /** Returns the policy for the path, or null if there is no room for it now. */
    @Nullable
    InlinePolicy policyFor(HttpMethod method, String path) {
        if (method.name().length() + path.length() > LONGEST_KEY) {
            return null;
        }
        int hash = path.hashCode() + method.hashCode();
        int slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
        Entry entry = entries[slot];
        if (entry != null && entry.path.equals(path) && entry.method.equals(method)) {
            if (entry.credit < MOST_CREDIT) {
                entry.credit++;
            }
            return entry.policy;
        }
        if (entry != null && entry.credit > 0) {
            entry.credit--;
            return null;
        }
        entry = new Entry(method, path);
        entries[slot] = entry;
        return entry.policy;
    }
}
