package dev.weft.server.internal.exchange;

/**
 * A handler that records responses, and so must also learn of the requests that the server refuses before they reach it. The
 * server tells each such handler that its own handler was made from with {@code Handler.with}.
 */
public interface RefusalObserver {
    /** The method that stands in for that of a request whose head could not be read. */
    String UNREADABLE_METHOD = "-";

    /**
     * Learns what a client was sent. This runs on a thread that may block, and what it throws is logged.
     *
     * @param request a {@code Request} with no body. Its type cannot be named here, because it is declared in a package above
     */
    void onRefusal(Object request, Outcome outcome);
}
