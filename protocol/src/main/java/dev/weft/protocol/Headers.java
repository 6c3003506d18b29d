package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.internal.Grammar;
import dev.weft.protocol.internal.SecretHeaders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, ordered list of headers or trailers, in which a name may repeat. Names keep their letter case, and a
 * search ignores it.
 *
 * <p>A name is a token. A value is ISO-8859-1 without CR, LF or NUL, and loses the blanks around it. Adding anything
 * else is an {@link IllegalArgumentException}, so no text can break out of its header.
 */
public final class Headers {
    private static final Headers EMPTY = new Headers(new byte[0], new int[0]);

    // Headers stay in their wire form, "name: value\r\n", so receiving or sending them takes one copy, and a String is
    // made only when someone asks. Each header has four indices into the block: where its name and value start and end.
    static final int STRIDE = 4;
    private static final int NAME_END = 1;
    private static final int VALUE = 2;
    private static final int VALUE_END = 3;

    private final byte[] block;
    private final int[] bounds;

    /**
     * A bit mask with the {@linkplain #nameBit bit} of each name set. Most searches are for a header that is absent,
     * and a clear bit ends them without a scan.
     */
    private final int nameMask;

    Headers(byte[] block, int[] bounds) {
        this(block, bounds, nameMask(block, bounds));
    }

    private Headers(byte[] block, int[] bounds, int nameMask) {
        this.block = block;
        this.bounds = bounds;
        this.nameMask = nameMask;
    }

    public static Headers empty() {
        return EMPTY;
    }

    /** Returns the headers given as name, value, name, value and so on. */
    public static Headers of(String... namesAndValues) {
        if (namesAndValues.length % 2 != 0) {
            throw new IllegalArgumentException("names and values come in pairs, but the last name has no value");
        }
        return FieldLines.encode(namesAndValues);
    }

    /**
     * Copies header lines in their HTTP/1.1 form: each ends in CRLF, and no empty line follows.
     *
     * @throws BadMessageException if a line is malformed or folded
     */
    public static Headers parse(Bytes lines) throws BadMessageException {
        return lines.isEmpty() ? EMPTY : FieldLines.decode(lines.toArray());
    }

    /** Returns the lines in the form that {@link #parse} reads, without a copy. */
    public Bytes asBytes() {
        return Bytes.wrap(block);
    }

    /** Returns the number of headers, counting each repeat of a name. */
    public int size() {
        return bounds.length / STRIDE;
    }

    public boolean isEmpty() {
        return bounds.length == 0;
    }

    public String name(int index) {
        return text(Objects.checkIndex(index, size()) * STRIDE);
    }

    public String value(int index) {
        return text(Objects.checkIndex(index, size()) * STRIDE + VALUE);
    }

    public boolean contains(String name) {
        return find(name, 0) >= 0;
    }

    /** Returns how many headers have the name. */
    public int count(String name) {
        int count = 0;
        for (int at = find(name, 0); at >= 0; at = find(name, at + STRIDE)) {
            count++;
        }
        return count;
    }

    /** Returns the value of the first header with the name. */
    public Optional<String> get(String name) {
        int at = find(name, 0);
        return at < 0 ? Optional.empty() : Optional.of(text(at + VALUE));
    }

    /** Returns the value of each header with the name. */
    public List<String> all(String name) {
        var values = new ArrayList<String>();
        for (int at = find(name, 0); at >= 0; at = find(name, at + STRIDE)) {
            values.add(text(at + VALUE));
        }
        return Collections.unmodifiableList(values);
    }

    /** Reads the headers with the name as one comma-separated list. A comma in quotes separates nothing. */
    public List<String> elements(String name) {
        var elements = new ArrayList<String>();
        for (int at = find(name, 0); at >= 0; at = find(name, at + STRIDE)) {
            FieldLines.split(block, bounds[at + VALUE], bounds[at + VALUE_END], elements);
        }
        return Collections.unmodifiableList(elements);
    }

