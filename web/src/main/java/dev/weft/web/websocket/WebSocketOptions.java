package dev.weft.web.websocket;

import dev.weft.web.internal.Origins;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What a {@link WebSocket} endpoint accepts, and how it keeps its sockets. Immutable: make one and share it. */
public final class WebSocketOptions {
    private static final WebSocketOptions DEFAULTS = builder().build();

    private final List<String> protocols;
    private final Predicate<String> origins;
    private final int maxMessageSize;
    private final Duration pingInterval;
    private final Duration closeTimeout;
    private final boolean compression;
    private final boolean compressionContext;

    private WebSocketOptions(Builder builder) {
        this.protocols = builder.protocols;
        this.origins = builder.origins;
        this.maxMessageSize = builder.maxMessageSize;
        this.pingInterval = builder.pingInterval;
        this.closeTimeout = builder.closeTimeout;
        this.compression = builder.compression;
        this.compressionContext = builder.compressionContext;
    }

    public static WebSocketOptions defaults() {
        return DEFAULTS;
    }

    public static Builder builder() {
        return new Builder();
    }

    List<String> protocols() {
        return protocols;
    }

    Predicate<String> origins() {
        return origins;
    }

    int maxMessageSize() {
        return maxMessageSize;
    }

    Duration pingInterval() {
        return pingInterval;
    }

    Duration closeTimeout() {
        return closeTimeout;
    }

    boolean compression() {
        return compression;
    }

    boolean compressionContext() {
        return compressionContext;
    }

    /** Collects options. Not thread-safe. */
    public static final class Builder {
        private static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");

        private List<String> protocols = List.of();
        private Predicate<String> origins = _ -> false;
        private int maxMessageSize = 16 << 20;
        private Duration pingInterval = Duration.ofSeconds(30);
        private Duration closeTimeout = Duration.ofSeconds(5);
        private boolean compression;
        private boolean compressionContext;

        private Builder() {}

        /** Names the sub-protocols, best first. A client that offers none of them is accepted with none. */
        public Builder protocols(String... names) {
            for (String name : names) {
                if (!TOKEN.matcher(name).matches()) {
                    throw new IllegalArgumentException("\"" + name + "\" is not a token, as a sub-protocol's name is");
                }
            }
            protocols = List.of(names);
            return this;
        }

        /** Allows pages of these origins, such as {@code https://example.com}, besides the server's own. */
        public Builder origins(String... origins) {
            Set<String> allowed = Origins.parse(origins, Origins.OR_A_PREDICATE);
            return origins(origin -> allowed.contains(Origins.normal(origin)));
        }

        /** Allows the origins that pass, besides the server's own. The test gets the client's text. */
        public Builder origins(Predicate<String> test) {
            origins = test;
            return this;
        }

        /** Allows every origin. Any site can then open a socket with your user's cookies, so do not trust them. */
        public Builder anyOrigin() {
            return origins(_ -> true);
        }

        /** Sets the most bytes in a client's message, after inflation. More closes with 1009. The default is 16 MiB. */
        public Builder maxMessageSize(int bytes) {
            if (bytes < 1) {
                throw new IllegalArgumentException("the limit on a message is not positive: " + bytes);
            }
            maxMessageSize = bytes;
            return this;
        }

        /**
         * Sets how long a client may be quiet before it is pinged, and how long after that before it counts as dead. The
         * default is 30 seconds, and zero turns pings off.
         */
        public Builder pingInterval(Duration interval) {
            if (interval.isNegative()) {
                throw new IllegalArgumentException("the time between pings is negative: " + interval);
            }
            pingInterval = interval;
            return this;
        }

        /** Sets how long a client has to answer a Close frame. The default is 5 seconds. */
        public Builder closeTimeout(Duration timeout) {
            if (!timeout.isPositive()) {
                throw new IllegalArgumentException("the time to answer a Close frame is not positive: " + timeout);
            }
            closeTimeout = timeout;
            return this;
        }

        /** Whether permessage-deflate is allowed. Off by default. An idle socket holds nothing more for it. */
        public Builder compression(boolean on) {
            compression = on;
            return this;
        }

        /**
         * Whether a {@linkplain #compression compressed} message may refer back to earlier ones. Off by default. That
         * shrinks small, similar messages far more, and costs about 300 KB a socket, mostly native, until it closes.
         */
        public Builder compressionContext(boolean on) {
            compressionContext = on;
            return this;
        }

        public WebSocketOptions build() {
            return new WebSocketOptions(this);
        }
    }
}
