package dev.weft.web.proxy;

import dev.weft.protocol.Headers;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.web.internal.ClientObserver;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Sets a request's remote address, {@linkplain Request#isSecure security} and Host to what the client had, as told by
 * proxies that you name. Put it outside every filter that reads these. An access log can be on either side.
 *
 * <p>It goes back through the hops from the nearest, and stops at the first address that is not trusted: all before that is
 * the client's own claim. Pick the kind of header that your proxy writes, since it passes the other kind on unchecked. Both
 * kinds are removed from every request, so that no handler can be fooled by them.
 */
public final class TrustedProxies implements Filter {
    private static final String UNIX = "unix";
    private static final List<String> HEADERS =
            List.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Proto", "X-Forwarded-Host");
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-fA-F:.]+]|[\\w.-]+)(:\\d+)?");

    private final Function<Headers, List<Hop>> hops;
    private final List<Network> networks;
    private final boolean trustsUnix;

    private TrustedProxies(Function<Headers, List<Hop>> hops, String[] proxies) {
        if (proxies.length == 0) {
            throw new IllegalArgumentException("name the proxies to trust, such as 10.0.0.0/8");
        }
        this.hops = hops;
        this.networks = Stream.of(proxies)
                .filter(proxy -> !proxy.equals(UNIX))
                .map(Network::parse)
                .toList();
        this.trustsUnix = List.of(proxies).contains(UNIX);
    }

    /**
     * Believes Forwarded.
     *
     * @param proxies addresses, blocks such as {@code 10.0.0.0/8}, or {@code unix} for any peer on a Unix socket
     */
    public static TrustedProxies forwarded(String... proxies) {
        return new TrustedProxies(Hop::fromForwarded, proxies);
    }

    /**
     * Believes X-Forwarded-For, X-Forwarded-Proto and X-Forwarded-Host. The proxy must set or remove all three.
     *
     * @param proxies as for {@link #forwarded}
     */
    public static TrustedProxies xForwarded(String... proxies) {
        return new TrustedProxies(Hop::fromXForwarded, proxies);
    }

    @Override
    public Handler apply(Handler next) {
        return request -> next.handle(resolve(request));
    }

    private Request resolve(Request original) {
        Headers rest = original.headers();
        for (String name : HEADERS) {
            rest = rest.without(name);
        }
        Request request = original.withHeaders(rest);
        if (original.remoteAddress().filter(this::trusts).isEmpty()) {
            return request;
        }
        for (Hop hop : hops.apply(original.headers()).reversed()) {
            request = believe(hop, request);
            if (hop.client().filter(this::trusts).isEmpty()) {
                break;
            }
        }
        ClientObserver.report(request);
        return request;
    }

    private static Request believe(Hop hop, Request request) {
        Request located = hop.client().map(request::withRemoteAddress).orElse(request);
        Request secured = hop.scheme()
                .map(scheme -> located.withSecure(scheme.equalsIgnoreCase("https") || scheme.equalsIgnoreCase("wss")))
                .orElse(located);
        return hop.host()
                .filter(HOST.asMatchPredicate())
                .map(host -> secured.withHeader("Host", host))
                .orElse(secured);
    }

    private boolean trusts(SocketAddress address) {
        return address instanceof InetSocketAddress inet
                ? !inet.isUnresolved() && networks.stream().anyMatch(network -> network.contains(inet.getAddress()))
                : trustsUnix && address instanceof UnixDomainSocketAddress;
    }
}
