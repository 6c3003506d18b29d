package dev.weft.protocol.http2;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.http2.HpackTable.Header;
import dev.weft.protocol.internal.Grammar;
import dev.weft.protocol.internal.machine.HeaderRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects and checks the headers of one block (RFC 9113, section 8.2).
 *
 * <p>A block must be decoded to its end whatever is wrong with it, so the first fault is kept and thrown later. It is
 * an {@link Http2Exception} if the request is malformed, and a plain {@link BadMessageException} if it passes a limit.
 */
final class HeaderSection implements Consumer<Header> {
    /** HTTP/2 forbids these headers, which describe an HTTP/1 connection (section 8.2.2). */
    static final Set<String> CONNECTION_HEADERS =
            Set.of("connection", "keep-alive", "proxy-connection", "transfer-encoding", "upgrade");

    /** A longer name is cut short in an error's message. */
    private static final int MAX_NAME_SHOWN = 64;

    /** A browser sends a dozen headers or so, and a list of this size need not grow for them. */
    private static final int TYPICAL_COUNT = 14;

    private final Limits limits;
    private final List<Header> regular = new ArrayList<>(TYPICAL_COUNT);
    private @Nullable String method;
    private @Nullable String scheme;
    private @Nullable String authority;
    private @Nullable String path;
    private @Nullable String firstPseudoHeader;
    private @Nullable BadMessageException fault;
    private int count;
    private boolean hasCookie;
    private long size;

    HeaderSection(Limits limits) {
        this.limits = limits;
    }

    @Override
    public void accept(Header header) {
        // This is the length that the header would have in HTTP/1.1, so that one limit means the same in both.
        size += header.name().length() + header.value().length() + 4;
        if (header.name().startsWith(":")) {
            addPseudoHeader(header.name(), header.value());
        } else if (size <= limits.maxHeadSize()) {
            addRegular(header);
        }
        if (fault == null && size > limits.maxHeadSize()) {
            fault = HeaderRules.headTooLarge(limits);
        }
    }

    @Nullable
    String method() {
        return method;
    }

    @Nullable
    String scheme() {
        return scheme;
    }

    @Nullable
    String authority() {
        return authority;
    }

    @Nullable
    String path() {
        return path;
    }

    /** Whether the method is HEAD, in which case even a refusal must have no body. */
    boolean isHeadRequest() {
        return "HEAD".equals(method);
    }

    /** Returns the length that the headers would have in HTTP/1.1. */
    long size() {
        return size;
    }

    /** Whether the two sections differ in nothing but their method and path. */
    boolean hasSameHeadersAs(HeaderSection other) {
        return Objects.equals(authority, other.authority)
                && Objects.equals(scheme, other.scheme)
                && regular.equals(other.regular);
    }

    void requireNoFault() throws BadMessageException {
        if (fault != null) {
            throw fault;
        }
    }

    Headers toTrailers() throws BadMessageException {
        if (firstPseudoHeader != null) {
            throw malformed(firstPseudoHeader, "cannot be in trailers");
        }
        requireNoFault();
        return toHeaders();
    }

    /** Returns the headers other than the pseudo-headers, or throws if one of them is malformed. */
    Headers toHeaders() throws Http2Exception {
        for (Header header : regular) {
            throwIfFaulty(header, http2Problem(header));
        }
        try {
            return joinCookies(regular);
        } catch (IllegalArgumentException invalid) {
            // Headers checks the syntax anyway, so it is checked here only to find the header at fault.
            for (Header header : regular) {
                throwIfFaulty(header, syntaxProblem(header));
            }
            throw invalid;
        }
    }

    /** Returns those of the headers that are well-formed and came before any limit was passed. */
    Headers validHeaders() {
        return joinCookies(regular.stream()
                .filter(header -> http2Problem(header) == null && syntaxProblem(header) == null)
                .toList());
    }

