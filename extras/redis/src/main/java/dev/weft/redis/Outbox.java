package dev.weft.redis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The messages that wait for Redis. Past its limit the oldest are dropped. Not thread-safe. */
final class Outbox {
    record Letter(String channel, String text) {
        /** Its characters, and something for the objects that hold them. */
        long weight() {
            return 100L + channel.length() + text.length();
        }
    }

    private static final int BATCH = 256;

    private final long limit;
    private final ArrayDeque<Letter> letters = new ArrayDeque<>();
    private long weight;

    Outbox(long limit) {
        this.limit = limit;
    }

    /** Returns how many older letters had to go. */
    int add(Letter letter) {
        int dropped = 0;
        for (weight += letter.weight(); weight > limit && !letters.isEmpty(); dropped++) {
            weight -= letters.remove().weight();
        }
        letters.add(letter);
        return dropped;
    }

    boolean isEmpty() {
        return letters.isEmpty();
    }

    /** Takes as many as should go in one round trip. */
    List<Letter> takeBatch() {
        var batch = new ArrayList<Letter>();
        while (batch.size() < BATCH && !letters.isEmpty()) {
            batch.add(letters.remove());
            weight -= batch.getLast().weight();
        }
        return batch;
    }
}
