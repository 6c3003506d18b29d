package dev.weft.cli;

import dev.weft.server.Server;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit the number of connections, and how long a silent one is kept. */
final class ConnectionOptions {
    /** People pause downloads and films for far longer than the library's default allows. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Drop a client that is silent this long; 0 for never (default: 600 during a transfer).")
    @Nullable
    Double timeoutSeconds;

    @Option(
            names = {"-j", "--max-connections"},
            paramLabel = "CONNECTIONS",
            description = "Serve this many connections at once; more wait.")
    @Nullable
    Integer maxConnections;

    void applyTo(Server.Builder server) {
        if (maxConnections != null) {
            if (maxConnections < 1) {
                throw new IllegalArgumentException("-j (--max-connections) must be 1 or more, not " + maxConnections);
            }
            server.maxConnections(maxConnections);
        }
        timeout().ifPresent(server::headTimeout);
        server.stallTimeout(stallTimeout());
        idleTimeout().ifPresent(server::idleTimeout);
    }

    Duration stallTimeout() {
        return timeout().orElse(LONGEST_PAUSE);
    }

    /**
     * Returns the idle timeout, or nothing to keep the server's default.
     *
     * <p>Once the end of a file is in the socket's buffer, a paused download looks like an idle connection. If the
     * server closed it, the system would discard the unread bytes a few minutes later. So idle connections are kept as
     * long as stalled ones. That is not done under {@code -j}, where each idle connection keeps another client waiting.
     */
    Optional<Duration> idleTimeout() {
        return maxConnections == null ? Optional.of(stallTimeout()) : timeout();
    }

    private Optional<Duration> timeout() {
        if (timeoutSeconds == null) {
            return Optional.empty();
        }
        double seconds = timeoutSeconds;
        if (Double.isNaN(seconds) || seconds < 0) {
            throw new IllegalArgumentException("--timeout must be 0 or more seconds, not " + seconds);
        }
        // The server takes zero to mean never, so a tiny timeout is rounded up.
        return Optional.of(Duration.ofMillis((long) Math.ceil(seconds * 1000)));
    }
}
