package dev.weft.web.internal;

import dev.weft.server.AttributeKey;
import dev.weft.server.Request;
import org.jspecify.annotations.Nullable;

/** Lets a filter further out, such as the access log, learn who the client is from the filter that believes a proxy. */
public final class ClientObserver {
    private static final AttributeKey<ClientObserver> KEY = AttributeKey.of("client observer");

    private final Request observed;
    private volatile @Nullable Request reported;

    public ClientObserver(Request observed) {
        this.observed = observed;
    }

    /** Tells each observer further out that this request has the client's address and security. */
    public static void report(Request resolved) {
        ClientObserver observer = resolved.attribute(KEY).orElse(null);
        while (observer != null) {
            observer.reported = resolved;
            observer = observer.observed.attribute(KEY).orElse(null);
        }
    }

    /** Returns the request to pass inward. */
    public Request inward() {
        return observed.withAttribute(KEY, this);
    }

    /** Returns the observed request, with the address and security that were reported, if any were. */
    public Request withClient() {
        Request resolved = reported;
        if (resolved == null) {
            return observed;
        }
        return resolved.remoteAddress()
                .map(observed::withRemoteAddress)
                .orElse(observed)
                .withSecure(resolved.isSecure());
    }
}
