package dev.weft.json;

import dev.weft.server.Response;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * JSON bodies with the {@linkplain #mapper default mapper}. For another, use a {@link JsonCodec}.
 *
 * {@snippet :
 * Handler create = Json.body(NewTodo.class).then((request, todo) -> Json.response(store.add(todo)));
 * }
 *
 * <p>On the module path, a type must be public in an exported package, or its module must say {@code opens its.package
 * to tools.jackson.databind}.
 */
public final class Json {
    private static final JsonCodec CODEC = JsonCodec.of(DefaultMapper.create());

    private Json() {}

    /** Returns a 200 with the value as {@code application/json}. It is written at once, so a failure throws here. */
    public static Response response(@Nullable Object value) {
        return CODEC.response(value);
    }

    /**
     * Like {@link #response}, but writes the value as that type. Use it for a list or a map whose items have a {@code
     * JsonTypeInfo}, because their tags are written only if the items' declared type is known.
     */
    public static <T> Response responseAs(TypeReference<T> type, T value) {
        return CODEC.responseAs(type, value);
    }

    /** Returns an extractor of any JSON value, in which numbers keep all their digits. */
    public static JsonBody<JsonNode> tree() {
        return CODEC.tree();
    }

    /**
     * Returns an extractor of the type. A constructor may refuse with an {@link IllegalArgumentException}, whose message
     * the client will see.
     */
    public static <T> JsonBody<T> body(Class<T> type) {
        return CODEC.body(type);
    }

    /** Like {@link #body(Class)}, for a generic type: {@code new TypeReference<List<Todo>>() {}}. */
    public static <T> JsonBody<T> body(TypeReference<T> type) {
        return CODEC.body(type);
    }

    /** Returns an extractor of what the decoder makes of the tree. */
    public static <T> JsonBody<T> decoded(JsonBody.Decoder<T> decoder) {
        return CODEC.decoded(decoder);
    }

    /**
     * Returns the default mapper, from which {@code rebuild()} derives others. It differs from Jackson's so that no value
     * is silently missing or changed:
     *
     * <ul>
     *   <li>A record's component must be present and not null, unless it is an {@code Optional}, a {@link Patch} or
     *       {@code @Nullable}. The items of collections, arrays and maps follow the same rule.
     *   <li>Numbers, booleans, UUIDs, enums and times are read as forms read them, at any depth.
     *   <li>A fraction is not a whole number, a number is not a boolean, and empty text is neither.
     * </ul>
     */
    public static JsonMapper mapper() {
        return CODEC.mapper();
    }
}
