package dev.weft.web.headers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.regex.Pattern;

/** Where a {@link ContentSecurityPolicy} lets content come from. */
public final class CspSource {
    /** Nowhere. It stands alone. */
    public static final CspSource NONE = new CspSource("'none'");

    /** The page's own origin. */
    public static final CspSource SELF = new CspSource("'self'");

    /** Elements that carry the request's {@linkplain ContentSecurityPolicy#nonce nonce}. */
    public static final CspSource NONCE = new CspSource("'nonce-{}'");

    /** Scripts that an allowed script loads. */
    public static final CspSource STRICT_DYNAMIC = new CspSource("'strict-dynamic'");

    /** Has reports quote the start of what was blocked. */
    public static final CspSource REPORT_SAMPLE = new CspSource("'report-sample'");

    public static final CspSource UNSAFE_INLINE = new CspSource("'unsafe-inline'");
    public static final CspSource UNSAFE_EVAL = new CspSource("'unsafe-eval'");
    public static final CspSource UNSAFE_HASHES = new CspSource("'unsafe-hashes'");
    public static final CspSource WASM_UNSAFE_EVAL = new CspSource("'wasm-unsafe-eval'");
    public static final CspSource HTTPS = new CspSource("https:");
    public static final CspSource DATA = new CspSource("data:");
    public static final CspSource BLOB = new CspSource("blob:");

    private static final Pattern LOCATION = Pattern.compile("(?i)[a-z][a-z0-9+.-]*:"
            + "|([a-z][a-z0-9+.-]*://)?(\\*|(\\*\\.)?[a-z0-9][a-z0-9.-]*)(:(\\d+|\\*))?(/[\\w.~%!$&()*+=:@/-]*)?");

    /** A keyword or a broken hash, which would pass for a host's name. */
    private static final Pattern MISTAKEN =
            Pattern.compile("(?i)self|none|strict-dynamic|(wasm-)?unsafe-[a-z]+|sha(256|384|512)-[^.]*");

    private static final Pattern HASH = Pattern.compile("sha(256|384|512)-[A-Za-z0-9+/_-]{43,86}={0,2}");

    private final String text;

    private CspSource(String text) {
        this.text = text;
    }

    /**
     * Allows a host or a scheme, such as {@code https://cdn.example.com/js/}, {@code *.example.com} or {@code wss:}; or
     * content by a hash that you have, in the form {@code sha384-BASE64}.
     *
     * @throws IllegalArgumentException if it is none of these
     */
    public static CspSource of(String text) {
        if (HASH.matcher(text).matches()) {
            return new CspSource("'" + text + "'");
        }
        if (!LOCATION.matcher(text).matches() || MISTAKEN.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "\"" + text
                            + "\" is not one host, scheme or hash: write it like https://example.com, or use a constant of CspSource");
        }
        return new CspSource(text);
    }

    /** Allows the inline script or style with exactly this content, by its SHA-256. */
    public static CspSource hashOf(String content) {
        // A browser hashes what its parser yields, and that has only line feeds.
        byte[] parsed = content.replace("\r\n", "\n").replace('\r', '\n').getBytes(UTF_8);
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(parsed);
            return of("sha256-" + Base64.getEncoder().encodeToString(digest));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** Returns the form that it has in a policy. */
    @Override
    public String toString() {
        return text;
    }
}
