package dev.weft.protocol.internal;

import java.util.Locale;
import java.util.Set;

/** Names the headers that carry credentials. They are masked when printed, and never enter a compression table. */
public final class SecretHeaders {
    private static final Set<String> NAMES =
            Set.of("authorization", "proxy-authorization", "cookie", "set-cookie", "x-api-key", "x-auth-token");

    private SecretHeaders() {}

    public static boolean isSecret(String name) {
        return NAMES.contains(name.toLowerCase(Locale.ROOT));
    }
}
