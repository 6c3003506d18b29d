package dev.weft.protocol.internal.machine;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.HeadTooLargeException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.Grammar;
import java.util.List;

/** The rules for headers that all versions of HTTP share, and the errors for a head that passes a limit. */
public final class HeaderRules {
    /** The length of a body whose head does not declare one. */
    public static final long UNDECLARED = -1;

    private HeaderRules() {}

    /** Returns the value of Content-Length, or {@link #UNDECLARED} if it is absent, repeated or not a number. */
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

    public static HeadTooLargeException lineTooLong(Limits limits) {
        return new HeadTooLargeException(
                Status.URI_TOO_LONG,
                "The request line passes the limit of " + limits.maxRequestLine() + " bytes (maxRequestLine).");
    }

    public static HeadTooLargeException tooManyHeaders(Limits limits) {
        return new HeadTooLargeException(
                Status.REQUEST_HEADER_FIELDS_TOO_LARGE,
                "The request has more than " + limits.maxFields() + " headers (maxFields).");
    }

    public static HeadTooLargeException headTooLarge(Limits limits) {
        return new HeadTooLargeException(
                Status.REQUEST_HEADER_FIELDS_TOO_LARGE,
                "The request's headers pass the limit of " + limits.maxHeadSize() + " bytes (maxHeadSize).");
    }
}
