package dev.weft.server.internal;

import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Limits;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * What a transport is given to run.
 *
 * @param application answers a call, blocking if it likes, and throws nothing
 * @param errorHandler answers at once, since it runs under a connection's lock
 */
public record Settings(
        Consumer<Call> application,
        ErrorHandler errorHandler,
        Limits limits,
        Duration headTimeout,
        Duration stallTimeout,
        Duration idleTimeout) {}
