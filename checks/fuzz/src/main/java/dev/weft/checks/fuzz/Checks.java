package dev.weft.checks.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.protocol.Headers;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the targets have in common. In all of them, text stands for bytes as ISO-8859-1. */
public final class Checks {
    private Checks() {}

    public static void require(boolean holds, String rule) {
        if (!holds) {
            throw new AssertionError("Broken rule: " + rule);
        }
    }

    public static void requireSame(@Nullable Object expected, @Nullable Object actual, String rule) {
        if (!Objects.equals(expected, actual)) {
            String values = "\nexpected: " + printable(expected) + "\n  actual: " + printable(actual);
            throw new AssertionError("Broken rule: " + rule + values);
        }
    }

    /** Returns the sizes of the pieces to cut an input into. The same choice gives the same sizes, and 0 gives ones. */
    public static IntSupplier pieces(byte choice) {
        var random = new Random(choice);
        return () -> 1 + random.nextInt(1 + (choice & 0xff));
    }

    public static IntSupplier whole() {
        return () -> Integer.MAX_VALUE;
    }

    /** Returns a value that a field can carry, as a parser behind the HTTP machines would get it. */
    public static String fieldValue(String text) {
        String line = text.replace('\0', ' ').replace('\r', ' ').replace('\n', ' ');
        return Headers.of("Field", line).value(0);
    }

    public static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    public static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    public static List<byte[]> seedsOf(String... texts) {
        return Stream.of(texts).map(Checks::bytes).toList();
    }

    private static String printable(@Nullable Object value) {
        var text = new StringBuilder();
        for (char c : String.valueOf(value).toCharArray()) {
            text.append(c >= ' ' && c <= '~' ? String.valueOf(c) : "\\x%02x".formatted((int) c));
        }
        return text.toString();
    }
}
