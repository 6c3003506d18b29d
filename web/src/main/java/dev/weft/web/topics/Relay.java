package dev.weft.web.topics;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Carries the messages of {@link Topics} between servers. Implement it to use a broker of your own.
 *
 * <p>It is called from many threads, some of which hold locks, so only {@link #close} may block.
 */
public interface Relay extends AutoCloseable {
    /** Sends a message to the other servers that listen to the topic. It must not come back to this one. */
    void publish(String topic, String message);

    /**
     * Starts to pass on what other servers publish. For each topic, this and {@link #stopListening} are called in turn.
     *
     * @param receiver takes each message, and never blocks for long
     * @return a future that completes once listening is in effect, or soon if the broker is away. Subscribers wait for it.
     */
    CompletableFuture<?> listen(String topic, Consumer<String> receiver);

    void stopListening(String topic);

    @Override
    void close();
}
