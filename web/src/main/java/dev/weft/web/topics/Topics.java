package dev.weft.web.topics;

import java.util.Objects;

/**
 * Topics of text, found by name. Thread-safe. A topic with no subscriber takes no memory, so names may be as many as
 * there are rooms or users.
 */
public final class Topics implements AutoCloseable {
    private final TopicRegistry registry;

    private Topics(TopicRegistry registry) {
        this.registry = registry;
    }

    /** Returns topics that stay in this process. */
    public static Topics inMemory() {
        return new Topics(new TopicRegistry(null));
    }

    /** Returns topics that also reach other servers. They own the relay. Delivery in this process does not depend on it. */
    public static Topics of(Relay relay) {
        return new Topics(new TopicRegistry(Objects.requireNonNull(relay)));
    }

    /** Returns the topic of that name. All that are returned for one name have the same subscribers. */
    public Topic<String> topic(String name) {
        return new Topic<>(registry, Objects.requireNonNull(name), text -> text, String.class::cast);
    }

    /** Closes every subscription, and the relay. Later subscriptions start closed, and later messages reach nobody. */
    @Override
    public void close() {
        registry.close();
    }
}
