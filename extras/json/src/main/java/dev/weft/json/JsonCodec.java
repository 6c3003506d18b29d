package dev.weft.json;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Response;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** Does what {@link Json} does, with a mapper of your own. Immutable. */
public final class JsonCodec {
    /** All responses share its headers, which are already in their wire form. */
    private static final Response EMPTY = Response.of(Status.OK).withHeader("Content-Type", "application/json");

    private final JsonMapper mapper;

    private JsonCodec(JsonMapper mapper) {
        this.mapper = mapper;
    }

    public static JsonCodec of(JsonMapper mapper) {
        return new JsonCodec(mapper);
    }

    public JsonMapper mapper() {
        return mapper;
    }

    /** See {@link Json#response}. */
    public Response response(@Nullable Object value) {
        try {
            return EMPTY.withBody(Body.wrap(Bytes.wrap(mapper.writeValueAsBytes(value))));
        } catch (JacksonException e) {
            throw JsonErrors.ofProgram(e);
        }
    }

    /** See {@link Json#tree}. */
    public JsonBody<JsonNode> tree() {
        return body(JsonNode.class);
    }

    /** See {@link Json#body(Class)}. */
    public <T> JsonBody<T> body(Class<T> type) {
        return typed(type);
    }

    /** See {@link Json#body(TypeReference)}. */
    public <T> JsonBody<T> body(TypeReference<T> type) {
        return typed(type.getType());
    }

    /** See {@link Json#decoded}. */
    public <T> JsonBody<T> decoded(JsonBody.Decoder<T> decoder) {
        return new JsonBody<>(JsonNode.class, text -> {
            JsonNode tree = mapper.readTree(text);
            try {
                return decoder.decode(tree);
            } catch (RuntimeException e) {
                throw JsonErrors.ofDecoder(e);
            }
        });
    }

    private <T> JsonBody<T> typed(Type type) {
        ObjectReader reader = mapper.readerFor(mapper.constructType(type));
        return new JsonBody<>(type, text -> reader.<T>readValue(text));
    }
}
