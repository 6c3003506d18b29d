package dev.weft.server;

import dev.weft.server.internal.exchange.ForwardingHandler;
import dev.weft.server.internal.exchange.RefusalObserver;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * A handler behind a filter, which remembers the access logs and meters that the filter would otherwise hide. The server tells
 * them of the responses that it gives by itself.
 */
final class FilteredHandler implements Handler, ForwardingHandler {
    private final Handler filtered;
    private final List<RefusalObserver> observers;

    private FilteredHandler(Handler filtered, List<RefusalObserver> observers) {
        this.filtered = filtered;
        this.observers = observers;
    }

    /** Applies the filter. If there is nothing to remember, this returns just what the filter does. */
    static Handler of(Handler inner, Filter filter) {
        Handler filtered = filter.apply(inner);
        var observers = new LinkedHashSet<>(observersOf(inner));
        if (observers.isEmpty()) {
            return filtered;
        }
        observers.addAll(observersOf(filtered));
        return new FilteredHandler(filtered, List.copyOf(observers));
    }

    /** Returns the observers among the handler and those that it was made from, the innermost first. */
    static List<RefusalObserver> observersOf(Handler handler) {
        return switch (handler) {
            case FilteredHandler known -> known.observers;
            case ForwardingHandler forwarding -> observersOf((Handler) forwarding.target());
            case RefusalObserver observer -> List.of(observer);
            default -> List.of();
        };
    }

    /** Returns the handler that does the given one's work, so that a request need not pass those that only forward it. */
    static Handler unwrap(Handler handler) {
        return handler instanceof ForwardingHandler forwarding ? unwrap((Handler) forwarding.target()) : handler;
    }

    @Override
    public Handler target() {
        return filtered;
    }

    @Override
    public Response handle(Request request) throws Exception {
        return filtered.handle(request);
    }
}
