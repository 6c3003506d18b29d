package dev.weft.server.internal;

import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Limits;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/**
 * What a transport is given to run.
 *
 * @param application answers a call, blocking if it likes, and throws nothing
 * @param errorHandler answers at once, since it runs under a connection's lock
 * @param engines makes each connection's TLS engine, and may block; null for clear text
 */
public record Settings(
        Consumer<Call> application,
        ErrorHandler errorHandler,
        @Nullable Supplier<SSLEngine> engines,
        Limits limits,
        int maxConnections,
        Duration headTimeout,
        Duration stallTimeout,
        Duration idleTimeout) {}
