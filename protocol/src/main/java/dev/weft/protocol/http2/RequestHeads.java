package dev.weft.protocol.http2;

import static dev.weft.protocol.http2.HeaderSection.malformed;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.RequestTarget;
import dev.weft.protocol.internal.Grammar;
import dev.weft.protocol.internal.machine.HeaderRules;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Makes the heads of a connection's requests from their header sections (RFC 9113, section 8.3).
 *
 * <p>A client sends the same headers again and again, so the last result is kept and used again if they repeat. The
 * price is memory, so only a section that is no larger than the HPACK table is kept.
 */
final class RequestHeads {
    private @Nullable HeaderSection lastSection;
    private Headers lastHeaders = Headers.empty();

    /** Returns the head. What it throws is an {@link Http2Exception} if the request is malformed. */
    RequestHead parse(HeaderSection section) throws BadMessageException {
        section.requireNoFault();
        HttpMethod method = method(section);
        RequestTarget target = target(section, method);
        checkScheme(section, method);
        return RequestHead.of(method, target, HttpVersion.HTTP_2, cachedHeaders(section));
    }

    /**
     * Makes what head it can of a request that is refused, so that the error handler can log it. The head leaves out
     * the malformed headers. The result is null without a valid method and target.
     */
    static @Nullable RequestHead salvage(HeaderSection section) {
        try {
            HttpMethod method = method(section);
            RequestTarget target = target(section, method);
            Headers headers = section.validHeaders();
            String authority = section.authority();
            if (authority != null && Grammar.isHost(authority)) {
                headers = withHost(headers, authority);
            }
            return RequestHead.of(method, target, HttpVersion.HTTP_2, headers);
        } catch (Http2Exception noMethodOrTarget) {
            return null;
        }
    }

    private static HttpMethod method(HeaderSection section) throws Http2Exception {
        String method = require(":method", section.method());
        if (!Grammar.isToken(method)) {
            throw malformed(":method", "must be a token");
        }
        return HttpMethod.of(method);
    }

    private static RequestTarget target(HeaderSection section, HttpMethod method) throws Http2Exception {
        if (method.equals(HttpMethod.CONNECT)) {
            RequestTarget target = parseTarget(require(":authority", section.authority()));
            if (target == null || !target.path().isEmpty()) {
                throw malformed(":authority", "must be a host and a port for CONNECT");
            }
            return target;
        }
        String path = require(":path", section.path());
        if (!path.startsWith("/") && !(path.equals("*") && method.equals(HttpMethod.OPTIONS))) {
            throw malformed(":path", "must start with /, or be * for OPTIONS");
        }
        RequestTarget target = parseTarget(path);
        if (target == null) {
            throw malformed(":path", "holds a blank, a control character or a #: percent-encode it");
        }
        return target;
    }

    private static @Nullable RequestTarget parseTarget(String text) {
        try {
            return RequestTarget.parse(Bytes.of(text, ISO_8859_1));
        } catch (BadMessageException invalid) {
            return null;
        }
    }

    private static void checkScheme(HeaderSection section, HttpMethod method) throws Http2Exception {
        if (!method.equals(HttpMethod.CONNECT)) {
            if (!Grammar.isToken(require(":scheme", section.scheme()))) {
                throw malformed(":scheme", "must be a scheme, such as https");
            }
        } else if (section.scheme() != null || section.path() != null) {
            throw malformed(section.scheme() != null ? ":scheme" : ":path", "is not allowed with CONNECT");
        }
    }

    private Headers cachedHeaders(HeaderSection section) throws Http2Exception {
        if (lastSection != null && section.hasSameHeadersAs(lastSection)) {
            return lastHeaders;
        }
        Headers headers = checkedHeaders(section);
        if (section.size() <= HpackTable.DEFAULT_CAPACITY) {
            lastSection = section;
            lastHeaders = headers;
        }
        return headers;
    }

    private static Headers checkedHeaders(HeaderSection section) throws Http2Exception {
        Headers headers = section.toHeaders();
        if (headers.contains("content-length") && HeaderRules.contentLength(headers) < 0) {
            throw malformed("content-length", "must be one decimal number, below 2^63");
        }
        if (headers.count("host") > 1) {
            throw malformed("host", "cannot repeat");
        }
        String host = headers.get("host").orElse(null);
        String authority = section.authority();
        checkHost("host", host);
        checkHost(":authority", authority);
        if (authority == null) {
            if (host == null) {
                throw malformed(":authority", "is missing, and so is 'host'");
            }
            return headers;
        }
        if (host != null && !normalize(host, section.scheme()).equals(normalize(authority, section.scheme()))) {
            throw malformed("host", "must name the same host and port as ':authority'");
        }
        return withHost(headers, authority);
    }

    private static void checkHost(String name, @Nullable String value) throws Http2Exception {
        if (value != null && !Grammar.isHost(value)) {
            throw malformed(name, "must be a host, with or without a port");
        }
    }

    /** Returns a valid host in lower case, with its port unless that is empty or the default (RFC 3986, 6.2.3). */
    private static String normalize(String hostAndPort, @Nullable String scheme) {
        String text = hostAndPort.toLowerCase(Locale.ROOT);
        int colon = text.lastIndexOf(':');
        if (colon < 0 || text.endsWith("]")) {
            return text;
        }
        String digits = text.substring(colon + 1);
        long port = Grammar.decimal(digits);
        boolean isDefault = digits.isEmpty()
                || (port == 80 && "http".equalsIgnoreCase(scheme))
                || (port == 443 && "https".equalsIgnoreCase(scheme));
        if (isDefault) {
            return text.substring(0, colon);
        }
        return port < 0 ? text : text.substring(0, colon + 1) + port;
    }

    /** Adds Host if it is absent, so that a handler finds the host in the same place as in HTTP/1.1. */
    private static Headers withHost(Headers headers, String authority) {
        return headers.contains("host")
                ? headers
                : Headers.of("host", authority).plus(headers);
    }

    private static String require(String name, @Nullable String value) throws Http2Exception {
        if (value == null) {
            throw malformed(name, "is missing");
        }
        return value;
    }
}
