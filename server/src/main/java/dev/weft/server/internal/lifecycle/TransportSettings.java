package dev.weft.server.internal.lifecycle;

import dev.weft.protocol.Limits;
import dev.weft.server.internal.connection.Timeouts;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * How a transport is to run.
 *
 * @param clock gives the time for the timeouts, in nanoseconds
 * @param allowsInline whether the application may run on a loop's leader
 * @param recoveryTimeout how long a loop or the timer may keep failing before the server gives up
 */
public record TransportSettings(
        Limits limits,
        Timeouts timeouts,
        int maxConnections,
        LongSupplier clock,
        boolean allowsInline,
        Duration recoveryTimeout) {}