    /**
     * Whether the {@linkplain #elements list} holds the element in any letter case, such as {@code close} in
     * Connection.
     */
    public boolean hasElement(String name, String element) {
        if (contains(name)) {
            for (String candidate : elements(name)) {
                if (candidate.equalsIgnoreCase(element)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Calls the action with each name and value, in order. */
    public void forEach(BiConsumer<String, String> action) {
        for (int at = 0; at < bounds.length; at += STRIDE) {
            action.accept(text(at), text(at + VALUE));
        }
    }

    /** Returns these headers, with this value in place of all that the name had. */
    public Headers with(String name, String value) {
        return without(name).plus(name, value);
    }

    /** Returns these headers and then one more, even if its name is already here. */
    public Headers plus(String name, String value) {
        return plus(of(name, value));
    }

    /** Returns these headers and then the others. */
    public Headers plus(Headers others) {
        if (isEmpty() || others.isEmpty()) {
            return isEmpty() ? others : this;
        }
        byte[] joined = Arrays.copyOf(block, block.length + others.block.length);
        System.arraycopy(others.block, 0, joined, block.length, others.block.length);
        int[] joinedBounds = Arrays.copyOf(bounds, bounds.length + others.bounds.length);
        for (int i = 0; i < others.bounds.length; i++) {
            joinedBounds[bounds.length + i] = block.length + others.bounds[i];
        }
        return new Headers(joined, joinedBounds, nameMask | others.nameMask);
    }

    /** Returns these headers, except those with the name. */
    public Headers without(String name) {
        if (!contains(name)) {
            return this;
        }
        var kept = new ArrayList<String>();
        for (int at = 0; at < bounds.length; at += STRIDE) {
            if (!isNamed(at, name)) {
                kept.add(text(at));
                kept.add(text(at + VALUE));
            }
        }
        return of(kept.toArray(new String[0]));
    }

    /** Headers are equal when they have the same values in the same order, under names that differ at most in case. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Headers that) || size() != that.size()) {
            return false;
        }
        for (int i = 0; i < size(); i++) {
            if (!isNamed(i * STRIDE, that.name(i)) || !value(i).equals(that.value(i))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = 1;
        for (int i = 0; i < size(); i++) {
            hash = 31 * hash + value(i).hashCode();
        }
        return hash;
    }

    /** Returns one line that is safe to log: credentials and cookies are masked, control characters escaped. */
    @Override
    public String toString() {
        var line = new StringJoiner(", ", "[", "]");
        forEach((name, value) ->
                line.add(name + ": " + (SecretHeaders.isSecret(name) ? "***" : Grammar.printable(value))));
        return line.toString();
    }

    private static int nameMask(byte[] block, int[] bounds) {
        int nameMask = 0;
        for (int at = 0; at < bounds.length; at += STRIDE) {
            nameMask |= nameBit(block[bounds[at]], bounds[at + NAME_END] - bounds[at]);
        }
        return nameMask;
    }

    /** Hashes a name to one bit. Letter case drops out, as the two cases are 32 apart and a shift counts modulo 32. */
    private static int nameBit(int firstLetter, int length) {
        return 1 << (firstLetter + 3 * length);
    }

    private int find(String name, int from) {
        if (name.isEmpty() || (nameMask & nameBit(name.charAt(0), name.length())) == 0) {
            return -1;
        }
        for (int at = from; at < bounds.length; at += STRIDE) {
            if (isNamed(at, name)) {
                return at;
            }
        }
        return -1;
    }

    private boolean isNamed(int at, String name) {
        int start = bounds[at];
        if (bounds[at + NAME_END] - start != name.length()) {
            return false;
        }
        for (int i = 0; i < name.length(); i++) {
            if (Grammar.toLowerCase(block[start + i]) != Grammar.toLowerCase(name.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private String text(int at) {
        return new String(block, bounds[at], bounds[at + 1] - bounds[at], ISO_8859_1);
    }
}
