package dev.weft.protocol.http2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Method;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Target;
import dev.weft.protocol.Version;
import dev.weft.protocol.http2.FieldTable.Field;
import dev.weft.protocol.internal.Grammar;
import dev.weft.protocol.internal.machine.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the fields of one block, and makes a head or trailers of them (RFC 9113, sections 8.2 and 8.3). A block must be
 * decoded to its end whatever is wrong with it, so the first fault is kept for later, and nothing is kept after it.
 *
 * <p>A malformed message is an {@link Http2Exception}. Any other fault can be answered with its status.
 */
final class FieldSection implements Consumer<Field> {
    private final Limits limits;
    private final List<String> fields = new ArrayList<>();
    private @Nullable String method;
    private @Nullable String scheme;
    private @Nullable String authority;
    private @Nullable String path;
    private @Nullable StringBuilder cookie;
    private @Nullable BadMessageException fault;
    private boolean hasPseudo;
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

    RequestHead toHead() throws BadMessageException {
        Headers headers = toHeaders();
        if (method == null || !Grammar.isToken(method)) {
            throw malformed("A request needs a :method.");
        }
        boolean connects = method.equals("CONNECT");
        String target = connects ? authority : path;
        if (target == null || (connects ? scheme != null || path != null : scheme == null || !isPath(target, method))) {
            throw malformed("A request needs :scheme and a :path that starts with /, and CONNECT only :authority.");
        }
        String host = headers.get("host").orElse(authority);
        if (host == null || headers.count("host") > 1 || (authority != null && !authority.equalsIgnoreCase(host))) {
            throw malformed("A request needs :authority or Host, and they must agree.");
        }
        Fields.checkHost(host);
        if (headers.contains("content-length") && Fields.contentLength(headers) < 0) {
            throw malformed("Content-Length must be one decimal number.");
        }
        return RequestHead.of(
                Method.of(method),
                Target.parse(Bytes.of(target, ISO_8859_1)),
                Version.HTTP_2,
                headers.contains("host") ? headers : Headers.of("host", host).plus(headers));
    }

    Headers toTrailers() throws BadMessageException {
        if (hasPseudo) {
            throw malformed("Trailers cannot have pseudo-header fields.");
        }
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
        } else if (name.equals("cookie")) {
            // Clients split cookies so that each compresses by itself (section 8.2.3).
            cookie = cookie == null
                    ? new StringBuilder(value)
                    : cookie.append("; ").append(value);
        } else if (!name.equals(name.toLowerCase(Locale.ROOT))) {
            throw malformed("A field name must be in lower case.");
        } else if (FrameWriter.CONNECTION_FIELDS.contains(name)
                || (name.equals("te") && !value.equalsIgnoreCase("trailers"))) {
            throw malformed("The field " + name + " has no place in HTTP/2.");
        } else {
            fields.add(name);
            fields.add(value);
        }
        if (fields.size() / 2 + (cookie == null ? 0 : 1) > limits.maxFields()) {
            throw Fields.tooMany(limits);
        }
    }

    private void addPseudo(String name, String value) throws Http2Exception {
        if (!fields.isEmpty() || cookie != null) {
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

    private Headers toHeaders() throws BadMessageException {
        if (fault != null) {
            throw fault;
        }
        try {
            Headers headers = Headers.of(fields.toArray(new String[0]));
            return cookie == null ? headers : headers.plus("cookie", cookie.toString());
        } catch (IllegalArgumentException e) {
            throw malformed("A field's name is no token, or its value holds a CR, LF or NUL.");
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
