package dev.weft.server.internal.connection;

import java.time.Duration;

/**
 * How long a connection waits for its client.
 *
 * @param head for a whole head, and for a new connection's handshake and first byte
 * @param stall for any progress in reading a body or writing a response
 * @param idle for the next request
 */
public record Timeouts(Duration head, Duration stall, Duration idle) {
    /** This stands for a timeout that never comes. Unlike a longer one, it can be counted in nanoseconds. */
    public static final Duration NEVER = Duration.ofDays(100 * 365);

    public Duration shortest() {
        Duration shorter = head.compareTo(stall) < 0 ? head : stall;
        return shorter.compareTo(idle) < 0 ? shorter : idle;
    }
}
