package dev.weft.server;

import dev.weft.server.internal.Log;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a request shares with all requests that are derived from it. It is made only when it is first needed, so a plain route
 * does not pay for it. This object's monitor guards its fields, and is not held while the user's code runs.
 */
final class RequestState {
    private enum Phase {
        /** No server answers the request, so nobody will call {@link #end}. */
        UNSERVED,
        SERVING,
        ENDED
    }

    private final IdentityHashMap<Object, Object> values = new IdentityHashMap<>(2);
    private final IdentityHashMap<Throwable, PendingResponse> attached = new IdentityHashMap<>(2);
    private final List<Body> bodies = new ArrayList<>();
    private Phase phase;
    private volatile @Nullable BodyLimits innermostLimits;

    RequestState(boolean served) {
        this.phase = served ? Phase.SERVING : Phase.UNSERVED;
    }

    /** Returns the value that the owner keeps for this request, which is made on the first call. */
    @SuppressWarnings("unchecked") // Each owner keeps values of one type.
    synchronized <V> V valueOf(Object owner, Supplier<V> first) {
        return (V) values.computeIfAbsent(owner, _ -> first.get());
    }

    /** Remembers the response for a failure that travels on unwrapped. */
    synchronized void attach(Throwable failure, PendingResponse response) {
        if (phase == Phase.SERVING) {
            attached.put(failure, response);
        }
    }

    /** Returns what is {@linkplain #attach attached} to the failure, or else the failure itself. */
    synchronized Throwable resolve(Throwable failure) {
        PendingResponse response = attached.get(failure);
        return response == null ? failure : response;
    }

    /** Has the body closed when the request ends, in case a filter drops its response. Closing a body again does nothing. */
    void closeAtEnd(Body body) {
        if (body.holdsResource() && !keep(body)) {
            close(body);
        }
    }

    /** Learns that a recovery has answered for the failure, so that the body that was made for it is not needed. */
    void discard(Throwable failure, Body body) {
        synchronized (this) {
            attached.remove(failure);
            if (phase == Phase.SERVING) {
                // The recovery's response may share the body's source, so the body stays open until the end.
                return;
            }
        }
        close(body);
    }

    /** Returns the limits that were set last on a body that has replaced another, or null. */
    @Nullable
    BodyLimits innermostLimits() {
        return innermostLimits;
    }

    void setInnermostLimits(BodyLimits limits) {
        innermostLimits = limits;
    }

    /** Closes the bodies that are still open, once the response has been sent. */
    void end() {
        List<Body> open;
        synchronized (this) {
            phase = Phase.ENDED;
            open = List.copyOf(bodies);
            bodies.clear();
            attached.clear();
        }
        open.reversed().forEach(RequestState::close);
    }

    /** Returns false if it is too late, because the request has ended. */
    private synchronized boolean keep(Body body) {
        if (phase == Phase.SERVING) {
            bodies.add(body);
        }
        return phase != Phase.ENDED;
    }

    private static void close(Body body) {
        try {
            body.close();
        } catch (Throwable e) {
            Log.error("Closing a response that was not sent failed", e);
        }
    }
}
