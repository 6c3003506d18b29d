package dev.weft.json;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.type.TypeFactory;

/**
 * Refuses a body whose value would take too much memory, before any of it is built. The size in bytes does not bound
 * that: each {@code {}} of a tree takes 80 bytes.
 *
 * <p>Every value counts as a token. A map, a set or a tree costs several times as much as a record or a list, so for a
 * type that can hold one, names and closing brackets count too.
 */
record TokenLimit(int maxTokens, boolean countsAllTokens) {
    private static final int DEFAULT = 1_000_000;

    static TokenLimit defaultFor(JavaType type, TypeFactory types) {
        return new TokenLimit(DEFAULT, canHoldTable(type, types, new HashSet<>()));
    }

    void check(String json) {
        if (json.length() > maxTokens && upperBound(json) > maxTokens && count(json) > maxTokens) {
            throw new HttpException(
                    Status.CONTENT_TOO_LARGE, "The JSON passes the limit of " + maxTokens + " tokens (maxTokens).");
        }
    }

    /** Counts punctuation inside strings too. That is much quicker than an exact count, and clears most bodies. */
    private long upperBound(String json) {
        long brackets = occurrences(json, '{') + occurrences(json, '[');
        return 1 + occurrences(json, ',') + brackets + (countsAllTokens ? brackets + occurrences(json, ':') : 0);
    }

    private static long occurrences(String json, char wanted) {
        long count = 0;
        for (int at = json.indexOf(wanted); at >= 0; at = json.indexOf(wanted, at + 1)) {
            count++;
        }
        return count;
    }

    /** Each value but the first follows a comma or an opening bracket, so no more parsing than this is needed. */
    private int count(String json) {
        int extra = countsAllTokens ? 1 : 0;
        int tokens = 1;
        for (int at = 0; at < json.length() && tokens <= maxTokens; at++) {
            char c = json.charAt(at);
            if (c == '"') {
                at = endOfString(json, at);
            } else if (c == ',') {
                tokens++;
            } else if (c == ':') {
                tokens += extra;
            } else if (c == '{' || c == '[') {
                tokens += 1 + extra;
            }
        }
        return tokens;
    }

    private static int endOfString(String json, int quote) {
        int at = quote + 1;
        while (at < json.length() && json.charAt(at) != '"') {
            at += json.charAt(at) == '\\' ? 2 : 1;
        }
        return at;
    }

    private static boolean canHoldTable(JavaType type, TypeFactory types, Set<Class<?>> visited) {
        Class<?> raw = type.getRawClass();
        if (type.isJavaLangObject()
                || type.isMapLikeType()
                || type.isTypeOrSubTypeOf(Set.class)
                || type.isTypeOrSubTypeOf(JsonNode.class)) {
            return true;
        }
        if (type.getContentType() != null) {
            return canHoldTable(type.getContentType(), types, visited);
        }
        if (raw.isPrimitive() || raw.isEnum() || raw.getName().startsWith("java.")) {
            return false;
        }
        if (type.isAbstract()) {
            return true;
        }
        if (!visited.add(raw)) {
            return type.getBindings().getTypeParameters().stream().anyMatch(each -> canHoldTable(each, types, visited));
        }
        for (Field field : raw.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())
                    && canHoldTable(
                            types.resolveMemberType(field.getGenericType(), type.getBindings()), types, visited)) {
                return true;
            }
        }
        JavaType parent = type.getSuperClass();
        return parent != null && !parent.isJavaLangObject() && canHoldTable(parent, types, visited);
    }
}
