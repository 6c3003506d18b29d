package dev.weft.json;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Response;
import dev.weft.server.internal.values.InvalidValueException;
import java.lang.reflect.Type;
import java.util.function.Function;
import java.util.function.Supplier;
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
        return write(() -> mapper.writeValueAsBytes(value));
    }

    /** See {@link Json#responseAs}. */
    public <T> Response responseAs(TypeReference<T> type, T value) {
        return write(() -> mapper.writerFor(type).writeValueAsBytes(value));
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
        return extractor(JsonNode.class, (JsonNode tree) -> {
            try {
                return decoder.decode(tree);
            } catch (RuntimeException e) {
                throw JsonErrors.ofDecoder(e);
            }
        });
    }

    private static Response write(Supplier<byte[]> writer) {
        try {
            return EMPTY.withBody(Body.wrap(Bytes.wrap(writer.get())));
        } catch (JacksonException e) {
            throw JsonErrors.explainAccess(e);
        }
    }

    private <T> JsonBody<T> typed(Type type) {
        return extractor(type, (T value) -> value);
    }

    private <V, T> JsonBody<T> extractor(Type type, Function<V, T> finish) {
        ObjectReader reader = mapper.readerFor(mapper.constructType(type));
        Function<String, @Nullable T> parser = text -> {
            try {
                V value = reader.readValue(text);
                return value == null ? null : finish.apply(value);
            } catch (JacksonException e) {
                throw ErrorCollector.collect(reader, text, e);
            } catch (NumberFormatException | InvalidValueException e) {
                throw JsonErrors.ofBody("holds a number that is out of range", e);
            }
        };
        return new JsonBody<>(type, parser, TokenLimit.defaultFor(reader.getValueType(), mapper.getTypeFactory()));
    }
}
