package dev.weft.web.routing;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One step of a route's path: a literal segment, or a capture. It is public so that tools can describe routes. */
public final class RoutePart {
    private static final Converter<String> STRING = Converter.of("string", text -> text, text -> text);
    private static final Converter<Integer> INT = Converter.of("int", Integer::valueOf, Object::toString);
    private static final Converter<Long> LONG = Converter.of("long", Long::valueOf, Object::toString);
    private static final Converter<UUID> ID = Converter.of("uuid", UUID::fromString, Object::toString);

    private final Kind kind;
    private final String name;
    private final Converter<?> converter;

    private RoutePart(Kind kind, String name, Converter<?> converter) {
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

    static RoutePart value(String name, Converter<?> converter) {
        return new RoutePart(Kind.CUSTOM, name, converter);
    }

    static RoutePart rest(String name) {
        return new RoutePart(Kind.REST, name, STRING);
    }

    /** Returns a literal's text, or a capture's name. */
    public String name() {
        return name;
    }

    /** Returns a capture's type: {@code string}, {@code int}, {@code long}, {@code uuid}, or its converter's name. */
    public Optional<String> typeName() {
        return kind == Kind.LITERAL ? Optional.empty() : Optional.of(converter.typeName());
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
            default -> "{" + name + ":" + converter.typeName() + "}";
        };
    }

    Kind kind() {
        return kind;
    }

    /** Returns the value of this capture at that index of the segments, or null if its converter refuses. */
    @Nullable
    Object capture(List<String> segments, int index) {
        if (kind != Kind.REST) {
            return converter.parse(segments.get(index));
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
        String segment = ((Converter<Object>) converter).format(value);
        if (segment.isEmpty()) {
            throw new IllegalArgumentException(this + " cannot be empty");
        }
        return List.of(segment);
    }
}
