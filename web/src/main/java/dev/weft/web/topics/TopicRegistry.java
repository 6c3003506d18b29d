package dev.weft.web.topics;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Knows who is subscribed to each name. Three locks are taken, in this order: the registry's, to subscribe or leave; that of a
 * name's subscribers, to deliver; and that of one subscriber's queue. Publishing takes no lock that another topic shares.
 */
final class TopicRegistry {
    private final @Nullable Relay relay;

    /** Has an entry for each name with a subscriber. Changed only under the registry's lock. */
    private final Map<String, Subscribers> byName = new ConcurrentHashMap<>();

    private volatile boolean closed;

    /** With a relay, all messages must be strings. */
    TopicRegistry(@Nullable Relay relay) {
        this.relay = relay;
    }

    void publish(String name, Object message, @Nullable MessageQueue except) {
        Subscribers subscribers = byName.get(name);
        if (subscribers != null) {
            subscribers.deliver(message, except);
        }
        if (relay != null && !closed) {
            relay.publish(name, (String) message);
        }
    }

    void add(String name, MessageQueue queue) {
        Subscribers subscribers;
        synchronized (this) {
            if (closed) {
                queue.close();
                return;
            }
            subscribers = byName.computeIfAbsent(name, this::open);
            subscribers.add(queue);
        }
        // If the relay fails to listen, it reports that itself. The subscription still gets the messages of this
        // process.
        subscribers.listening.handle((_, _) -> true).join();
    }

    synchronized void remove(String name, MessageQueue queue) {
        Subscribers subscribers = byName.get(name);
        boolean wasLast = subscribers != null && subscribers.remove(queue) == 0;
        queue.close();
        if (wasLast) {
            byName.remove(name);
            if (relay != null) {
                relay.stopListening(name);
            }
        }
    }

    int count(String name) {
        Subscribers subscribers = byName.get(name);
        return subscribers == null ? 0 : subscribers.size();
    }

    void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            byName.values().forEach(Subscribers::close);
            byName.clear();
        }
        if (relay != null) {
            relay.close();
        }
    }

    private Subscribers open(String name) {
        var subscribers = new Subscribers();
        if (relay != null) {
            subscribers.listening = relay.listen(name, message -> subscribers.deliver(message, null));
        }
        return subscribers;
    }

    /** The subscribers to one name. */
    private static final class Subscribers {
        private final Set<MessageQueue> queues = new LinkedHashSet<>();

        /** This is set before other threads can see this object. */
        private CompletableFuture<?> listening = CompletableFuture.completedFuture(true);

        synchronized void deliver(Object message, @Nullable MessageQueue except) {
            for (MessageQueue queue : queues) {
                if (queue != except) {
                    queue.put(message);
                }
            }
        }

        synchronized void add(MessageQueue queue) {
            queues.add(queue);
        }

        /** Returns how many are left. */
        synchronized int remove(MessageQueue queue) {
            queues.remove(queue);
            return queues.size();
        }

        synchronized int size() {
            return queues.size();
        }

        synchronized void close() {
            queues.forEach(MessageQueue::close);
            queues.clear();
        }
    }
}
