package dev.weft.protocol.http1;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.Grammar;
import dev.weft.protocol.internal.machine.HeaderRules;
import java.util.List;

/**
 * Works out what a request's headers mean for its connection. Where RFC 9112 lets a server either repair a message or
 * refuse it, this class refuses. A proxy in front might have repaired it in another way, which is how requests are
 * smuggled.
 */
final class RequestRules {
    private RequestRules() {}

    /** Checks Host. If the target names a host too, that one replaces it in the returned head (section 3.2). */
    static RequestHead withCheckedHost(RequestHead head) throws BadMessageException {
        Headers headers = head.headers();
        int count = headers.count("host");
        if (count > 1 || (count == 0 && head.version() != HttpVersion.HTTP_1_0)) {
            throw new BadMessageException("A request must have exactly one Host header.");
        }
        if (!Grammar.isHost(headers.get("host").orElse(""))) {
            throw new BadMessageException("The Host header must be a host, with or without a port.");
        }
        String authority = head.target().authority().orElse(null);
        return authority == null
                ? head
                : RequestHead.of(head.method(), head.target(), head.version(), headers.with("Host", authority));
    }

    /** Returns the length of the body, or {@link HeaderRules#UNDECLARED} if it comes in chunks (section 6.3). */
    static long bodyLength(RequestHead head) throws BadMessageException {
        Headers headers = head.headers();
        if (headers.contains("transfer-encoding")) {
            checkChunked(head);
            return HeaderRules.UNDECLARED;
        }
        if (!headers.contains("content-length")) {
            return 0;
        }
        long length = HeaderRules.contentLength(headers);
        if (length < 0) {
            throw new BadMessageException("Content-Length must be one decimal number, below 2^63.");
        }
        return length;
    }

    /** Whether the client waits for {@code 100 Continue}. HTTP/1.0 has no Expect header, so there it is ignored. */
    static boolean expectsContinue(RequestHead head) throws BadMessageException {
        return head.version() != HttpVersion.HTTP_1_0 && HeaderRules.expectsContinue(head.headers());
    }

    /** Whether another request may follow (section 9.3). None may after CONNECT, as tunnel data may follow it. */
    static boolean keepsAlive(RequestHead head) {
        Headers headers = head.headers();
        return !head.method().equals(HttpMethod.CONNECT)
                && !headers.hasElement("connection", "close")
                && (head.version() != HttpVersion.HTTP_1_0 || headers.hasElement("connection", "keep-alive"));
    }

    private static void checkChunked(RequestHead head) throws BadMessageException {
        if (head.version() == HttpVersion.HTTP_1_0) {
            throw new BadMessageException("HTTP/1.0 has no Transfer-Encoding.");
        }
        if (head.headers().contains("content-length")) {
            throw new BadMessageException("A request must not have both Content-Length and Transfer-Encoding.");
        }
        String value = String.join(",", head.headers().all("transfer-encoding"));
        if (value.equalsIgnoreCase("chunked")) {
            return;
        }
        List<String> codings = head.headers().elements("transfer-encoding");
        if (codings.size() > 1
                && codings.getLast().equalsIgnoreCase("chunked")
                && codings.stream().filter("chunked"::equalsIgnoreCase).count() == 1) {
            throw new BadMessageException(Status.NOT_IMPLEMENTED, "The only supported transfer coding is chunked.");
        }
        throw new BadMessageException("Transfer-Encoding must be chunked, once.");
    }
}
