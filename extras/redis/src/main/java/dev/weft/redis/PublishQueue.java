package dev.weft.redis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The messages that wait for Redis. Past its limit the oldest are dropped. Not thread-safe. */
final class PublishQueue {
    record Publication(String channel, String text) {
        /** Counts its characters, and something for the objects that hold them. */
        long weight() {
            return 100L + channel.length() + text.length();
        }
    }

    private static final int BATCH = 256;

    private final long limit;
    private final ArrayDeque<Publication> publications = new ArrayDeque<>();
    private long weight;

    PublishQueue(long limit) {
        this.limit = limit;
    }

    /** Returns how many older messages were dropped to make room. */
    int add(Publication publication) {
        int dropped = 0;
        for (weight += publication.weight(); weight > limit && !publications.isEmpty(); dropped++) {
            weight -= publications.remove().weight();
        }
        publications.add(publication);
        return dropped;
    }

    boolean isEmpty() {
        return publications.isEmpty();
    }

    /** Takes as many as should go in one round trip. */
    List<Publication> takeBatch() {
        var batch = new ArrayList<Publication>();
        while (batch.size() < BATCH && !publications.isEmpty()) {
            batch.add(publications.remove());
            weight -= batch.getLast().weight();
        }
        return batch;
    }
}
