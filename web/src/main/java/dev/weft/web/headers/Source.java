package dev.weft.web.headers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.regex.Pattern;

/** Where a {@link ContentSecurityPolicy} lets content come from. */
public final class Source {
    /** Nowhere. It stands alone. */
    public static final Source NONE = new Source("'none'");

    /** The page's own origin. */
    public static final Source SELF = new Source("'self'");

    /** Elements that carry the request's {@linkplain ContentSecurityPolicy#nonce nonce}. */
    public static final Source NONCE = new Source("'nonce-{}'");

    /** Scripts that an allowed script loads. */
    public static final Source STRICT_DYNAMIC = new Source("'strict-dynamic'");

    /** Has reports quote the start of what was blocked. */
    public static final Source REPORT_SAMPLE = new Source("'report-sample'");

    public static final Source UNSAFE_INLINE = new Source("'unsafe-inline'");
    public static final Source UNSAFE_EVAL = new Source("'unsafe-eval'");
    public static final Source UNSAFE_HASHES = new Source("'unsafe-hashes'");
    public static final Source WASM_UNSAFE_EVAL = new Source("'wasm-unsafe-eval'");
    public static final Source HTTPS = new Source("https:");
    public static final Source DATA = new Source("data:");
    public static final Source BLOB = new Source("blob:");

    private static final Pattern LOCATION = Pattern.compile("(?i)[a-z][a-z0-9+.-]*:"
            + "|([a-z][a-z0-9+.-]*://)?(\\*|(\\*\\.)?[a-z0-9][a-z0-9.-]*)(:(\\d+|\\*))?(/[\\w.~%!$&()*+=:@/-]*)?");
    private static final Pattern KEYWORD = Pattern.compile("(?i)self|none|strict-dynamic|(wasm-)?unsafe-[a-z]+");
    private static final Pattern HASH = Pattern.compile("sha(256|384|512)-[A-Za-z0-9+/_-]{43,86}={0,2}");

    private final String text;

    private Source(String text) {
        this.text = text;
    }

    /**
     * Allows a host or a scheme, such as {@code https://cdn.example.com/js/}, {@code *.example.com} or {@code wss:}.
     *
     * @throws IllegalArgumentException if it is neither
     */
    public static Source of(String location) {
        if (!LOCATION.matcher(location).matches() || KEYWORD.matcher(location).matches()) {
            throw new IllegalArgumentException("\"" + location
                    + "\" is not one host or scheme: write it like https://example.com, or use a constant of Source");
        }
        return new Source(location);
    }

    /** Allows the inline script or style with exactly this content, by its SHA-256. */
    public static Source hashOf(String content) {
        // A browser hashes what its parser yields, and that has only line feeds.
        byte[] parsed = content.replace("\r\n", "\n").replace('\r', '\n').getBytes(UTF_8);
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(parsed);
            return hash("sha256-" + Base64.getEncoder().encodeToString(digest));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** Allows content by a hash that you have, in the form {@code sha384-BASE64}. */
    public static Source hash(String hash) {
        if (!HASH.matcher(hash).matches()) {
            throw new IllegalArgumentException(
                    "\"" + hash + "\" is not sha256-, sha384- or sha512- followed by a digest in Base64");
        }
        return new Source("'" + hash + "'");
    }

    /** Returns the form that it has in a policy. */
    @Override
    public String toString() {
        return text;
    }
}
