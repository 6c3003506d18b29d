package dev.weft.server.internal.io;

import java.io.IOException;
import java.util.function.Consumer;

/**
 * Finds the sockets that are ready. Readiness is level-triggered: a socket is found again for as long as it stays ready.
 *
 * <p>Only one thread at a time may poll and dispatch, but it need not always be the same one. Any thread may call the other
 * methods.
 */
public interface Poller {
    /** Collects the sockets that are ready. It may be called only when all that were collected have been dispatched. */
    void pollNow() throws IOException;

    /** Does the same as {@link #pollNow}, but first waits until a socket is ready or the poller is woken. */
    void poll() throws IOException;

    /** Whether some collected sockets have yet to be dispatched. */
    boolean hasReady();

    /** Calls the listeners of at most that many collected sockets. If a listener throws, the others stay collected. */
    void dispatch(int most);

    /** Ends the wait of a {@link #poll} that is in progress. */
    void wakeUp();

    /** Visits the listener of each socket that is open. */
    void forEachListener(Consumer<ReadinessListener> action);

    /** Ends any wait, and releases the descriptors of the sockets that were closed. Polling then finds nothing. */
    void close();
}
