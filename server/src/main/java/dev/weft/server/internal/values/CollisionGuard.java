package dev.weft.server.internal.values;

import java.util.List;
import java.util.Set;

/**
 * Watches the items of one set, or the keys of one map, for a flood of equal hash codes.
 *
 * <p>A hash table searches such items one by one unless they are comparable, and a client can easily choose records or
 * times that collide. Adding 100,000 of them would take minutes, so the guard refuses them early.
 */
public final class CollisionGuard {
    /** A table of up to this size is quick whatever it holds, and needs no guard. */
    public static final int SAFE_SIZE = 256;

    private static final int MAX_COLLISIONS = 256;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final short[] counts = new short[1 << 16];

    /** Adds items to a set, under a guard if there are many. */
    public static <T> void addAll(Set<T> set, List<? extends T> items) {
        if (items.size() <= SAFE_SIZE) {
            set.addAll(items);
            return;
        }
        var guard = new CollisionGuard();
        for (T item : items) {
            if (set.add(item) && item != null) {
                guard.count(item);
            }
        }
    }

    /**
     * Counts an item that is new to the table.
     *
     * @throws InvalidValueException if too many items share its hash code
     */
    public void count(Object item) {
        if (++counts[(item.hashCode() * GOLDEN_RATIO) >>> 16] > MAX_COLLISIONS) {
            throw new InvalidValueException("has too many items with the same hash code");
        }
    }
}
