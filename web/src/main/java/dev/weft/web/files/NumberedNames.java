package dev.weft.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes the alternatives to a name that is taken: {@code report (1).pdf}, {@code report (2).pdf} and so on. */
final class NumberedNames {
    /** After this many, the numbers are random, so that finding a free one stays quick. */
    static final int MAX_IN_SEQUENCE = 1000;

    private static final int MAX_NAME_BYTES = 255;

    /** An extension, or two as in {@code .tar.gz}. The dot that starts a hidden name does not begin one. */
    private static final Pattern EXTENSION =
            Pattern.compile("(?<=.)(\\.tar)?\\.[^. ]{1,16}\\z", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private NumberedNames() {}

    /** Returns the name itself for attempt 0, and a numbered one for each later attempt. */
    static String candidate(String name, int attempt) {
        if (attempt == 0) {
            return name;
        }
        long number = attempt <= MAX_IN_SEQUENCE
                ? attempt
                : ThreadLocalRandom.current().nextLong(attempt, 1L << 40);
        Matcher extension = EXTENSION.matcher(name);
        int stemEnd = extension.find() ? extension.start() : name.length();
        String suffix = " (" + number + ")" + name.substring(stemEnd);
        // The encoder stops at the last whole character that leaves room for the suffix.
        var stem = CharBuffer.wrap(name, 0, stemEnd);
        UTF_8.newEncoder().encode(stem, ByteBuffer.allocate(MAX_NAME_BYTES - suffix.getBytes(UTF_8).length), true);
        return name.substring(0, stem.position()) + suffix;
    }
}
