package dev.weft.web.routing;

import dev.weft.protocol.PercentEncoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A route's path without its static types: how it is put together, captures values and writes URLs. */
record PathPattern(List<RoutePart> parts) {
    static final PathPattern ROOT = new PathPattern(List.of());

    private static final Object[] NO_VALUES = {};

    /** Appends the segments of a literal path. */
    PathPattern literal(String path) {
        if (!path.startsWith("/")) {
            throw new IllegalArgumentException("a path starts with a slash: write \"/" + path + "\"");
        }
        if (path.equals("/") && parts.isEmpty()) {
            return this;
        }
        if (path.contains("//")) {
            throw new IllegalArgumentException("\"" + path + "\" has two slashes in a row: remove one");
        }
        PathPattern pattern = this;
        for (String segment : path.substring(1).split("/", -1)) {
            if (segment.startsWith(":") || segment.startsWith("*") || segment.contains("{")) {
                throw new IllegalArgumentException("\"" + path + "\" is taken literally: to capture " + segment
                        + ", write a route like Route.path(\"/users\").string(\"name\") or .rest(\"path\")");
            }
            if (segment.contains("?") || isDots(segment)) {
                throw new IllegalArgumentException("no request's path is \"" + path + "\": leave out queries and dots");
            }
            pattern = pattern.plus(RoutePart.literal(segment));
        }
        return pattern;
    }

    PathPattern plus(RoutePart part) {
        if (!parts.isEmpty() && parts.getLast().isRest()) {
            throw new IllegalArgumentException("nothing can follow the rest of the path in " + this);
        }
        if (part.kind() != Kind.LITERAL
                && parts.stream()
                        .anyMatch(p -> p.kind() != Kind.LITERAL && p.name().equals(part.name()))) {
            throw new IllegalArgumentException(this + " already captures " + part.name() + ": pick another name");
        }
        var more = new ArrayList<>(withoutTrailingSlash().parts);
        more.add(part);
        return new PathPattern(List.copyOf(more));
    }

    PathPattern plus(PathPattern below) {
        PathPattern pattern = this;
        for (RoutePart part : below.parts) {
            pattern = pattern.plus(part);
        }
        return pattern;
    }

    PathPattern withoutTrailingSlash() {
        boolean trailing = !parts.isEmpty()
                && parts.getLast().kind() == Kind.LITERAL
                && parts.getLast().name().isEmpty();
        return trailing ? new PathPattern(parts.subList(0, parts.size() - 1)) : this;
    }

    boolean hasConverter() {
        for (RoutePart part : parts) {
            if (part.kind() == Kind.CUSTOM) {
                return true;
            }
        }
        return false;
    }

    /** Returns the captured values of segments that have this pattern's shape, or null if a converter refuses. */
    Object @Nullable [] capture(List<String> segments) {
        Object[] values = NO_VALUES;
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).kind() != Kind.LITERAL) {
                Object value = parts.get(i).capture(segments, i);
                if (value == null) {
                    return null;
                }
                values = Arrays.copyOf(values, values.length + 1);
                values[values.length - 1] = value;
            }
        }
        return values;
    }

    String url(Object... values) {
        var segments = new ArrayList<String>();
        int next = 0;
        for (RoutePart part : parts) {
            segments.addAll(part.kind() == Kind.LITERAL ? List.of(part.name()) : part.format(values[next++]));
        }
        String url = segments.stream().map(PercentEncoding::encode).collect(Collectors.joining("/", "/", ""));
        // A client would resolve the dots, and take what follows two slashes for another host.
        if (segments.stream().anyMatch(PathPattern::isDots) || url.startsWith("//")) {
            throw new IllegalArgumentException(url + " would not lead back to " + this);
        }
        return url;
    }

    @Override
    public String toString() {
        return parts.stream().map(RoutePart::toString).collect(Collectors.joining("/", "/", ""));
    }

    private static boolean isDots(String segment) {
        return segment.equals(".") || segment.equals("..");
    }
}
