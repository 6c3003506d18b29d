package dev.weft.redis;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.Escapes;
import dev.weft.redis.PublishQueue.Publication;
import dev.weft.web.topics.Relay;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.exceptions.JedisException;

/**
 * Keeps a {@link Session} up, and sends it what callers have queued. Its own thread does all the waiting for Redis.
 *
 * <p>Each message starts with this relay's id, by which it knows its own messages when Redis sends them back. A message with no
 * id, as from another program, is delivered whole. Heartbeats are published to a channel that only this relay listens to, so
 * they keep both connections busy and show that both work.
 */
final class RedisRelay implements Relay {
    static final Duration HEARTBEAT = Duration.ofSeconds(5);

    private static final System.Logger LOG = System.getLogger("dev.weft.redis");
    private static final Pattern SENDER_ID = Pattern.compile("weft/[0-9a-f-]{36}/");
    private static final Duration RETRY = Duration.ofMillis(250);

    /** How long messages wait after an outage, so that the other servers are listening again. */
    private static final Duration HOLD = RETRY.multipliedBy(4);

    /** The longest that a caller waits for Redis, to subscribe or to close. */
    private static final Duration CALLER_WAIT = Duration.ofSeconds(2);

    private static final long QUEUE_LIMIT = 32 << 20;

    /** A channel to subscribe to, or to unsubscribe from if the future is null. */
    private record Change(String channel, @Nullable CompletableFuture<Void> joined) {}

    private final RedisAddress address;
    private final String prefix;
    private final Duration heartbeat;
    private final String senderId = "weft/" + UUID.randomUUID() + "/";
    private final Thread sender =
            Thread.ofPlatform().name("weft-redis").daemon().unstarted(this::run);

    /** By channel. Changed only under this object's lock. */
    private final Map<String, Consumer<String>> receivers = new ConcurrentHashMap<>();

    // Guarded by this.
    private final PublishQueue queue = new PublishQueue(QUEUE_LIMIT);
    private final List<Change> changes = new ArrayList<>();
    private @Nullable Session session;
    private long dropped;
    private boolean closed;

    /** Whether a refused message was logged since the last heartbeat. Only the sender uses it. */
    private boolean refusalLogged;

    private RedisRelay(RedisAddress address, String prefix, Duration heartbeat) {
        this.address = address;
        this.prefix = prefix;
        this.heartbeat = heartbeat;
    }

    static RedisRelay start(RedisAddress address, String prefix, Duration heartbeat) throws IOException {
        var relay = new RedisRelay(address, prefix, heartbeat);
        try {
            relay.connect();
        } catch (JedisException e) {
            throw new IOException("cannot use " + address + ": " + e.getMessage(), e);
        }
        relay.sender.start();
        return relay;
    }

    @Override
    public synchronized void publish(String topic, String message) {
        dropped += queue.add(new Publication(prefix + topic, senderId + message));
        notifyAll();
    }

