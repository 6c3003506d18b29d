package dev.weft.redis;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.Escapes;
import dev.weft.redis.Outbox.Letter;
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
 * <p>A message goes out behind this relay's stamp, by which it knows its own when Redis sends them back. A message with
 * no stamp, as from another program, is delivered whole. Each heartbeat is published to a channel of the relay's own, so
 * it keeps both connections busy and shows that both work.
 */
final class RedisRelay implements Relay {
    static final Duration HEARTBEAT = Duration.ofSeconds(5);

    private static final System.Logger LOG = System.getLogger("dev.weft.redis");
    private static final Pattern STAMP = Pattern.compile("weft/[0-9a-f-]{36}/");
    private static final Duration RETRY = Duration.ofMillis(250);

    /** How long messages wait after an outage, so that the other servers are listening again. */
    private static final Duration HOLD = RETRY.multipliedBy(4);

    /** The longest that a caller waits for Redis, to subscribe or to close. */
    private static final Duration CALLER_WAIT = Duration.ofSeconds(2);

    private static final long OUTBOX_LIMIT = 32 << 20;

    /** A channel to join, or to leave if nobody waits for it. */
    private record Change(String channel, @Nullable CompletableFuture<Void> joined) {}

    private final RedisAddress address;
    private final String prefix;
    private final Duration heartbeat;
    private final String stamp = "weft/" + UUID.randomUUID() + "/";
    private final Thread sender =
            Thread.ofPlatform().name("weft-redis").daemon().unstarted(this::run);

    /** By channel. Changed only under this object's lock. */
    private final Map<String, Consumer<String>> receivers = new ConcurrentHashMap<>();

    // Guarded by this.
    private final Outbox outbox = new Outbox(OUTBOX_LIMIT);
    private final List<Change> changes = new ArrayList<>();
    private @Nullable Session session;
    private long dropped;
    private boolean closed;

    /** Whether a refused message was logged since the last heartbeat. Only the sender uses it. */
    private boolean complained;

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
        dropped += outbox.add(new Letter(prefix + topic, stamp + message));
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
        try {
            for (Duration hold = Duration.ZERO; !serveUntilLost(hold) && reconnect(); hold = HOLD) {
                LOG.log(Level.INFO, address + " is back");
            }
        } catch (InterruptedException e) {
            // Closing has run out of time.
        } finally {
            disconnect();
        }
    }

    /** Returns true if it ended because the relay was closed. */
    private boolean serveUntilLost(Duration hold) throws InterruptedException {
        long publishFrom = System.nanoTime() + hold.toNanos();
        long nextBeat = System.nanoTime();
        try {
            while (true) {
                Session current;
                List<Change> toChange;
                var letters = new ArrayList<Letter>();
                synchronized (this) {
                    current = session;
                    if (current == null || !awaitWork(current, publishFrom, nextBeat)) {
                        return true;
                    }
                    toChange = List.copyOf(changes);
                    changes.clear();
                    if (System.nanoTime() - publishFrom >= 0) {
                        letters.addAll(outbox.takeBatch());
                    }
                }
                if (System.nanoTime() - nextBeat >= 0) {
                    nextBeat = System.nanoTime() + heartbeat.toNanos();
                    letters.add(new Letter(ownChannel(), stamp));
                    reportDropped();
                    complained = false;
                }
                send(current, toChange, letters);
            }
        } catch (RuntimeException e) {
            disconnect();
            if (!isClosed()) {
                LOG.log(Level.WARNING, "Lost " + address + ", and will keep trying: " + e.getMessage());
            }
            return false;
        }
    }

    /** Returns false once the relay is closed and all is sent. Throws if the session fails, with the outbox untouched. */
    private synchronized boolean awaitWork(Session current, long publishFrom, long nextBeat)
            throws InterruptedException {
        while (true) {
            current.check();
            if (closed && outbox.isEmpty()) {
                return false;
            }
            long now = System.nanoTime();
            long wait = outbox.isEmpty() ? nextBeat - now : Math.min(nextBeat - now, publishFrom - now);
            if (!changes.isEmpty() || wait <= 0) {
                return true;
            }
            TimeUnit.NANOSECONDS.timedWait(this, wait);
        }
    }

    private void send(Session current, List<Change> toChange, List<Letter> letters) {
        for (Change change : toChange) {
            if (change.joined() == null) {
                current.unsubscribe(change.channel());
            } else {
                current.subscribe(change.channel(), change.joined());
            }
        }
        JedisException refusal = letters.isEmpty() ? null : current.publish(letters);
        if (refusal != null && !complained) {
            complained = true;
            warnOfRefusal("a message", String.valueOf(refusal.getMessage()));
        }
    }

    /** Returns false if the relay was closed first. */
    private boolean reconnect() throws InterruptedException {
        while (pause()) {
            try {
                connect();
                return true;
            } catch (JedisException e) {
                LOG.log(Level.DEBUG, address + " is still away", e);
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
        if (receiver != null && !text.startsWith(stamp)) {
            receiver.accept(STAMP.matcher(text).lookingAt() ? text.substring(stamp.length()) : text);
        }
    }

    /** Escapes the text, since a topic's name may come from a client and Redis may repeat it. */
    private void warnOfRefusal(String what, String reason) {
        LOG.log(Level.WARNING, address + " refused " + Escapes.encode(Bytes.utf8(what + ": " + reason)));
    }

    private void reportDropped() {
        long count;
        synchronized (this) {
            count = dropped;
            dropped = 0;
        }
        if (count > 0) {
            LOG.log(Level.WARNING, count + " messages were dropped while they waited for " + address);
        }
    }

    private String ownChannel() {
        return prefix + stamp;
    }

    private synchronized void wake() {
        notifyAll();
    }

    private synchronized boolean isClosed() {
        return closed;
    }
}
