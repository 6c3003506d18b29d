package dev.weft.web.topics;

import dev.weft.web.internal.Log;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * One subscriber's queue of a {@link Topic}'s messages. Thread-safe.
 *
 * @param <T> the type of the messages
 */
public final class Subscription<T> implements AutoCloseable {
    /** Takes messages, as the {@code send} of a socket or an event stream does. */
    @FunctionalInterface
    public interface Sink<T> {
        void accept(T message) throws Exception;
    }

    private final Topic<T> topic;
    private final MessageQueue queue;

    Subscription(Topic<T> topic, MessageQueue queue) {
        this.topic = topic;
        this.queue = queue;
    }

    /** Waits for the next message. Returns nothing once the subscription is closed and its queue is empty. */
    public Optional<T> receive() throws InterruptedException {
        return queue.take().map(this::decode);
    }

    /**
     * Waits for the next message, as {@link #receive()} does, for a time. Zero takes only what is already there.
     *
     * @throws TimeoutException if none came in time; the subscription goes on
     */
    public Optional<T> receive(Duration timeout) throws InterruptedException, TimeoutException {
        return queue.take(TimeUnit.NANOSECONDS.convert(timeout)).map(this::decode);
    }

    /** Passes on each message, in this thread, until the subscription is closed or something throws. */
    public void forEach(Sink<? super T> sink) throws Exception {
        for (Optional<T> next = receive(); next.isPresent(); next = receive()) {
            sink.accept(next.get());
        }
    }

    /**
     * Passes on each message, in a thread of its own, until the subscription is closed. An {@link IOException}, as from
     * a client that has left, closes it. Any other exception is logged, and costs only that message.
     */
    public void forwardTo(Sink<? super T> sink) {
        Thread.ofVirtual().name("weft-topic").start(() -> {
            try {
                while (!forward(sink)) {}
            } finally {
                close();
            }
        });
    }

    /** Sends a message to every subscriber of the topic but this one. */
    public void publishToOthers(T message) {
        topic.publish(message, queue);
    }

    /** Returns how many messages were dropped so far because the queue was full. */
    public long missed() {
        return queue.missed();
    }

    /** Leaves the topic, and wakes those who wait. What is already queued can still be received. */
    @Override
    public void close() {
        topic.remove(queue);
    }

    /** A null would read as the end of the subscription. */
    private T decode(Object message) {
        return Objects.requireNonNull(topic.decode(message), "the topic's decoder returned null");
    }

    /** Returns whether forwarding is over. */
    private boolean forward(Sink<? super T> sink) {
        try {
            forEach(sink);
            return true;
        } catch (IOException | InterruptedException gone) {
            return true;
        } catch (Exception | Error e) {
            Log.error("A topic's message could not be forwarded", e);
            return false;
        }
    }
}
