package dev.weft.protocol.http1;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Method;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import dev.weft.protocol.Version;
import dev.weft.protocol.internal.Grammar;
import java.util.List;

/**
 * What a head's fields mean for the connection. Where RFC 9112 lets a server either repair a message or refuse it, this
 * refuses: a proxy in front might have repaired it in another way, and that is how requests are smuggled.
 */
final class RequestRules {
    /** Stands for the length of a body that has no declared one. */
    static final long UNDECLARED = -1;

    private RequestRules() {}

    /** Checks Host, and returns the head with the target's own host in it, if the target has one (section 3.2). */
    static RequestHead checkHost(RequestHead head) throws BadMessageException {
        Headers headers = head.headers();
        int count = headers.count("host");
        if (count > 1 || (count == 0 && head.version() != Version.HTTP_1_0)) {
            throw new BadMessageException("A request must have exactly one Host field.");
        }
        if (!Grammar.isHost(headers.get("host").orElse(""))) {
            throw new BadMessageException("The Host field must be a host, with or without a port.");
        }
        String authority = head.target().authority().orElse(null);
        return authority == null
                ? head
                : RequestHead.of(head.method(), head.target(), head.version(), headers.with("Host", authority));
    }

    /** Returns the length of the body, or {@link #UNDECLARED} if it comes in chunks (section 6.3). */
    static long bodyLength(RequestHead head) throws BadMessageException {
        Headers headers = head.headers();
        if (headers.contains("transfer-encoding")) {
            checkChunked(head);
            return UNDECLARED;
        }
        if (!headers.contains("content-length")) {
            return 0;
        }
        long length = contentLength(headers);
        if (length < 0) {
            throw new BadMessageException("Content-Length must be one decimal number, below 2^63.");
        }
        return length;
    }

    /** Returns the value of the only Content-Length, or -1 if there is not exactly one, or it is no number. */
    static long contentLength(Headers headers) {
        return headers.count("content-length") == 1
                ? Grammar.decimal(headers.get("content-length").orElseThrow())
                : -1;
    }

    /** Whether the client waits for 100 Continue (RFC 9110, 10.1.1). HTTP/1.0 has no expectations. */
    static boolean expectsContinue(RequestHead head) throws BadMessageException {
        if (!head.headers().contains("expect") || head.version() == Version.HTTP_1_0) {
            return false;
        }
        List<String> expectations = head.headers().elements("expect");
        if (!expectations.stream().allMatch("100-continue"::equalsIgnoreCase)) {
            throw new BadMessageException(Status.EXPECTATION_FAILED, "The only known expectation is 100-continue.");
        }
        return !expectations.isEmpty();
    }

    /** Whether another request may follow (section 9.3). What follows a CONNECT may already be tunnel data. */
    static boolean keepsAlive(RequestHead head) {
        Headers headers = head.headers();
        return !head.method().equals(Method.CONNECT)
                && !headers.hasElement("connection", "close")
                && (head.version() != Version.HTTP_1_0 || headers.hasElement("connection", "keep-alive"));
    }

    private static void checkChunked(RequestHead head) throws BadMessageException {
        if (head.version() == Version.HTTP_1_0) {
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
