package dev.weft.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.redis.PublishQueue.Publication;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.exceptions.JedisAccessControlException;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisDataException;

/**
 * Two connections that live and fail together: one publishes, and one listens, on a thread of its own. One other thread
 * at a time sends commands, which throw Jedis's exceptions. Any thread may close.
 */
final class Session implements AutoCloseable {
    private final Connection publisher;
    private final Connection subscriber;

    /** A SUBSCRIBE or an UNSUBSCRIBE. Redis answers each once, in order, and names no channel when it refuses. */
    private record Pending(String channel, CompletableFuture<Void> done) {}

    private final Queue<Pending> unanswered = new ConcurrentLinkedQueue<>();

    private final CompletableFuture<RuntimeException> failure = new CompletableFuture<>();

    private Session(Connection publisher, Connection subscriber) {
        this.publisher = publisher;
        this.subscriber = subscriber;
    }

    /**
     * Connects, and waits until it listens.
     *
     * @param ownChannel is listened to throughout. If nothing comes on any channel for the timeout, the session fails.
     * @param receiver takes each channel and message
     * @param refusals takes each other channel that the user may not listen to, and the reason
     */
    static Session open(
            RedisAddress address,
            Duration timeout,
            String ownChannel,
            BiConsumer<String, String> receiver,
            BiConsumer<String, String> refusals) {
        Connection publisher = address.connect(timeout);
        Session session;
        try {
            session = new Session(publisher, address.connect(timeout));
        } catch (RuntimeException e) {
            disconnect(publisher);
            throw e;
        }
        try {
            session.checkRights(ownChannel);
            // On a virtual thread, a long run of messages would keep a carrier from the server's handlers.
            Thread.ofPlatform().name("weft-redis-listener").daemon().start(() -> session.listen(receiver, refusals));
        } catch (RuntimeException | Error e) {
            session.close();
            throw e;
        }
        return session;
    }

    /** Without both rights no heartbeat would arrive, and the session would fail over and over. */
    private void checkRights(String ownChannel) {
        publisher.sendCommand(Protocol.Command.PUBLISH, ownChannel, "");
        publisher.getOne();
        subscriber.sendCommand(Protocol.Command.SUBSCRIBE, ownChannel);
        subscriber.getOne();
    }

    /** Completes the future when Redis confirms or refuses, or the session fails. */
    void subscribe(String channel, CompletableFuture<Void> done) {
        send(Protocol.Command.SUBSCRIBE, new Pending(channel, done));
    }

    void unsubscribe(String channel) {
        send(Protocol.Command.UNSUBSCRIBE, new Pending(channel, new CompletableFuture<>()));
    }

    private void send(Protocol.Command command, Pending pending) {
        unanswered.add(pending);
        check();
        subscriber.sendCommand(command, pending.channel());
        // Flushes, and leaves the reply to the listening thread.
        subscriber.getMany(0);
    }

    /** Publishes in one round trip, and returns an error with which Redis refused any of them. */
    @Nullable
    JedisDataException publish(List<Publication> publications) {
        check();
        for (Publication publication : publications) {
            publisher.sendCommand(Protocol.Command.PUBLISH, publication.channel(), publication.text());
        }
        for (Object reply : publisher.getMany(publications.size())) {
            if (reply instanceof JedisDataException refusal) {
                return refusal;
            }
        }
        return null;
    }

    /** Throws what ended the session, if it has ended. */
    void check() {
        if (failure.isDone()) {
            throw failure.join();
        }
    }

    void onFailure(Runnable action) {
        var _ = failure.thenRun(action);
    }

    @Override
    public void close() {
        fail(new JedisConnectionException("the connection was closed"));
    }

    /** This does not use {@code JedisPubSub}, because its loop ends when Redis refuses one channel. */
    private void listen(BiConsumer<String, String> receiver, BiConsumer<String, String> refusals) {
        try {
            while (true) {
                try {
                    accept((List<?>) subscriber.getUnflushedObject(), receiver);
                } catch (JedisAccessControlException refusal) {
                    // Any other error may pass, so it ends the session and the next one asks again.
                    Pending refused = unanswered.remove();
                    refusals.accept(refused.channel(), String.valueOf(refusal.getMessage()));
                    refused.done().complete(null);
                }
            }
        } catch (RuntimeException e) {
            fail(e);
        } finally {
            close();
        }
    }

    /** A reply is its kind, a channel, and a message or a count. */
    private void accept(List<?> reply, BiConsumer<String, String> receiver) {
        if (text(reply.get(0)).equals("message")) {
            receiver.accept(text(reply.get(1)), text(reply.get(2)));
        } else {
            unanswered.remove().done().complete(null);
        }
    }

    private static String text(Object bulk) {
        return new String((byte[]) bulk, UTF_8);
    }

    private void fail(RuntimeException cause) {
        failure.complete(cause);
        disconnect(publisher);
        disconnect(subscriber);
        for (Pending waiting; (waiting = unanswered.poll()) != null; ) {
            waiting.done().complete(null);
        }
    }

    private static void disconnect(Connection connection) {
        try {
            connection.forceDisconnect();
        } catch (IOException e) {
            // It is as closed as it can be.
        }
    }
}
