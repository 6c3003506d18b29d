package dev.weft.protocol.internal.machine;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.HeadTooLargeException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.Grammar;
import java.util.List;

/** What fields mean, and how much of them is too much, in every version of HTTP. */
public final class Fields {
    /** Stands for the length of a body that has no declared one. */
    public static final long UNDECLARED = -1;

    private Fields() {}

    /** Returns the value of the only Content-Length, or {@link #UNDECLARED} unless there is one and it is a number. */
    public static long contentLength(Headers headers) {
        return headers.count("content-length") == 1
                ? Grammar.decimal(headers.get("content-length").orElseThrow())
                : UNDECLARED;
    }

    /** Whether the client waits for 100 Continue (RFC 9110, 10.1.1). */
    public static boolean expectsContinue(Headers headers) throws BadMessageException {
        if (!headers.contains("expect")) {
            return false;
        }
        List<String> expectations = headers.elements("expect");
        if (!expectations.stream().allMatch("100-continue"::equalsIgnoreCase)) {
            throw new BadMessageException(Status.EXPECTATION_FAILED, "The only known expectation is 100-continue.");
        }
        return !expectations.isEmpty();
    }

    public static void checkHost(String host) throws BadMessageException {
        if (!Grammar.isHost(host)) {
            throw new BadMessageException("The Host field must be a host, with or without a port.");
        }
    }

    public static HeadTooLargeException lineTooLong(Limits limits) {
        return new HeadTooLargeException(
                Status.URI_TOO_LONG,
                "The request line passes the limit of " + limits.maxRequestLine() + " bytes (maxRequestLine).");
    }

    public static HeadTooLargeException tooMany(Limits limits) {
        return new HeadTooLargeException(
                Status.REQUEST_HEADER_FIELDS_TOO_LARGE,
                "The request has more than " + limits.maxFields() + " fields (maxFields).");
    }

    public static HeadTooLargeException tooLarge(Limits limits) {
        return new HeadTooLargeException(
                Status.REQUEST_HEADER_FIELDS_TOO_LARGE,
                "The request's fields pass the limit of " + limits.maxHeadSize() + " bytes (maxHeadSize).");
    }
}