    @Override
    public synchronized CompletableFuture<?> listen(String topic, Consumer<String> receiver) {
        receivers.put(prefix + topic, receiver);
        if (session == null) {
            return CompletableFuture.completedFuture(null);
        }
        var joined = new CompletableFuture<Void>();
        changes.add(new Change(prefix + topic, joined));
        notifyAll();
        return joined.completeOnTimeout(null, CALLER_WAIT.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public synchronized void stopListening(String topic) {
        receivers.remove(prefix + topic);
        if (session != null) {
            changes.add(new Change(prefix + topic, null));
            notifyAll();
        }
    }

    /** Gives what is queued a short time to go out. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        try {
            sender.join(CALLER_WAIT);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        sender.interrupt();
        disconnect();
    }

    private void run() {
        Throwable failure = null;
        try {
            while (failure == null || !isClosed()) {
                try {
                    if (failure == null) {
                        sendUntilClosed(Duration.ZERO);
                    } else if (reconnectAfter(failure)) {
                        sendUntilClosed(HOLD);
                    }
                    return;
                } catch (RuntimeException | Error e) {
                    // The heap may be full, so the failure is dealt with inside the next try.
                    failure = e;
                }
            }
        } catch (InterruptedException e) {
            // Closing has run out of time.
        } finally {
            disconnect();
        }
    }

    /** Sends until the relay is closed, and throws if the session fails first. No message is sent during the hold. */
    private void sendUntilClosed(Duration hold) throws InterruptedException {
        long publishFrom = System.nanoTime() + hold.toNanos();
        long nextBeat = System.nanoTime();
        while (true) {
            Session current;
            List<Change> toChange;
            var publications = new ArrayList<Publication>();
            synchronized (this) {
                current = session;
                if (current == null || !awaitWork(current, publishFrom, nextBeat)) {
                    return;
                }
                toChange = List.copyOf(changes);
                changes.clear();
                if (System.nanoTime() - publishFrom >= 0) {
                    publications.addAll(queue.takeBatch());
                }
            }
            if (System.nanoTime() - nextBeat >= 0) {
                nextBeat = System.nanoTime() + heartbeat.toNanos();
                publications.add(new Publication(ownChannel(), senderId));
                reportDropped();
                refusalLogged = false;
            }
            send(current, toChange, publications);
        }
    }

    /** Returns false once the relay is closed and all is sent. Throws if the session fails, with the queue untouched. */
    private synchronized boolean awaitWork(Session current, long publishFrom, long nextBeat)
            throws InterruptedException {
        while (true) {
            current.check();
            if (closed && queue.isEmpty()) {
                return false;
            }
            long now = System.nanoTime();
            long wait = queue.isEmpty() ? nextBeat - now : Math.min(nextBeat - now, publishFrom - now);
            if (!changes.isEmpty() || wait <= 0) {
                return true;
            }
            TimeUnit.NANOSECONDS.timedWait(this, wait);
        }
    }

    private void send(Session current, List<Change> toChange, List<Publication> publications) {
        for (Change change : toChange) {
            if (change.joined() == null) {
                current.unsubscribe(change.channel());
            } else {
                current.subscribe(change.channel(), change.joined());
            }
        }
        JedisException refusal = publications.isEmpty() ? null : current.publish(publications);
        if (refusal != null && !refusalLogged) {
            refusalLogged = true;
            warnOfRefusal("a message", String.valueOf(refusal.getMessage()));
        }
    }

    /** Returns false if the relay was closed first. */
    private boolean reconnectAfter(Throwable failure) throws InterruptedException {
        disconnect();
        log(Level.WARNING, "Lost " + address + ", and will keep trying: " + failure.getMessage());
        while (pause()) {
            try {
                connect();
                log(Level.INFO, address + " is back");
                return true;
            } catch (JedisException e) {
                log(Level.DEBUG, address + " is still away: " + e);
            }
        }
        return false;
    }

    private boolean pause() throws InterruptedException {
        if (!isClosed()) {
            Thread.sleep(RETRY);
        }
        return !isClosed();
    }

    private void connect() {
        Session fresh = Session.open(
                address,
                heartbeat.multipliedBy(3),
                ownChannel(),
                this::deliver,
                (channel, reason) -> warnOfRefusal("the channel " + channel, reason));
        synchronized (this) {
            session = fresh;
            receivers.keySet().forEach(channel -> changes.add(new Change(channel, new CompletableFuture<>())));
        }
        fresh.onFailure(this::wake);
    }

    private void disconnect() {
        Session old;
        synchronized (this) {
            old = session;
            session = null;
            for (Change change : changes) {
                if (change.joined() != null) {
                    change.joined().complete(null);
                }
            }
            changes.clear();
        }
        if (old != null) {
            old.close();
        }
    }

    private void deliver(String channel, String text) {
        Consumer<String> receiver = receivers.get(channel);
        if (receiver != null && !text.startsWith(senderId)) {
            receiver.accept(SENDER_ID.matcher(text).lookingAt() ? text.substring(senderId.length()) : text);
        }
    }

    /** Escapes the text, since a topic's name may come from a client and Redis may repeat it. */
    private void warnOfRefusal(String what, String reason) {
        log(Level.WARNING, address + " refused " + Escapes.encode(Bytes.utf8(what + ": " + reason)));
    }

    private void reportDropped() {
        long count;
        synchronized (this) {
            count = dropped;
            dropped = 0;
        }
        if (count > 0) {
            log(Level.WARNING, count + " messages were dropped while they waited for " + address);
        }
    }

    private static void log(Level level, String message) {
        try {
            LOG.log(level, message);
        } catch (RuntimeException | Error loggerFailed) {
            // A broken logger must not keep the relay from its work, and there is nowhere else to report it.
        }
    }

    private String ownChannel() {
        return prefix + senderId;
    }

    private synchronized void wake() {
        notifyAll();
    }

    private synchronized boolean isClosed() {
        return closed;
    }
}
