package dev.weft.protocol.http1;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.RequestTarget;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.Grammar;

/**
 * The first line of a request.
 *
 * <pre>
 * request-line = token SP request-target SP "HTTP/" DIGIT "." DIGIT
 * </pre>
 */
record RequestLine(HttpMethod method, RequestTarget target, HttpVersion version) {
    private static final String VERSION_PREFIX = " HTTP/";
    private static final int VERSION_LENGTH = " HTTP/1.1".length();

    static RequestLine parse(Bytes line) throws BadMessageException {
        long targetEnd = line.length() - VERSION_LENGTH;
        long methodEnd = 0;
        while (methodEnd < targetEnd && Grammar.isTokenChar(line.get(methodEnd))) {
            methodEnd++;
        }
        if (methodEnd == 0 || methodEnd + 1 >= targetEnd || line.get(methodEnd) != ' ') {
            throw malformed();
        }
        HttpVersion version = version(line, targetEnd);
        HttpMethod method = method(line, methodEnd);
        RequestTarget target = RequestTarget.parse(line.slice(methodEnd + 1, targetEnd));
        if (target.path().isEmpty() != method.equals(HttpMethod.CONNECT)) {
            throw new BadMessageException("A target of the form host:port goes with CONNECT, and only with it.");
        }
        if (target.path().equals("*") && !method.equals(HttpMethod.OPTIONS)) {
            throw new BadMessageException("The target * goes only with OPTIONS.");
        }
        return new RequestLine(method, target, version);
    }

    RequestHead toHead(Headers headers) {
        return RequestHead.of(method, target, version, headers);
    }

    static BadMessageException malformed() {
        return new BadMessageException("A request must start with a line like: GET /path HTTP/1.1");
    }

    /** Recognises GET, the commonest method, without making a string of it. */
    private static HttpMethod method(Bytes line, long end) {
        boolean get = end == 3 && line.get(0) == 'G' && line.get(1) == 'E' && line.get(2) == 'T';
        return get ? HttpMethod.GET : HttpMethod.of(line.slice(0, end).toString(ISO_8859_1));
    }

    private static HttpVersion version(Bytes line, long at) throws BadMessageException {
        for (int i = 0; i < VERSION_PREFIX.length(); i++) {
            if (line.get(at + i) != VERSION_PREFIX.charAt(i)) {
                throw malformed();
            }
        }
        byte major = line.get(line.length() - 3);
        byte minor = line.get(line.length() - 1);
        if (!Grammar.isDigit(major) || line.get(line.length() - 2) != '.' || !Grammar.isDigit(minor)) {
            throw malformed();
        }
        if (major != '1') {
            throw new BadMessageException(Status.HTTP_VERSION_NOT_SUPPORTED, "This connection speaks HTTP/1.x.");
        }
        // A later minor version is served as the latest that we know (RFC 9110, 2.5).
        return minor == '0' ? HttpVersion.HTTP_1_0 : HttpVersion.HTTP_1_1;
    }
}
