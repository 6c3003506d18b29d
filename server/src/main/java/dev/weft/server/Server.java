package dev.weft.server;

import dev.weft.protocol.Limits;
import dev.weft.server.internal.connection.Timeouts;
import dev.weft.server.internal.io.IoProvider;
import dev.weft.server.internal.io.Poller;
import dev.weft.server.internal.io.nio.NioProvider;
import dev.weft.server.internal.lifecycle.BoundListener;
import dev.weft.server.internal.lifecycle.Transport;
import dev.weft.server.internal.lifecycle.TransportSettings;
import dev.weft.server.internal.scheduling.ServerThreads;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A running server, which speaks HTTP/1.1 and HTTP/2 on one port. It keeps the JVM alive until it is stopped. Thread-safe.
 *
 * {@snippet :
 * try (var server = Server.builder().port(8080).start(request -> Response.text("hello"))) {
 *     server.await();
 * }
 * }
 */
public final class Server implements AutoCloseable {
    /** A full heap can make the server's own threads fail for a while. After this long, it is not expected to pass. */
    private static final Duration RECOVERY_TIMEOUT = Duration.ofSeconds(30);

    private final Transport transport;
    private final List<BoundListener> listeners;
    private final ServerThreads threads;
    private final @Nullable ExecutorApplication executor;
    private final Duration stopTimeout;

