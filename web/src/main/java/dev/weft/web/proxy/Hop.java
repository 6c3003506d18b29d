package dev.weft.web.proxy;

import dev.weft.protocol.Headers;
import dev.weft.protocol.MediaType;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one proxy says about the request that it received. */
record Hop(Optional<InetSocketAddress> client, Optional<String> scheme, Optional<String> host) {
    private static final Pattern WITH_PORT = Pattern.compile("(\\[[0-9a-fA-F:.]+]|[0-9.]+)(?::(\\d{1,5})|:_[\\w.-]+)?");

    /** Reads Forwarded (RFC 7239). */
    static List<Hop> fromForwarded(Headers headers) {
        var hops = new ArrayList<Hop>();
        for (String element : split(headers, "Forwarded")) {
            // An element has the syntax of a media type's parameters.
            MediaType pairs = MediaType.parse("a/b;" + element).orElseThrow();
            hops.add(new Hop(
                    pairs.parameter("for").flatMap(Hop::address), pairs.parameter("proto"), pairs.parameter("host")));
        }
        return hops;
    }

    /** Reads X-Forwarded-For. The scheme and host do not say which hop they are from, so only the nearest proxy's count. */
    static List<Hop> fromXForwarded(Headers headers) {
        Optional<String> scheme = split(headers, "X-Forwarded-Proto").stream().reduce((_, last) -> last);
        Optional<String> host = split(headers, "X-Forwarded-Host").stream().reduce((_, last) -> last);
        List<Hop> hops = split(headers, "X-Forwarded-For").stream()
                .map(text -> new Hop(address(text), scheme, host))
                .toList();
        return hops.isEmpty() ? List.of(new Hop(Optional.empty(), scheme, host)) : hops;
    }

    /** Quotes are not honoured: a client could open one that swallows what the proxy appends. No real value has a comma. */
    private static List<String> split(Headers headers, String name) {
        return headers.all(name).stream()
                .flatMap(value -> Pattern.compile(",").splitAsStream(value))
                .map(String::strip)
                .filter(element -> !element.isEmpty())
                .toList();
    }

    private static Optional<InetSocketAddress> address(String text) {
        Matcher parts = WITH_PORT.matcher(text);
        try {
            return Optional.of(
                    parts.matches()
                            ? new InetSocketAddress(
                                    Network.parseAddress(parts.group(1)),
                                    parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)))
                            : new InetSocketAddress(Network.parseAddress(text), 0));
        } catch (IllegalArgumentException unknownOrObfuscated) {
            return Optional.empty();
        }
    }
}
