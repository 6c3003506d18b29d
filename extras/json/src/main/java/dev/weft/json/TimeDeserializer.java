package dev.weft.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.weft.server.internal.values.InvalidValueException;
import dev.weft.server.internal.values.Times;
import dev.weft.server.internal.values.ValueReader;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;

/** Reads a date, a time or a duration by the shared rules, unless the program has given it a format of its own. */
final class TimeDeserializer extends DelegatingDeserializer {
    /** Is null for a {@code Date} or a {@code Calendar}. */
    private final @Nullable ValueReader<?> reader;

    private final JsonFormat.Value format;
    private final @Nullable DateTimeFormatter pattern;

    TimeDeserializer(
            ValueDeserializer<?> usual,
            @Nullable ValueReader<?> reader,
            JsonFormat.Value format,
            @Nullable DateTimeFormatter pattern) {
        super(usual);
        this.reader = reader;
        this.format = format;
        this.pattern = pattern;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
        return new TimeDeserializer(usual, reader, format, pattern);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        JsonFormat.Value own = findFormatOverrides(context, property, handledType());
        ValueDeserializer<?> usual = _delegatee.createContextual(context, property);
        if (handledType() == Duration.class && own.hasPattern()) {
            // A duration's pattern names the unit of a number.
            return usual;
        }
        boolean hasPattern = own.hasPattern() && reader != null;
        return new TimeDeserializer(usual, reader, own, hasPattern ? TimeFormats.formatter(own, context) : null);
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        try {
            if (reader != null && parser.hasToken(JsonToken.START_ARRAY)) {
                return readArray(reader, parser, context);
            }
            boolean isText = parser.hasToken(JsonToken.VALUE_STRING)
                    && !parser.getString().isBlank();
            boolean isNumber = parser.currentToken().isNumeric();
            if (!isText && !isNumber) {
                return super.deserialize(parser, context);
            }
            if (takesNumbers(context) && (isNumber || TimeFormats.isNumber(parser.getString()))) {
                return readNumber(parser, context);
            }
            return format.hasPattern() ? readByPattern(parser, context) : readIso(parser, context);
        } catch (InvalidValueException e) {
            throw new RefusedValueException(parser, e.reason());
        } catch (DateTimeException | ArithmeticException e) {
            throw new RefusedValueException(parser, Times.doesNotExist().reason());
        }
    }

    /** Jackson can write a time as an array of its parts. It would read an empty one as null. */
    private Object readArray(ValueReader<?> ofText, JsonParser parser, DeserializationContext context) {
        try {
            Object value = super.deserialize(parser, context);
            if (value != null) {
                return value;
            }
        } catch (MismatchedInputException | InputCoercionException _) {
            // Jackson's message is about one of the parts, so it is replaced.
        }
        throw new InvalidValueException("must be " + ofText.expected());
    }

    /** Jackson would let a number wrap around that does not fit a long. */
    private Object readNumber(JsonParser parser, DeserializationContext context) {
        if (Math.abs(Double.parseDouble(parser.getString())) > (double) Long.MAX_VALUE) {
            throw Times.doesNotExist();
        }
        return super.deserialize(parser, context);
    }

    private Object readIso(JsonParser parser, DeserializationContext context) {
        if (reader == null) {
            Instant instant = TimeFormats.checkLegacy(parser.getString(), format, context);
            return instant != null && handledType() == Date.class
                    ? Date.from(instant)
                    : super.deserialize(parser, context);
        }
        Object value = reader.read(parser.getString());
        boolean adjustsZone = (value instanceof OffsetDateTime || value instanceof ZonedDateTime)
                && Objects.requireNonNullElse(
                        format.getFeature(JsonFormat.Feature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE),
                        context.isEnabled(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE));
        boolean truncates = context.isEnabled(DateTimeFeature.TRUNCATE_TO_MSECS_ON_READ);
        return adjustsZone || truncates ? super.deserialize(parser, context) : value;
    }

    private Object readByPattern(JsonParser parser, DeserializationContext context) {
        String text = parser.getString().trim();
        if (parser.currentToken().isNumeric() && (reader != null || !TimeFormats.isMilliseconds(text))) {
            throw TimeFormats.mismatch(format);
        }
        if (parser.hasToken(JsonToken.VALUE_STRING) && !Boolean.TRUE.equals(format.getLenient())) {
            if (pattern == null) {
                TimeFormats.checkLegacyPattern(text, format, context);
            } else {
                TimeFormats.checkDayExists(text, pattern);
            }
        }
        try {
            return super.deserialize(parser, context);
        } catch (DatabindException e) {
            throw TimeFormats.mismatch(format);
        }
    }

    /** A number does not say whether it counts days, seconds or milliseconds, unless the program has. */
    private boolean takesNumbers(DeserializationContext context) {
        return format.getShape().isNumeric()
                || context.isEnabled(
                        handledType() == Duration.class
                                ? DateTimeFeature.WRITE_DURATIONS_AS_TIMESTAMPS
                                : DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS);
    }
}
