package dev.weft.web.routing;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One step of a route's path: a literal segment, or a capture. It is public so that tools can describe routes. */
public final class RoutePart {
    private static final TextConverter<String> STRING =
            TextConverter.of(String.class, "text", text -> text, text -> text);
    private static final TextConverter<Integer> INT =
            TextConverter.of(int.class, "an int", Integer::valueOf, Object::toString);
    private static final TextConverter<Long> LONG =
            TextConverter.of(long.class, "a long", Long::valueOf, Object::toString);
    private static final TextConverter<UUID> ID =
            TextConverter.of(UUID.class, "a UUID", UUID::fromString, Object::toString);

    private final Kind kind;
    private final String name;
    private final TextConverter<?> converter;

    private RoutePart(Kind kind, String name, TextConverter<?> converter) {
        this.kind = kind;
        this.name = name;
        this.converter = converter;
    }

    static RoutePart literal(String text) {
        return new RoutePart(Kind.LITERAL, text, STRING);
    }

    static RoutePart string(String name) {
        return new RoutePart(Kind.STRING, name, STRING);
    }

    static RoutePart intValue(String name) {
        return new RoutePart(Kind.INT, name, INT);
    }

    static RoutePart longValue(String name) {
        return new RoutePart(Kind.LONG, name, LONG);
    }

    static RoutePart uuid(String name) {
        return new RoutePart(Kind.UUID, name, ID);
    }

    static RoutePart value(String name, TextConverter<?> converter) {
        return new RoutePart(Kind.CUSTOM, name, converter);
    }

    static RoutePart rest(String name) {
        return new RoutePart(Kind.REST, name, STRING);
    }

    /** Returns a literal's text, or a capture's name. */
    public String name() {
        return name;
    }

    /** Returns the class of what a capture makes of one segment, which is never a primitive one. A literal has none. */
    public Optional<Class<?>> type() {
        return kind == Kind.LITERAL ? Optional.empty() : Optional.of(converter.type());
    }

    /** Whether this captures all remaining segments. */
    public boolean isRest() {
        return kind == Kind.REST;
    }

    /** Returns a form like {@code todos}, {@code {name}}, {@code {id:long}} or {@code {path...}}. */
    @Override
    public String toString() {
        return switch (kind) {
            case LITERAL -> name;
            case STRING -> "{" + name + "}";
            case REST -> "{" + name + "...}";
            case CUSTOM -> "{" + name + ":" + converter.type().getSimpleName() + "}";
            default -> "{" + name + ":" + kind.name().toLowerCase(Locale.ROOT) + "}";
        };
    }

    Kind kind() {
        return kind;
    }

    /** Returns the value of this capture at that index of the segments, or null if its converter refuses. */
    @Nullable
    Object capture(List<String> segments, int index) {
        if (kind != Kind.REST) {
            return converter.parse(segments.get(index)).orElse(null);
        }
        List<String> rest = segments.subList(index, segments.size());
        return rest.equals(List.of("")) ? List.of() : rest;
    }

    /** Returns the segments that stand for a value of this capture. */
    @SuppressWarnings("unchecked") // The route's type parameters have vouched for the value.
    List<String> format(Object value) {
        if (kind == Kind.REST) {
            return ((List<String>) value).isEmpty() ? List.of("") : (List<String>) value;
        }
        String segment = ((TextConverter<Object>) converter).format(value);
        if (segment.isEmpty()) {
            throw new IllegalArgumentException(this + " cannot be empty");
        }
        return List.of(segment);
    }
}
