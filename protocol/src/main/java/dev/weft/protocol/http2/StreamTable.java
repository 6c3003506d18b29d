package dev.weft.protocol.http2;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Knows the state of every stream number of a connection. Only an open or half-closed stream has a {@link Stream}. The
 * state of any other follows from the numbers that were used, so closed streams take a bounded amount of memory.
 */
final class StreamTable {
    /** How many of the server's resets are remembered. A stream that was reset earlier counts as plainly closed. */
    private static final int RESETS_REMEMBERED = 256;

    private final int maxStreams;

    // Most connections are idle and have never had a reset, so these two start as small as they can.
    private final Map<Integer, Stream> active = HashMap.newHashMap(1);
    private @Nullable LinkedHashSet<Integer> recentlyReset;

    private int highestUsedId;
    private int highestSkippedId;
    private int lastAcceptedId;

    /**
     * Counts the streams that are active or whose handler still runs. If a closed stream gave up its slot at once, a
     * client could start any number of handlers by resetting each stream.
     */
    private int slotsTaken;

    StreamTable(int maxStreams) {
        this.maxStreams = maxStreams;
    }

    /** Returns the stream if it is open or half-closed, and otherwise null. */
    @Nullable
    Stream find(int id) {
        return active.get(id);
    }

    /** Returns the state of a stream that {@link #find} does not return. */
    StreamState stateOfInactive(int id) {
        // Even numbers belong to the server, which never opens a stream.
        if (id > highestUsedId || id % 2 == 0) {
            return StreamState.IDLE;
        }
        if (recentlyReset != null && recentlyReset.contains(id)) {
            return StreamState.CLOSED_BY_LOCAL_RESET;
        }
        // Only the highest gap is remembered. A stream below it may have been used, which changes only an error's code.
        return id <= highestSkippedId ? StreamState.CLOSED_UNUSED : StreamState.CLOSED;
    }

    /** Records that the client has used the number of an idle stream, whether or not the stream is then accepted. */
    void markUsed(int id) {
        if (id - 2 > highestUsedId) {
            highestSkippedId = id - 2;
        }
        highestUsedId = id;
    }

    void markReset(int id) {
        if (recentlyReset == null) {
            recentlyReset = new LinkedHashSet<>();
        }
        recentlyReset.add(id);
        if (recentlyReset.size() > RESETS_REMEMBERED) {
            recentlyReset.removeFirst();
        }
    }

    boolean hasFreeSlot() {
        return slotsTaken < maxStreams;
    }

    /** Adds a stream, which takes a slot until {@link #releaseSlot}. */
    void add(int id, Stream stream) {
        active.put(id, stream);
        slotsTaken++;
        lastAcceptedId = id;
    }

    void remove(int id) {
        active.remove(id);
    }

    void releaseSlot() {
        slotsTaken--;
    }

    int lastAcceptedId() {
        return lastAcceptedId;
    }

    boolean isEmpty() {
        return active.isEmpty();
    }

    /** Returns a copy of the active streams, which is safe to loop over while they close. */
    List<Stream> snapshot() {
        return List.copyOf(active.values());
    }
}
