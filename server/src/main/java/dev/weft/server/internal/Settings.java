package dev.weft.server.internal;

import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Limits;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * What a transport is given to run.
 *
 * @param application answers a call, blocking if it likes, and throws nothing
 * @param errorHandler answers at once, since it runs under a connection's lock
 * @param clock gives nanoseconds, for the timeouts
 * @param mayServeInline whether the application may run on a loop's thread
 */
public record Settings(
        Consumer<Call> application,
        ErrorHandler errorHandler,
        LongSupplier clock,
        boolean mayServeInline,
        Limits limits,
        int maxConnections,
        Duration headTimeout,
        Duration stallTimeout,
        Duration idleTimeout) {}
