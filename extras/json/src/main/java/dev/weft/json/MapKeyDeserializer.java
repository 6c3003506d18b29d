package dev.weft.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.weft.server.internal.values.CollisionGuard;
import dev.weft.server.internal.values.EnumSpellings;
import dev.weft.server.internal.values.InvalidValueException;
import dev.weft.server.internal.values.ValueReader;
import dev.weft.server.internal.values.ValueReaders;
import java.time.temporal.Temporal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;

/** Reads a map's key by the same rules as a value. */
final class MapKeyDeserializer extends KeyDeserializer {
    private final KeyDeserializer usual;
    private final @Nullable ValueReader<?> reader;
    private final @Nullable EnumSpellings<?> spellings;

    MapKeyDeserializer(Class<?> type, KeyDeserializer usual, DeserializationConfig config) {
        this.usual = usual;
        this.reader = ValueReaders.find(type);
        this.spellings = type.isEnum() ? EnumDeserializer.spellings(type, config) : null;
    }

    @Override
    public Object deserializeKey(String text, DeserializationContext context) {
        Object key = read(text, context);
        if (key instanceof Temporal) {
            guardAgainstCollisions(key, context);
        }
        return key;
    }

    private Object read(String text, DeserializationContext context) {
        try {
            if (spellings != null) {
                Object constant = EnumDeserializer.find(spellings, text, context);
                return constant == null ? usual.deserializeKey(text, context) : constant;
            }
            if (reader == null) {
                TimeFormats.checkLegacy(text, JsonFormat.Value.empty(), context);
                return usual.deserializeKey(text, context);
            }
            return reader.read(text);
        } catch (InvalidValueException e) {
            throw refusal(text, e.reason(), context);
        } catch (MismatchedInputException e) {
            throw refusal(text, "must be " + (reader == null ? "a date in ISO 8601" : reader.expected()), context);
        }
    }

    private static JacksonException refusal(String key, String reason, DeserializationContext context) {
        return new RefusedValueException(context.getParser(), "has a name that " + reason).prependPath(Map.class, key);
    }

    /** A hash map can order the other keys when they collide, but not dates and times. */
    private static void guardAgainstCollisions(Object key, DeserializationContext context) {
        TokenStreamContext object = context.getParser().streamReadContext();
        if (object.getCurrentIndex() == CollisionGuard.SAFE_SIZE) {
            context.setAttribute(object, new CollisionGuard());
        } else if (object.getCurrentIndex() > CollisionGuard.SAFE_SIZE
                && context.getAttribute(object) instanceof CollisionGuard guard) {
            try {
                guard.count(key);
            } catch (InvalidValueException e) {
                throw new RefusedValueException(context.getParser(), e.reason());
            }
        }
    }
}
