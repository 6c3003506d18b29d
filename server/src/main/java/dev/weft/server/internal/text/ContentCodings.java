package dev.weft.server.internal.text;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.Utf;
import dev.weft.protocol.Headers;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Tells what a request's Content-Encoding header says about its body. */
public final class ContentCodings {
    private static final String HEADER = "Content-Encoding";
    private static final Set<String> COMPRESSING =
            Set.of("gzip", "x-gzip", "deflate", "br", "zstd", "compress", "x-compress", "dcb", "dcz");
    private static final Set<String> UNCHANGED = Set.of("identity", "none", "binary", "7bit", "8bit");

    private ContentCodings() {}

    /** Whether the name leaves the bytes as they are. Some clients put their charset into this header by mistake. */
    public static boolean isIdentity(String name) {
        return UNCHANGED.contains(name) || CharsetLabels.find(name).isPresent();
    }

    /** Returns the last compression that the client says it applied. */
    public static Optional<String> declared(Headers headers) {
        if (!headers.contains(HEADER)) {
            return Optional.empty();
        }
        return headers.elements(HEADER).reversed().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .filter(COMPRESSING::contains)
                .findFirst();
    }

    /** Whether the bytes are still compressed. A program may have inflated them itself, and left the header in place. */
    static boolean isStillApplied(String coding, Bytes body) {
        return coding.endsWith("gzip") ? body.startsWith(Bytes.fromHex("1f8b")) : !Utf.UTF_8.isValid(body);
    }

    /** Returns the message of the 415 for a body that no filter has inflated. */
    public static String notSupported(String coding) {
        return "The Content-Encoding '" + coding + "' is not supported: send the body uncompressed.";
    }
}
