package dev.weft.web.auth;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.Extractor;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.web.internal.ClientText;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/**
 * Extracts whoever the credentials of a request stand for, or refuses with a 401 that tells the client how to sign in.
 * It never reads the body.
 *
 * {@snippet :
 * Auth<User> login = Auth.basic("todos", users::verify);
 * Handler handler = login.then((request, user) -> Response.text("Hello, " + user.name()));
 * }
 *
 * @param <T> the type of a user
 */
public final class Auth<T> implements Extractor<T> {
    /** Decides on a user name and a password. It may block, and is called from many threads. */
    @FunctionalInterface
    public interface PasswordVerifier<T> {
        /** Returns the user, or nothing for a 401. */
        Optional<T> verify(String username, String password) throws Exception;
    }

    /** Decides on a token. It may block, and is called from many threads. */
    @FunctionalInterface
    public interface TokenVerifier<T> {
        /** Returns the user, or nothing for a 401. */
        Optional<T> verify(String token) throws Exception;
    }

    private final String scheme;
    private final String realm;
    private final Headers challenge;
    private final Extractor.Mapping<String, T> verifier;

    private Auth(String scheme, String realm, Headers challenge, Extractor.Mapping<String, T> verifier) {
        this.scheme = scheme;
        this.realm = realm;
        this.challenge = challenge;
        this.verifier = verifier;
    }

    /**
     * Asks for a user name and a password (RFC 7617). They are read as UTF-8, or else as the ISO-8859-1 that older
     * clients send. The password may hold colons.
     *
     * @param realm names what is protected, in printable ASCII
     */
    public static <T> Auth<T> basic(String realm, PasswordVerifier<T> verifier) {
        Headers challenge = challenge("Basic", realm, ", charset=\"UTF-8\"");
        return new Auth<>("Basic", realm, challenge, credentials -> {
            String pair = fromBase64(credentials, challenge);
            int colon = pair.indexOf(':');
            if (colon < 0) {
                throw refusal("The credentials in Authorization have no colon after the user name.", challenge);
            }
            return verifier.verify(pair.substring(0, colon), pair.substring(colon + 1))
                    .orElseThrow(() -> refusal("The user name or the password is wrong.", challenge));
        });
    }

    /**
     * Asks for a token (RFC 6750).
     *
     * @param realm names what is protected, in printable ASCII
     */
    public static <T> Auth<T> bearer(String realm, TokenVerifier<T> verifier) {
        return ofToken("Bearer", realm, challenge("Bearer", realm, ", error=\"invalid_token\""), verifier);
    }

    /**
     * Asks for credentials of any scheme, as in {@code Authorization: Token abc}. The client may write the scheme in any letter
     * case, and the verifier gets all that follows it.
     *
     * @param realm names what is protected, in printable ASCII
     * @throws IllegalArgumentException unless the scheme is one word (RFC 9110, section 11.1)
     */
    public static <T> Auth<T> of(String scheme, String realm, TokenVerifier<T> verifier) {
        if (!scheme.matches("[\\w!#$%&'*+.^`|~-]+")) {
            throw new IllegalArgumentException("a scheme is one word, such as Token, unlike \"" + scheme + "\"");
        }
        return ofToken(scheme, realm, challenge(scheme, realm, ""), verifier);
    }

    /**
     * Compares two secrets in a time that shows neither where they differ nor whether their lengths do. For stored
     * passwords use a slow hash instead.
     */
    public static boolean secretsMatch(String given, String expected) {
        return MessageDigest.isEqual(digest(given), digest(expected));
    }

    /** Returns the scheme, such as {@code Basic} or {@code Bearer}. */
    public String scheme() {
        return scheme;
    }

    public String realm() {
        return realm;
    }

    /**
     * Returns an extractor for pages that visitors may see too. It gives nothing for a request with no Authorization header.
     * Credentials that are wrong, or of another scheme, are still refused, so that a user whose token has expired learns of it.
     */
    public Extractor<Optional<T>> optional() {
        return request ->
                request.headers().contains("Authorization") ? Optional.of(extract(request)) : Optional.empty();
    }

    @Override
    public T extract(Request request) throws Exception {
        List<String> values = request.headers().all("Authorization");
        if (values.isEmpty()) {
            throw refusal("Authorization is missing: send " + scheme + " credentials.", challenge);
        }
        if (values.size() > 1) {
            throw new HttpException(Status.BAD_REQUEST, "Authorization was sent more than once.");
        }
        String[] words = values.getFirst().split("[ \t]+", 2);
        if (words.length < 2 || !words[0].equalsIgnoreCase(scheme)) {
            throw refusal("Authorization must be '" + scheme + "', a space and the credentials.", challenge);
        }
        return verifier.apply(words[1]);
    }

    private static <T> Auth<T> ofToken(String scheme, String realm, Headers invalid, TokenVerifier<T> verifier) {
        return new Auth<>(
                scheme,
                realm,
                challenge(scheme, realm, ""),
                token -> verifier.verify(token)
                        .orElseThrow(() -> refusal("The token in Authorization is not valid.", invalid)));
    }

    private static Headers challenge(String scheme, String realm, String more) {
        if (!realm.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw new IllegalArgumentException("a realm is printable ASCII");
        }
        String quoted = realm.replace("\\", "\\\\").replace("\"", "\\\"");
        return Headers.of("WWW-Authenticate", scheme + " realm=\"" + quoted + '"' + more);
    }

    private static String fromBase64(String credentials, Headers challenge) {
        try {
            return ClientText.unlabelled(Bytes.wrap(Base64.getDecoder().decode(credentials)));
        } catch (IllegalArgumentException e) {
            throw refusal("The credentials in Authorization are not Base64.", challenge);
        }
    }

    private static HttpException refusal(String message, Headers challenge) {
        return new HttpException(Status.UNAUTHORIZED, message, challenge);
    }

    /** Hashes the chars themselves, since an encoder would make all lone surrogates alike. */
    private static byte[] digest(String secret) {
        var chars = ByteBuffer.allocate(2 * secret.length());
        chars.asCharBuffer().put(secret);
        try {
            return MessageDigest.getInstance("SHA-256").digest(chars.array());
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