    /** Returns the error for a malformed request. It names the header, but never shows a value, which may be secret. */
    static Http2Exception malformed(String name, String problem) {
        String shown = name.length() > MAX_NAME_SHOWN ? name.substring(0, MAX_NAME_SHOWN) + "..." : name;
        return ErrorCode.PROTOCOL_ERROR.exception("The header '" + Grammar.printable(shown) + "' " + problem + ".");
    }

    private void addRegular(Header header) {
        // The pieces of a split Cookie count as one header, as they would in HTTP/1.1.
        boolean cookie = header.name().equals("cookie");
        if (cookie && hasCookie) {
            regular.add(header);
        } else if (count < limits.maxFields()) {
            regular.add(header);
            count++;
            hasCookie |= cookie;
        } else if (fault == null) {
            fault = HeaderRules.tooManyHeaders(limits);
        }
    }

    private void addPseudoHeader(String name, String value) {
        if (firstPseudoHeader == null) {
            firstPseudoHeader = name;
        }
        switch (name) {
            case ":method" -> method = keepFirst(name, method, value);
            case ":scheme" -> scheme = keepFirst(name, scheme, value);
            case ":authority" -> authority = keepFirst(name, authority, value);
            case ":path" -> {
                if (value.length() <= limits.maxRequestLine()) {
                    path = keepFirst(name, path, value);
                } else if (fault == null) {
                    fault = HeaderRules.lineTooLong(limits);
                }
            }
            default -> recordMalformed(name, "is not a pseudo-header of requests");
        }
        if (!regular.isEmpty()) {
            recordMalformed(name, "must come before the regular headers");
        }
    }

    private String keepFirst(String name, @Nullable String earlier, String value) {
        if (earlier == null) {
            return value;
        }
        recordMalformed(name, "cannot repeat");
        return earlier;
    }

    private void recordMalformed(String name, String problem) {
        if (fault == null) {
            fault = malformed(name, problem);
        }
    }

    private static void throwIfFaulty(Header header, @Nullable String problem) throws Http2Exception {
        if (problem != null) {
            throw malformed(header.name(), problem);
        }
    }

    /** Returns what makes a header invalid in any version of HTTP, as the end of a sentence, or null. */
    private static @Nullable String syntaxProblem(Header header) {
        if (!Grammar.isToken(header.name())) {
            return "must have a name that is a token";
        }
        boolean breaksOut = header.value().chars().anyMatch(c -> c == '\r' || c == '\n' || c == 0);
        return breaksOut ? "cannot hold a CR, LF or NUL" : null;
    }

    /** Returns which of HTTP/2's own rules a header breaks, as the end of a sentence, or null. */
    private static @Nullable String http2Problem(Header header) {
        String name = header.name();
        String value = header.value();
        if (!name.equals(name.toLowerCase(Locale.ROOT))) {
            return "must have a name in lower case";
        }
        if (CONNECTION_HEADERS.contains(name)) {
            return "is not allowed in HTTP/2";
        }
        if (!value.isEmpty()
                && (Grammar.isBlank(value.charAt(0)) || Grammar.isBlank(value.charAt(value.length() - 1)))) {
            return "cannot start or end with a blank";
        }
        return name.equals("te") && !value.equalsIgnoreCase("trailers") ? "can only say trailers in HTTP/2" : null;
    }

    /** Clients split Cookie so that each piece compresses by itself. A handler sees one header (section 8.2.3). */
    private static Headers joinCookies(List<Header> headers) {
        var namesAndValues = new ArrayList<String>(2 * headers.size());
        StringJoiner cookie = null;
        for (Header header : headers) {
            if (header.name().equals("cookie")) {
                if (cookie == null) {
                    cookie = new StringJoiner("; ");
                }
                cookie.add(header.value());
            } else {
                namesAndValues.add(header.name());
                namesAndValues.add(header.value());
            }
        }
        if (cookie != null) {
            namesAndValues.add("cookie");
            namesAndValues.add(cookie.toString());
        }
        return Headers.of(namesAndValues.toArray(new String[0]));
    }
}
