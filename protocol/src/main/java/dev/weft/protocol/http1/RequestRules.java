package dev.weft.protocol.http1;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.Fields;
import java.util.List;

/**
 * What a head's fields mean for the connection. Where RFC 9112 lets a server either repair a message or refuse it, this
 * refuses: a proxy in front might have repaired it in another way, and that is how requests are smuggled.
 */
final class RequestRules {
    private RequestRules() {}

    /** Checks Host, and returns the head with the target's own host in it, if the target has one (section 3.2). */
    static RequestHead checkHost(RequestHead head) throws BadMessageException {
        Headers headers = head.headers();
        int count = headers.count("host");
        if (count > 1 || (count == 0 && head.version() != HttpVersion.HTTP_1_0)) {
            throw new BadMessageException("A request must have exactly one Host field.");
        }
        Fields.checkHost(headers.get("host").orElse(""));
        String authority = head.target().authority().orElse(null);
        return authority == null
                ? head
                : RequestHead.of(head.method(), head.target(), head.version(), headers.with("Host", authority));
    }

    /** Returns the length of the body, or {@link Fields#UNDECLARED} if it comes in chunks (section 6.3). */
    static long bodyLength(RequestHead head) throws BadMessageException {
        Headers headers = head.headers();
        if (headers.contains("transfer-encoding")) {
            checkChunked(head);
            return Fields.UNDECLARED;
        }
        if (!headers.contains("content-length")) {
            return 0;
        }
        long length = Fields.contentLength(headers);
        if (length < 0) {
            throw new BadMessageException("Content-Length must be one decimal number, below 2^63.");
        }
        return length;
    }

    /** HTTP/1.0 has no expectations. */
    static boolean expectsContinue(RequestHead head) throws BadMessageException {
        return head.version() != HttpVersion.HTTP_1_0 && Fields.expectsContinue(head.headers());
    }

    /** Whether another request may follow (section 9.3). What follows a CONNECT may already be tunnel data. */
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
