package dev.weft.json;

import dev.weft.server.internal.values.InvalidValueException;
import dev.weft.server.internal.values.Numbers;
import dev.weft.server.internal.values.ValueReader;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;

/** Reads a number, a boolean, a UUID or the like. A string goes to its reader, and a JSON number is checked for its range. */
final class ScalarDeserializer extends DelegatingDeserializer {
    private final ValueReader<?> reader;

    ScalarDeserializer(ValueDeserializer<?> usual, ValueReader<?> reader) {
        super(usual);
        this.reader = reader;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
        return new ScalarDeserializer(usual, reader);
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        try {
            return parser.hasToken(JsonToken.VALUE_STRING) ? readString(parser, context) : readToken(parser, context);
        } catch (InvalidValueException e) {
            throw new RefusedValueException(parser, e.reason());
        } catch (NumberFormatException e) {
            throw new RefusedValueException(parser, Numbers.outOfRange().reason());
        } catch (MismatchedInputException | InputCoercionException e) {
            throw new RefusedValueException(parser, "must be " + reader.expected());
        }
    }

    private @Nullable Object readToken(JsonParser parser, DeserializationContext context) {
        if (reader.type() == Byte.class && parser.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            // Jackson would make -56 of 200.
            return reader.read(parser.getString());
        }
        if (handledType() == OptionalInt.class && parser.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            return OptionalInt.of(parser.getIntValue());
        }
        return inRange(_delegatee.deserialize(parser, context));
    }

    private @Nullable Object readString(JsonParser parser, DeserializationContext context) {
        String text = parser.getString();
        Class<?> type = handledType();
        // The mapper's settings say what blank text means, and whether a string may stand for a number at all.
        if (text.isBlank()
                || (type != UUID.class
                        && context.findCoercionAction(logicalType(), type, CoercionInputShape.String)
                                != CoercionAction.TryConvert)) {
            return _delegatee.deserialize(parser, context);
        }
        Object value = reader.read(text);
        if (type == Number.class) {
            return inRange(_delegatee.deserialize(parser, context));
        }
        return switch (value) {
            case Integer number when type == OptionalInt.class -> OptionalInt.of(number);
            case Long number when type == OptionalLong.class -> OptionalLong.of(number);
            case Double number when type == OptionalDouble.class -> OptionalDouble.of(number);
            default -> value;
        };
    }

    private static @Nullable Object inRange(@Nullable Object value) {
        if (value instanceof Number number) {
            Numbers.requireInRange(number);
        } else if (value instanceof OptionalDouble optional) {
            Numbers.requireInRange(optional.orElse(0));
        }
        return value;
    }
}
