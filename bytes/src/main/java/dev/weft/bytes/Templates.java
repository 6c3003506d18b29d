package dev.weft.bytes;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Expands the templates that {@link BytesBuilder#appendTemplate} describes. */
final class Templates {
    private Templates() {}

    static String expand(String template, Function<String, @Nullable String> values) {
        var text = new StringBuilder(template.length());
        for (int at = 0; at < template.length(); ) {
            char current = template.charAt(at++);
            int next = at < template.length() ? template.charAt(at) : -1;
            if (current == '\\' && next >= 0) {
                text.append(next == '$' ? "" : "\\").append(template.charAt(at++));
            } else if (current == '$' && (next == '{' || next == '(')) {
                int close = closingBracket(template, at);
                text.append(valueOf(template.substring(at + 1, close), values));
                at = close + 1;
            } else if (current == '$' && isNamePart(next)) {
                int start = at;
                while (at < template.length() && isNamePart(template.charAt(at))) {
                    at++;
                }
                text.append(valueOf(template.substring(start, at), values));
            } else {
                text.append(current);
            }
        }
        return text.toString();
    }

    private static int closingBracket(String template, int start) {
        char open = template.charAt(start);
        char close = open == '{' ? '}' : ')';
        int depth = 0;
        for (int at = start; at < template.length(); at++) {
            if (template.charAt(at) == open) {
                depth++;
            } else if (template.charAt(at) == close && --depth == 0) {
                return at;
            }
        }
        throw new IllegalArgumentException("the " + open + " at index " + start + " of the template is not closed");
    }

    private static String valueOf(String name, Function<String, @Nullable String> values) {
        String value = values.apply(name);
        if (value == null) {
            throw new IllegalArgumentException("no value for $" + name);
        }
        return value;
    }

    private static boolean isNamePart(int character) {
        return Alphabet.isAsciiLetter(character) || (character >= '0' && character <= '9') || character == '_';
    }
}
