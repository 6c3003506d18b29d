package dev.weft.web.internal;

import java.util.HexFormat;

/** Writes the strings of the little JSON that this module makes. */
public final class JsonText {
    private JsonText() {}

    /** Escapes {@code <} too, so that nothing can take the text for markup, and lone surrogates, which UTF-8 lacks. */
    public static String quote(String text) {
        var quoted = new StringBuilder(text.length() + 2).append('"');
        for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
            c = text.codePointAt(i);
            if (c == '"' || c == '\\') {
                quoted.append('\\').append((char) c);
            } else if (c == '\n') {
                quoted.append("\\n");
            } else if (c < ' ' || c == '<' || Character.getType(c) == Character.SURROGATE) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                quoted.appendCodePoint(c);
            }
        }
        return quoted.append('"').toString();
    }
}
