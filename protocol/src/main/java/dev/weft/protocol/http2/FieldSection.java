package dev.weft.protocol.http2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.Limits;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.RequestTarget;
import dev.weft.protocol.http2.FieldTable.Field;
import dev.weft.protocol.internal.Grammar;
import dev.weft.protocol.internal.machine.Fields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the fields of one block, and makes a head or trailers of them (RFC 9113, sections 8.2 and 8.3). A block must be
 * decoded to its end whatever is wrong with it, so the first fault is kept for later, and nothing is kept after it.
 *
 * <p>A malformed message is an {@link Http2Exception}. Any other fault can be answered with its status.
 */
final class FieldSection implements Consumer<Field> {
    /** HTTP/2 forbids these, which a handler written for HTTP/1 may well set. */
    static final Set<String> CONNECTION_FIELDS =
            Set.of("connection", "keep-alive", "proxy-connection", "transfer-encoding", "upgrade");

    private final Limits limits;
    private final List<String> fields = new ArrayList<>();
    private @Nullable String method;
    private @Nullable String scheme;
    private @Nullable String authority;
    private @Nullable String path;
    private @Nullable Headers headers;
    private @Nullable BadMessageException fault;
    private boolean hasPseudo;
    private int crumbs;
    private long size;

    FieldSection(Limits limits) {
        this.limits = limits;
    }

    @Override
    public void accept(Field field) {
        if (fault == null) {
            try {
                add(field.name(), field.value());
            } catch (BadMessageException e) {
                fault = e;
            }
        }
    }

    /** Whether the request was HEAD, as far as is known, so that a refusal must have no body. */
    boolean isHead() {
        return "HEAD".equals(method);
    }

    /**
     * Makes the head.
     *
     * @param earlier the last request's section. Clients send the same fields again and again, and its result will then do.
     */
    RequestHead toHead(@Nullable FieldSection earlier) throws BadMessageException {
        requireNoFault();
        if (method == null || !Grammar.isToken(method)) {
            throw malformed("A request needs a :method.");
        }
        boolean connects = method.equals("CONNECT");
        String target = connects ? authority : path;
        if (target == null || (connects ? scheme != null || path != null : scheme == null || !isPath(target, method))) {
            throw malformed("A request needs :scheme and a :path that starts with /, and CONNECT only :authority.");
        }
        headers = earlier != null && earlier.headers != null && repeats(earlier) ? earlier.headers : requestHeaders();
        return RequestHead.of(
                HttpMethod.of(method), RequestTarget.parse(Bytes.of(target, ISO_8859_1)), HttpVersion.HTTP_2, headers);
    }

    /** Whether this is worth holding for the next request: it takes no more memory than the field table may. */
    boolean isSmall() {
        return size <= FieldTable.DEFAULT_CAPACITY;
    }

    Headers toTrailers() throws BadMessageException {
        if (hasPseudo) {
            throw malformed("Trailers cannot have pseudo-header fields.");
        }
        requireNoFault();
        return toHeaders();
    }

    private void add(String name, String value) throws BadMessageException {
        if (name.equals(":path") && value.length() > limits.maxRequestLine()) {
            throw Fields.lineTooLong(limits);
        }
        // As long as the field would be in HTTP/1.1, so that one limit means the same in both.
        size += name.length() + value.length() + 4;
        if (size > limits.maxHeadSize()) {
            throw Fields.tooLarge(limits);
        }
        if (!value.isEmpty()
                && (Grammar.isBlank(value.charAt(0)) || Grammar.isBlank(value.charAt(value.length() - 1)))) {
            throw malformed("A field value cannot start or end with a blank.");
        }
        if (name.startsWith(":")) {
            addPseudo(name, value);
            return;
        }
        if (name.equals("cookie")) {
            crumbs++;
        }
        fields.add(name);
        fields.add(value);
        if (fields.size() / 2 - Math.max(crumbs - 1, 0) > limits.maxFields()) {
            throw Fields.tooMany(limits);
        }
    }

    private void addPseudo(String name, String value) throws Http2Exception {
        if (!fields.isEmpty()) {
            throw malformed("Pseudo-header fields must come first.");
        }
        hasPseudo = true;
        switch (name) {
            case ":method" -> method = first(method, value);
            case ":scheme" -> scheme = first(scheme, value);
            case ":authority" -> authority = first(authority, value);
            case ":path" -> path = first(path, value);
            default -> throw malformed("A request has an unknown pseudo-header field.");
        }
    }

    private void requireNoFault() throws BadMessageException {
        if (fault != null) {
            throw fault;
        }
    }

    private boolean repeats(FieldSection earlier) {
        return Objects.equals(authority, earlier.authority) && fields.equals(earlier.fields);
    }

    private Headers requestHeaders() throws BadMessageException {
        Headers given = toHeaders();
        String host = given.get("host").orElse(authority);
        if (host == null || given.count("host") > 1 || (authority != null && !authority.equalsIgnoreCase(host))) {
            throw malformed("A request needs :authority or Host, and they must agree.");
        }
        Fields.checkHost(host);
        if (given.contains("content-length") && Fields.contentLength(given) < 0) {
            throw malformed("Content-Length must be one decimal number.");
        }
        return given.contains("host") ? given : Headers.of("host", host).plus(given);
    }

    private Headers toHeaders() throws BadMessageException {
        var lines = new ArrayList<String>(fields.size());
        // Clients split cookies so that each compresses by itself (section 8.2.3).
        var cookie = new StringJoiner("; ");
        for (int i = 0; i < fields.size(); i += 2) {
            String name = fields.get(i);
            String value = fields.get(i + 1);
            checkName(name, value);
            if (name.equals("cookie")) {
                cookie.add(value);
            } else {
                Collections.addAll(lines, name, value);
            }
        }
        if (crumbs > 0) {
            Collections.addAll(lines, "cookie", cookie.toString());
        }
        try {
            return Headers.of(lines.toArray(new String[0]));
        } catch (IllegalArgumentException e) {
            throw malformed("A field's name is no token, or its value holds a CR, LF or NUL.");
        }
    }

    private static void checkName(String name, String value) throws Http2Exception {
        if (!name.equals(name.toLowerCase(Locale.ROOT))) {
            throw malformed("A field name must be in lower case.");
        }
        if (CONNECTION_FIELDS.contains(name) || (name.equals("te") && !value.equalsIgnoreCase("trailers"))) {
            throw malformed("The field " + name + " has no place in HTTP/2.");
        }
    }

    private static boolean isPath(String target, String method) {
        return target.startsWith("/") || (target.equals("*") && method.equals("OPTIONS"));
    }

    private static String first(@Nullable String earlier, String value) throws Http2Exception {
        if (earlier != null) {
            throw malformed("A pseudo-header field cannot repeat.");
        }
        return value;
    }

    private static Http2Exception malformed(String message) {
        return ErrorCode.PROTOCOL_ERROR.exception(message);
    }
}
