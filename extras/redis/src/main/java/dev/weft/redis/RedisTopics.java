package dev.weft.redis;

import dev.weft.web.topics.Topics;
import java.io.IOException;
import java.net.URI;

/**
 * Connects {@link Topics} to those of other servers, through Redis.
 *
 * {@snippet :
 * try (Topics topics = RedisTopics.connect(URI.create("redis://localhost:6379"))) {
 *     topics.topic("news").publish("hello");
 * }
 * }
 *
 * <p>Publishing never waits for Redis. If the connection is lost, the topics connect and subscribe again by themselves,
 * and go on delivering within their own server. A message crosses at most once: Redis keeps none, so a server misses
 * what Redis passes on while it is not connected. Its own messages wait for it, up to a limit.
 *
 * <p>Under an ACL, the user must be allowed to publish and subscribe to the prefix followed by {@code weft/*}, where
 * heartbeats go. A topic whose channel is refused is logged, and works within its own server only.
 */
public final class RedisTopics {
    private RedisTopics() {}

    /** {@linkplain #connect(URI, String) Connects} with the prefix {@code weft:}. */
    public static Topics connect(URI url) throws IOException {
        return connect(url, "weft:");
    }

    /**
     * Returns topics that the caller must close. They hold two connections.
     *
     * @param url {@code redis://[[user]:password@]host[:port]}, or {@code rediss://} for TLS with the JVM's trust store
     * @param prefix goes before a topic's name to make its channel's. Channels ignore database numbers, so this is what
     *     keeps applications on one Redis apart.
     * @throws IOException if Redis cannot be reached now, or refuses
     */
    public static Topics connect(URI url, String prefix) throws IOException {
        return Topics.of(RedisRelay.start(RedisAddress.of(url), prefix, RedisRelay.HEARTBEAT));
    }
}
