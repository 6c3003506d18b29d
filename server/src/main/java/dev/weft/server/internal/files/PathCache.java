package dev.weft.server.internal.files;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a value for each recently used path, in bounded memory. Thread-safe.
 *
 * <p>Values go into the current map. When that is full it becomes the previous map, and the map before it is dropped. A
 * value that is used moves to the current map, so busy paths stay. The key is a 64-bit hash, which keeps long paths
 * from taking more room, so a value must itself say which file it is about.
 */
public final class PathCache<V> {
    public static final int GENERATION_SIZE = 16_384;

    private volatile Map<Long, V> current = new ConcurrentHashMap<>();
    private volatile Map<Long, V> previous = Map.of();

    public PathCache() {}

    public @Nullable V get(List<String> path) {
        Long key = hash(path);
        V value = current.get(key);
        if (value == null) {
            value = previous.get(key);
            if (value != null) {
                store(key, value);
            }
        }
        return value;
    }

    public void put(List<String> path, V value) {
        store(hash(path), value);
    }

    private synchronized void store(Long key, V value) {
        if (current.size() >= GENERATION_SIZE) {
            previous = current;
            current = new ConcurrentHashMap<>();
        }
        current.put(key, value);
    }

    /** FNV-1a over the names, with a slash after each. */
    private static long hash(List<String> path) {
        long prime = 0x100000001B3L;
        long hash = 0xCBF29CE484222325L;
        for (String name : path) {
            for (int i = 0; i < name.length(); i++) {
                hash = (hash ^ name.charAt(i)) * prime;
            }
            hash = (hash ^ '/') * prime;
        }
        return hash;
    }
}
