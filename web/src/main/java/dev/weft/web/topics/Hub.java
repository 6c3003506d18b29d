package dev.weft.web.topics;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Who is subscribed to which name. Locks are taken in this order: the hub's, to join or leave; an audience's, to deliver;
 * a mailbox's. Publishing takes no lock that another topic shares.
 */
final class Hub {
    private final @Nullable Relay relay;

    /** Has an entry for each name with a subscriber. Changed only under the hub's lock. */
    private final Map<String, Audience> audiences = new ConcurrentHashMap<>();

    private volatile boolean closed;

    /** With a relay, all messages must be strings. */
    Hub(@Nullable Relay relay) {
        this.relay = relay;
    }

    void publish(String name, Object message, @Nullable Mailbox except) {
        Audience audience = audiences.get(name);
        if (audience != null) {
            audience.deliver(message, except);
        }
        if (relay != null && !closed) {
            relay.publish(name, (String) message);
        }
    }

    void add(String name, Mailbox mailbox) {
        Audience audience;
        synchronized (this) {
            if (closed) {
                mailbox.close();
                return;
            }
            audience = audiences.computeIfAbsent(name, this::open);
            audience.add(mailbox);
        }
        // A relay that failed to listen has said so in its own way, and the subscription still serves this process.
        audience.listening.handle((_, _) -> true).join();
    }

    synchronized void remove(String name, Mailbox mailbox) {
        Audience audience = audiences.get(name);
        if (audience != null && audience.remove(mailbox) == 0) {
            audiences.remove(name);
            if (relay != null) {
                relay.stopListening(name);
            }
        }
        mailbox.close();
    }

    int count(String name) {
        Audience audience = audiences.get(name);
        return audience == null ? 0 : audience.size();
    }

    void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            audiences.values().forEach(Audience::close);
            audiences.clear();
        }
        if (relay != null) {
            relay.close();
        }
    }

    private Audience open(String name) {
        var audience = new Audience();
        if (relay != null) {
            audience.listening = relay.listen(name, message -> audience.deliver(message, null));
        }
        return audience;
    }

    /** The subscribers to one name. */
    private static final class Audience {
        private final Set<Mailbox> mailboxes = new LinkedHashSet<>();

        /** Set before the audience is shared. */
        private CompletableFuture<?> listening = CompletableFuture.completedFuture(true);

        synchronized void deliver(Object message, @Nullable Mailbox except) {
            for (Mailbox mailbox : mailboxes) {
                if (mailbox != except) {
                    mailbox.put(message);
                }
            }
        }

        synchronized void add(Mailbox mailbox) {
            mailboxes.add(mailbox);
        }

        /** Returns how many are left. */
        synchronized int remove(Mailbox mailbox) {
            mailboxes.remove(mailbox);
            return mailboxes.size();
        }

        synchronized int size() {
            return mailboxes.size();
        }

        synchronized void close() {
            mailboxes.forEach(Mailbox::close);
            mailboxes.clear();
        }
    }
}