    private Server(
            Transport transport,
            List<BoundListener> listeners,
            ServerThreads threads,
            @Nullable ExecutorApplication executor,
            Duration stopTimeout) {
        this.transport = transport;
        this.listeners = listeners;
        this.threads = threads;
        this.executor = executor;
        this.stopTimeout = stopTimeout;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns the address of each listener, in order, with the real ports. */
    public List<SocketAddress> addresses() {
        return listeners.stream().map(BoundListener::address).toList();
    }

    /**
     * Returns the first TCP address that the server listens on, with the real port.
     *
     * @throws IllegalStateException if it has none; so do {@link #port} and {@link #uri}
     */
    public InetSocketAddress address() {
        return (InetSocketAddress) firstTcp().address();
    }

    /** Returns the real port, also if 0 was asked for. */
    public int port() {
        return address().getPort();
    }

    /** Returns a URL that reaches the server from this machine, such as {@code http://127.0.0.1:8080/}. */
    public URI uri() {
        InetAddress host = address().getAddress();
        boolean local = host.isAnyLocalAddress() || host.isLoopbackAddress();
        String name = host instanceof Inet6Address
                ? "[" + (local ? "::1" : host.getHostAddress()) + "]"
                : host.isAnyLocalAddress() ? "127.0.0.1" : host.getHostAddress();
        return URI.create((firstTcp().tls() != null ? "https://" : "http://") + name + ":" + port() + "/");
    }

    /** Whether no stop has begun. */
    public boolean isRunning() {
        return transport.isRunning();
    }

    /** Returns the number of connections that are open now, idle ones included. */
    public int connectionCount() {
        return transport.connectionCount();
    }

    /** Returns how many bytes all clients have sent so far, with heads and framing, but not counting what TLS adds. */
    public long bytesRead() {
        return transport.bytesRead();
    }

    /** Returns how many bytes were sent to all clients so far, counted as for {@link #bytesRead}. */
    public long bytesWritten() {
        return transport.bytesWritten();
    }

    /**
     * Waits until the server has stopped.
     *
     * @throws IllegalStateException if the server has stopped by itself, because of a failure that it could not recover from.
     *     That failure is the cause. If no thread waits for such a server and nothing else keeps the JVM alive, the process
     *     ends with status 1
     */
    public void await() throws InterruptedException {
        transport.awaitStop();
        Throwable failure = transport.fatalFailure();
        if (failure != null) {
            throw new IllegalStateException(
                    "the server has stopped, because it could not recover from " + failure, failure);
        }
    }

    /**
     * Stops gracefully. The server stops listening, closes idle connections, and lets requests in flight finish. When the
     * grace has passed, it resets the remaining connections and interrupts their handlers. One that lets the
     * interrupt out is not logged as having failed.
     *
     * <p>This returns when all that is done, and at most a second after the grace. It returns at once if called from
     * one of this server's own handlers. An interrupt ends the grace early, and is kept.
     */
    public void stop(Duration grace) {
        transport.beginStop(grace.isNegative() ? Duration.ZERO : grace);
        if (threads.includes(Thread.currentThread()) || (executor != null && executor.ownsCurrentThread())) {
            return;
        }
        try {
            transport.awaitStop();
        } catch (InterruptedException e) {
            stop(Duration.ZERO);
            Thread.currentThread().interrupt();
        }
    }

    /** {@linkplain #stop Stops}, with the builder's {@link Builder#stopTimeout} as the grace. */
    @Override
    public void close() {
        stop(stopTimeout);
    }

    private BoundListener firstTcp() {
        return listeners.stream()
                .filter(listener -> listener.address() instanceof InetSocketAddress)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the server has no TCP address: see addresses()"));
    }

    /** The settings of a server. A value out of range is an {@link IllegalArgumentException}. Not thread-safe. */
    public static final class Builder {
        private String host = "127.0.0.1";
        private int port = 8080;
        private final List<Listener> listeners = new ArrayList<>();
        private @Nullable Tls tls;
        private @Nullable Executor executor;
        private @Nullable InstantSource clock;
        private int maxConnections = Integer.MAX_VALUE;
        private Limits limits = Limits.defaults();
        private BodyLimits bodyLimits = BodyLimits.DEFAULTS;
        private Duration headTimeout = Duration.ofSeconds(10);
        private Duration stallTimeout = Duration.ofSeconds(30);
        private Duration idleTimeout = Duration.ofSeconds(75);
        private Duration stopTimeout = Duration.ofSeconds(20);
        private Consumer<Server> onReady = server -> {};

        private Builder() {}

        /**
         * Sets the name or address to listen on. The default, {@code 127.0.0.1}, serves this machine alone. {@code
         * 0.0.0.0} serves all IPv4 networks, and {@code ::} IPv6 as well.
         */
        public Builder host(String host) {
            this.host = host;
            return this;
        }

        /** Sets the port. The default is 8080, and 0 picks a free one. */
        public Builder port(int port) {
            Listener.checkPort(port);
            this.port = port;
            return this;
        }

        /** Adds a place to listen. A server that has any listens only there, and not on its host and port. */
        public Builder listen(Listener listener) {
            listeners.add(listener);
            return this;
        }

        /**
         * Takes settings from variables, usually {@code System.getenv()}. They replace what was set before this call, and
         * later calls replace them. A variable that is missing or empty changes nothing.
         *
         * <p>They are {@code WEFT_HOST}; {@code WEFT_PORT}, or else {@code PORT}; {@code WEFT_MAX_CONNECTIONS}; {@code
         * WEFT_MAX_BODY_SIZE}, in bytes; {@code WEFT_IDLE_TIMEOUT} and {@code WEFT_STOP_TIMEOUT}, in seconds; and {@code
         * WEFT_TLS_CERT} with {@code WEFT_TLS_KEY}, which name PEM files.
         */
        public Builder environment(Map<String, String> variables) {
            Environment.apply(variables, this);
            return this;
        }

        /**
         * Runs every handler, with the writing of its body, on this executor. A request that it rejects gets a 503, so
         * it must reject by throwing, and never drop a task silently. The server does not shut it down. {@code
         * Thread::startVirtualThread} gives each request a thread that no other shares.
         */
        public Builder executor(Executor executor) {
            this.executor = executor;
            return this;
        }

        /** Sets the clock for Date and for the timeouts, as a test might. The grace of a stop stays in real time. */
        public Builder clock(InstantSource clock) {
            this.clock = clock;
            return this;
        }

        /** Serves HTTPS in place of clear text, on each listener that has no {@linkplain Listener#withTls TLS of its own}. */
        public Builder tls(Tls tls) {
            this.tls = tls;
            return this;
        }

        /**
         * Limits the open connections, idle ones included. At the limit the server pauses accepting, and new clients wait in
         * the kernel's queue. By default there is no limit.
         */
        public Builder maxConnections(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("maxConnections must be at least 1, not " + count);
            }
            maxConnections = count;
            return this;
        }

        /** See {@link Limits#maxStreams}. */
        public Builder maxStreams(int count) {
            limits = limits.withMaxStreams(count);
            return this;
        }

        /** See {@link Limits#maxRequestLine}. */
        public Builder maxRequestLine(int bytes) {
            limits = limits.withMaxRequestLine(bytes);
            return this;
        }

        /** See {@link Limits#maxHeadSize}. */
        public Builder maxHeadSize(int bytes) {
            limits = limits.withMaxHeadSize(bytes);
            return this;
        }

        /** See {@link Limits#maxFields}. */
        public Builder maxFields(int count) {
            limits = limits.withMaxFields(count);
            return this;
        }

        /** See {@link Limits#maxDrain}. */
        public Builder maxDrain(long bytes) {
            limits = limits.withMaxDrain(bytes);
            return this;
        }

        /** Limits a body that is read whole. More is a 413. The default is 10 MiB. */
        public Builder maxBodySize(long bytes) {
            bodyLimits = new BodyLimits(bytes, bodyLimits.streamed());
            return this;
        }

        /** Limits every body, also one that is read as a stream. More is a 413. By default there is no such limit. */
        public Builder maxStreamedBodySize(long bytes) {
            bodyLimits = new BodyLimits(bodyLimits.whole(), bytes);
            return this;
        }

        /**
         * Limits the time from a head's first byte to its last (408), and a new connection's handshake and silence.
         * The default is 10 s, and zero means no limit.
         */
        public Builder headTimeout(Duration timeout) {
            headTimeout = orNever(timeout, "headTimeout");
            return this;
        }

        /**
         * Limits how long reading a body (408) or writing a response (a reset) may make no progress. The default is 30 s,
         * and zero means no limit.
         */
        public Builder stallTimeout(Duration timeout) {
            stallTimeout = orNever(timeout, "stallTimeout");
            return this;
        }

        /** Limits the time between requests. The default, 75 s, outlasts a load balancer's usual 60 s. Zero means no limit. */
        public Builder idleTimeout(Duration timeout) {
            idleTimeout = orNever(timeout, "idleTimeout");
            return this;
        }

        /**
         * Sets the grace that {@link Server#close} gives requests in flight. The default is 20 s. To wait for as long as they
         * take, pass {@code ChronoUnit.FOREVER.getDuration()}.
         */
        public Builder stopTimeout(Duration timeout) {
            if (!timeout.isPositive()) {
                throw new IllegalArgumentException(
                        "stopTimeout must be positive, not " + timeout
                                + ": call stop(Duration.ZERO) for no grace, or pass ChronoUnit.FOREVER.getDuration() for no limit");
            }
            stopTimeout = timeout;
            return this;
        }

        /** Sets what {@link #start} calls once the server listens. If that throws, the server stops again. */
        public Builder onReady(Consumer<Server> action) {
            onReady = action;
            return this;
        }

        /**
         * Starts a server, and returns once it listens. Handlers get the context class loader of the calling thread.
         *
         * @throws IOException if the host is unknown, the port is taken or a TLS file is wrong; the message says which
         */
        public Server start(Handler handler) throws IOException {
            Server server = bindAndStart(handler);
            try {
                onReady.accept(server);
            } catch (RuntimeException | Error e) {
                server.stop(Duration.ZERO);
                throw e;
            }
            return server;
        }

        private Server bindAndStart(Handler handler) throws IOException {
            var bound = new ArrayList<BoundListener>();
            List<Poller> pollers = List.of();
            try {
                IoProvider io = NioProvider.open(Runtime.getRuntime().availableProcessors());
                pollers = io.pollers();
                for (Listener listener : listeners.isEmpty() ? List.of(Listener.tcp(host, port)) : listeners) {
                    bound.add(listener.open(io, tls));
                }
                return start(handler, pollers, bound);
            } catch (Throwable e) {
                pollers.forEach(Poller::close);
                bound.forEach(BoundListener::close);
                for (Listener listener : listeners) {
                    listener.abandon(e);
                }
                throw e;
            }
        }

        private Server start(Handler handler, List<Poller> pollers, List<BoundListener> bound) throws IOException {
            InstantSource given = clock;
            var threads = ServerThreads.forLoops(pollers.size());
            var dispatcher =
                    new Dispatcher(handler, bodyLimits, given == null ? InstantSource.system() : given, threads);
            ExecutorApplication onExecutor =
                    executor == null ? null : new ExecutorApplication(executor, dispatcher, threads);
            var settings = new TransportSettings(
                    limits,
                    new Timeouts(headTimeout, stallTimeout, idleTimeout),
                    maxConnections,
                    // The system's time of day can jump, which must not cause a timeout.
                    given == null ? System::nanoTime : () -> given.millis() * 1_000_000,
                    onExecutor == null,
                    RECOVERY_TIMEOUT);
            var transport =
                    new Transport(pollers, bound, threads, onExecutor == null ? dispatcher : onExecutor, settings);
            transport.start();
            return new Server(transport, bound, threads, onExecutor, stopTimeout);
        }

        private static Duration orNever(Duration timeout, String name) {
            if (timeout.isNegative()) {
                throw new IllegalArgumentException(name + " must be positive, or zero for no limit, not " + timeout);
            }
            return timeout.isZero() || timeout.compareTo(Timeouts.NEVER) > 0 ? Timeouts.NEVER : timeout;
        }
    }
}
