package dev.weft.server.internal.values;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of a UUID. {@link UUID#fromString} alone would also take {@code 1-1-1-1-1}. */
public final class Uuids {
    private static final String SHAPE = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]{22}==");

    private Uuids() {}

    /** Whether the text has the usual form: 32 hex digits in five groups. */
    public static boolean isHyphenated(String text) {
        if (text.length() != SHAPE.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (SHAPE.charAt(i) == '-' ? text.charAt(i) != '-' : !HexFormat.isHexDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    static @Nullable UUID parse(String text) {
        if (isHyphenated(text)) {
            return UUID.fromString(text);
        }
        if (!BASE64.matcher(text).matches()) {
            return null;
        }
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text));
        return new UUID(bytes.getLong(), bytes.getLong());
    }
}
