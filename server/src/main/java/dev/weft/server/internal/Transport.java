package dev.weft.server.internal;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A running server: its listeners, its loops and its timer, from the bind to the end of the stop. */
public final class Transport {
    /** How long handlers get to end after a stop's deadline has interrupted them. */
    private static final long LAST_WAIT_NANOS = 1_000_000_000;

    private static final long LONGEST_GRACE_NANOS = Long.MAX_VALUE / 4;

    private enum Phase {
        RUNNING,
        DRAINING,
        INTERRUPTED,
        STOPPED
    }

    private final Settings settings;
    private final List<Loop> loops = new ArrayList<>();
    private final StagingBuffers directBuffers;

    /** The JDK's ciphers work on arrays. */
    private final StagingBuffers heapBuffers;

    private final Set<Notice> stopNotices = ConcurrentHashMap.newKeySet();
    private final Workers workers = new Workers();
    private final PlatformThreads platformThreads;
    private final AtomicInteger connections = new AtomicInteger();
    private final Timer timer;
    private final List<Acceptor> acceptors = new ArrayList<>();
    private final LongAdder bytesRead = new LongAdder();
    private final LongAdder bytesWritten = new LongAdder();

    /** Only the timer changes it. */
    private volatile Phase phase = Phase.RUNNING;

    private volatile boolean stopping;
    private volatile long stopDeadline;

    private Transport(List<Door> doors, Settings settings) throws IOException {
        int cores = Runtime.getRuntime().availableProcessors();
        this.settings = settings;
        this.directBuffers = new StagingBuffers(cores, true);
        this.heapBuffers = new StagingBuffers(cores, false);
        this.platformThreads = new PlatformThreads(cores);
        this.timer = new Timer(this, settings);
        try {
            while (loops.size() < cores) {
                loops.add(new Loop(this, loops.size()));
            }
            for (Door door : doors) {
                acceptors.add(new Acceptor(door, loops));
            }
        } catch (IOException e) {
            closeSelectors();
            throw e;
        }
    }

    public static Transport start(List<Door> doors, Settings settings) throws IOException {
        var transport = new Transport(doors, settings);
        transport.timer.thread().start();
        for (Loop loop : transport.loops) {
            loop.start();
        }
        return transport;
    }

    public LongAdder bytesRead() {
        return bytesRead;
    }

    public LongAdder bytesWritten() {
        return bytesWritten;
    }

    public int connectionCount() {
        return connections.get();
    }

    public boolean isRunning() {
        return !stopping;
    }

    /** Has the timer stop the server. Of several deadlines, the earliest counts. */
    public synchronized void beginStop(Duration grace) {
        long deadline = System.nanoTime() + Math.min(TimeUnit.NANOSECONDS.convert(grace), LONGEST_GRACE_NANOS);
        if (!stopping || deadline - stopDeadline < 0) {
            stopDeadline = deadline;
        }
        stopping = true;
        LockSupport.unpark(timer.thread());
    }

    public void awaitStop() throws InterruptedException {
        timer.thread().join();
    }

    /** Whether the calling thread runs a handler of this server, and so must not wait for its stop. */
    public boolean ownsCurrentThread() {
        return loops.stream().anyMatch(Loop::isLeader) || workers.includes(Thread.currentThread());
    }

    Settings settings() {
        return settings;
    }

    List<Loop> loops() {
        return loops;
    }

    StagingBuffers directBuffers() {
        return directBuffers;
    }

    StagingBuffers heapBuffers() {
        return heapBuffers;
    }

    Workers workers() {
        return workers;
    }

    PlatformThreads platformThreads() {
        return platformThreads;
    }

    Timer timer() {
        return timer;
    }

    void noteOpened() {
        connections.incrementAndGet();
    }

    void noteClosed() {
        connections.decrementAndGet();
        acceptors.forEach(Acceptor::resume);
    }

    boolean isFull() {
        return connections.get() >= settings.maxConnections();
    }

    void tellOfStop(Notice notice) {
        stopNotices.add(notice);
        if (stopping) {
            notice.give();
        }
    }

    void forget(Notice notice) {
        stopNotices.remove(notice);
    }

    boolean hasTurn() {
        for (Loop loop : loops) {
            if (loop.isInTurn()) {
                return true;
            }
        }
        return false;
    }

    boolean isPastGrace() {
        return phase == Phase.INTERRUPTED || phase == Phase.STOPPED;
    }

    boolean hasStopped() {
        return phase == Phase.STOPPED;
    }

    void sweep() {
        long now = settings.clock().getAsLong();
        acceptors.forEach(Acceptor::resume);
        forEachConnection(connection -> connection.checkDeadlines(now));
    }

    /** Runs on the timer. Takes the next step of a stop that is due, and returns whether a stop is under way. */
    boolean advanceStop(long now) {
        if (!stopping) {
            return false;
        }
        if (phase == Phase.RUNNING) {
            acceptors.forEach(Acceptor::close);
            forEachConnection(Connection::closeGracefully);
            stopNotices.forEach(Notice::give);
            phase = Phase.DRAINING;
        }
        boolean quiet = connections.get() == 0 && !hasTurn() && workers.count() == 0;
        if (quiet || (phase == Phase.INTERRUPTED && now - stopDeadline > LAST_WAIT_NANOS)) {
            phase = Phase.STOPPED;
            closeSelectors();
            if (!quiet) {
                Log.warning("Stopped, but " + workers.count() + " handlers ignored their interrupt and still run");
            }
        } else if (phase == Phase.DRAINING && now - stopDeadline >= 0) {
            // First, so that a handler that fails from what follows sees why.
            phase = Phase.INTERRUPTED;
            forEachConnection(Connection::abort);
            workers.interruptAll();
        }
        return true;
    }

    private void forEachConnection(Consumer<Connection> action) {
        for (Loop loop : loops) {
            for (SelectionKey key : loop.selector().keys()) {
                if (key.attachment() instanceof Connection connection) {
                    action.accept(connection);
                }
            }
        }
    }

    private void closeSelectors() {
        for (Loop loop : loops) {
            try {
                loop.selector().close();
            } catch (IOException e) {
                Log.debug("Closing a selector failed", e);
            }
        }
    }
}
