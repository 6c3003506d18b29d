package dev.weft.web.topics;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hands each message to all who are subscribed at that moment. Thread-safe.
 *
 * {@snippet :
 * Topic<String> news = Topic.inMemory();
 * Handler feed = request -> EventStream.response(request, events -> {
 *     try (var subscription = news.subscribe()) {
 *         subscription.forEach(events::send);
 *     }
 * });
 * news.publish("hello");
 * }
 *
 * <p>Publishing never waits for a subscriber. Each has a bounded queue, and when that is full its oldest message is
 * dropped and {@linkplain Subscription#missed counted}. Subscribers in one process see messages in one order.
 *
 * @param <T> the type of the messages, which subscribers share, so it should be immutable
 */
public final class Topic<T> {
    private static final int CAPACITY = 1024;

    private final TopicRegistry registry;
    private final String name;
    private final Function<? super T, ?> encoder;
    private final Function<Object, ? extends T> decoder;

    Topic(TopicRegistry registry, String name, Function<? super T, ?> encoder, Function<Object, ? extends T> decoder) {
        this.registry = registry;
        this.name = name;
        this.encoder = encoder;
        this.decoder = decoder;
    }

    /** Returns a new topic in this process. For topics by name, or on several servers, see {@link Topics}. */
    @SuppressWarnings("unchecked") // Only this topic publishes to its registry.
    public static <T> Topic<T> inMemory() {
        return new Topic<>(new TopicRegistry(null), "", message -> message, message -> (T) message);
    }

    /** Sends a message to every subscriber. */
    public void publish(T message) {
        publish(message, null);
    }

    /** Subscribes with room for 1,024 messages. The caller must close the subscription. */
    public Subscription<T> subscribe() {
        return subscribe(CAPACITY);
    }

    /** Subscribes with room for so many messages. With room for one, a subscriber that lags gets only the latest. */
    public Subscription<T> subscribe(int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("a subscription needs room for a message, but has " + capacity);
        }
        var queue = new MessageQueue(capacity);
        registry.add(name, queue);
        return new Subscription<>(this, queue);
    }

    /** Returns how many subscriptions are open in this process. */
    public int subscriberCount() {
        return registry.count(name);
    }

    /**
     * Returns a view of this topic for another type, such as records over JSON text.
     *
     * @param encode runs as a message is published
     * @param decode runs as each subscriber receives it. If it throws, so does that call, and the message is skipped.
     */
    public <U> Topic<U> map(Function<? super U, ? extends T> encode, Function<? super T, ? extends U> decode) {
        return new Topic<>(
                registry,
                name,
                message -> encoder.apply(encode.apply(message)),
                stored -> decode.apply(decode(stored)));
    }

    void publish(T message, @Nullable MessageQueue except) {
        registry.publish(name, Objects.requireNonNull(encoder.apply(message), "a message is null"), except);
    }

    T decode(Object stored) {
        return decoder.apply(stored);
    }

    void remove(MessageQueue queue) {
        registry.remove(name, queue);
    }
}
