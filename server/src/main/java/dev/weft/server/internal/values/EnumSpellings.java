package dev.weft.server.internal.values;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds an enum's constant by its name or by its {@code toString}, in any letter case.
 *
 * <p>One constant's name may be another's {@code toString}. Forms write the first and JSON writes the second, so each
 * prefers the spelling that it writes.
 *
 * @param <T> the type of the enum
 */
public final class EnumSpellings<T> {
    private final Class<T> type;
    private final Map<String, T> exact = new HashMap<>();

    /** Has several constants for a spelling if they differ only in letter case, as mW and MW do. */
    private final Map<String, List<T>> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private EnumSpellings(Class<T> type, Function<T, String> preferred, Function<T, String> other) {
        this.type = type;
        add(preferred);
        add(other);
    }

    public static <T> EnumSpellings<T> namesFirst(Class<T> type) {
        return new EnumSpellings<>(type, EnumSpellings::name, String::valueOf);
    }

    public static <T> EnumSpellings<T> toStringFirst(Class<T> type) {
        return new EnumSpellings<>(type, String::valueOf, EnumSpellings::name);
    }

    public @Nullable T findExact(String text) {
        return exact.get(text);
    }

    /**
     * Returns the constant, or null if there is none.
     *
     * @throws InvalidValueException if only its letter case could tell which constant the text means
     */
    public @Nullable T find(String text) {
        T constant = exact.get(text);
        if (constant != null) {
            return constant;
        }
        List<T> similar = anyCase.getOrDefault(text, List.of());
        if (similar.size() > 1) {
            throw new InvalidValueException("must be " + oneOf(similar.stream()) + ", in just that letter case");
        }
        return similar.isEmpty() ? null : similar.getFirst();
    }

    ValueReader<T> reader() {
        Function<String, @Nullable T> parser = this::find;
        return new ValueReader<>(type, oneOf(Stream.of(type.getEnumConstants())), parser, EnumSpellings::name);
    }

    private void add(Function<T, String> spelling) {
        Map<String, List<T>> groups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (T constant : type.getEnumConstants()) {
            String text = String.valueOf(spelling.apply(constant));
            exact.putIfAbsent(text, constant);
            groups.merge(
                    text,
                    List.of(constant),
                    (first, second) ->
                            Stream.concat(first.stream(), second.stream()).toList());
        }
        groups.forEach(anyCase::putIfAbsent);
    }

    private static String oneOf(Stream<?> constants) {
        return constants.map(EnumSpellings::name).collect(joining(", ", "one of ", ""));
    }

    private static String name(Object constant) {
        return ((Enum<?>) constant).name();
    }
}
