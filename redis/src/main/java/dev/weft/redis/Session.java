package dev.weft.redis;

import dev.weft.redis.Outbox.Letter;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisDataException;

/**
 * Two connections that live and fail together: one publishes, and one listens, on a thread of its own. One other thread
 * at a time sends commands, which throw Jedis's exceptions. Any thread may close.
 */
final class Session implements AutoCloseable {
    private final Connection publisher;
    private final Connection subscriber;
    private final Listener listener;

    /** One for each SUBSCRIBE that Redis has yet to confirm, in order. */
    private final Queue<CompletableFuture<Void>> unconfirmed = new ConcurrentLinkedQueue<>();

    private final CompletableFuture<RuntimeException> failure = new CompletableFuture<>();

    private Session(Connection publisher, Connection subscriber, BiConsumer<String, String> receiver) {
        this.publisher = publisher;
        this.subscriber = subscriber;
        this.listener = new Listener(receiver);
    }

    /**
     * Connects, and waits until it listens.
     *
     * @param ownChannel is listened to throughout. If nothing comes on any channel for the patience, the session fails.
     * @param receiver takes each channel and message
     */
    static Session open(
            RedisAddress address, Duration patience, String ownChannel, BiConsumer<String, String> receiver) {
        Connection publisher = address.connect(patience);
        Session session;
        try {
            session = new Session(publisher, address.connect(patience), receiver);
        } catch (RuntimeException e) {
            disconnect(publisher);
            throw e;
        }
        var listening = new CompletableFuture<Void>();
        session.unconfirmed.add(listening);
        // Not virtual: a long stream of messages would keep a carrier from the server's own threads.
        Thread.ofPlatform().name("weft-redis-listener").daemon().start(() -> session.listen(ownChannel));
        listening.join();
        session.check();
        return session;
    }

    /** Completes the future when Redis confirms, or the session fails. */
    void subscribe(String channel, CompletableFuture<Void> done) {
        unconfirmed.add(done);
        check();
        listener.subscribe(channel);
    }

    void unsubscribe(String channel) {
        check();
        listener.unsubscribe(channel);
    }

    /** Publishes in one round trip, and returns an error with which Redis refused any of them. */
    @Nullable
    JedisDataException publish(List<Letter> letters) {
        check();
        for (Letter letter : letters) {
            publisher.sendCommand(Protocol.Command.PUBLISH, letter.channel(), letter.text());
        }
        for (Object reply : publisher.getMany(letters.size())) {
            if (reply instanceof JedisDataException refusal) {
                return refusal;
            }
        }
        return null;
    }

    /** Throws what ended the session, if it has ended. */
    void check() {
        if (hasFailed()) {
            throw failure.join();
        }
    }

    boolean hasFailed() {
        return failure.isDone();
    }

    void onFailure(Runnable action) {
        var _ = failure.thenRun(action);
    }

    @Override
    public void close() {
        fail(new JedisConnectionException("the connection was closed"));
    }

    private void listen(String ownChannel) {
        try {
            listener.proceed(subscriber, ownChannel);
        } catch (RuntimeException e) {
            fail(e);
        } finally {
            close();
        }
    }

    private void fail(RuntimeException cause) {
        failure.complete(cause);
        disconnect(publisher);
        disconnect(subscriber);
        for (CompletableFuture<Void> waiting; (waiting = unconfirmed.poll()) != null; ) {
            waiting.complete(null);
        }
    }

    private static void disconnect(Connection connection) {
        try {
            connection.forceDisconnect();
        } catch (IOException e) {
            // It is as closed as it can be.
        }
    }

    private final class Listener extends JedisPubSub {
        private final BiConsumer<String, String> receiver;

        Listener(BiConsumer<String, String> receiver) {
            this.receiver = receiver;
        }

        @Override
        public void onSubscribe(String channel, int count) {
            CompletableFuture<Void> waiting = unconfirmed.poll();
            if (waiting != null) {
                waiting.complete(null);
            }
        }

        @Override
        public void onMessage(String channel, String message) {
            receiver.accept(channel, message);
        }
    }
}
