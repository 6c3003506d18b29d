package dev.weft.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.Duration;
import java.time.Year;
import java.time.temporal.Temporal;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.type.ArrayType;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;

/** Refuses what Jackson would read as another value or as a null item, where it has no setting for that. */
final class ExactValues extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1;
    private static final Set<Class<?>> BOUNDED =
            Set.of(byte.class, Byte.class, float.class, Float.class, double.class, Double.class);

    @Override
    public ValueDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
        // A program's own deserializer says for itself what it takes.
        if (!usual.getClass().getName().startsWith("tools.jackson.")) {
            return usual;
        }
        Class<?> type = bean.getBeanClass();
        if (BOUNDED.contains(type)) {
            return new InRange(usual);
        }
        boolean time = type == Duration.class || (Temporal.class.isAssignableFrom(type) && type != Year.class);
        return time ? new IsoTime(usual) : usual;
    }

    @Override
    public ValueDeserializer<?> modifyCollectionDeserializer(
            DeserializationConfig config,
            CollectionType type,
            BeanDescription.Supplier bean,
            ValueDeserializer<?> usual) {
        return new NoNullItems(type, usual);
    }

    @Override
    public ValueDeserializer<?> modifyArrayDeserializer(
            DeserializationConfig config, ArrayType type, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
        return new NoNullItems(type, usual);
    }

    @Override
    public ValueDeserializer<?> modifyMapDeserializer(
            DeserializationConfig config, MapType type, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
        return new NoNullItems(type, usual);
    }

    /** Jackson makes -56 of the byte 200, and infinity of 1e999. */
    private static final class InRange extends DelegatingDeserializer {
        InRange(ValueDeserializer<?> usual) {
            super(usual);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
            return new InRange(usual);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            Object value = super.deserialize(parser, context);
            boolean changed = value instanceof Byte small
                    ? small < 0 && !parser.getString().contains("-")
                    : value instanceof Number number && !Double.isFinite(number.doubleValue());
            if (changed) {
                throw new InputCoercionException(parser, "out of range", parser.currentToken(), handledType());
            }
            return value;
        }
    }

    /** A number does not say whether it counts days, seconds or milliseconds, unless the program has. */
    private static final class IsoTime extends DelegatingDeserializer {
        IsoTime(ValueDeserializer<?> usual) {
            super(usual);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
            return new IsoTime(usual);
        }

        @Override
        public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
            JsonFormat.Value format = findFormatOverrides(context, property, handledType());
            return format.getShape().isNumeric() || format.hasPattern()
                    ? _delegatee.createContextual(context, property)
                    : super.createContextual(context, property);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            DateTimeFeature asNumbers = handledType() == Duration.class
                    ? DateTimeFeature.WRITE_DURATIONS_AS_TIMESTAMPS
                    : DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS;
            return parser.currentToken().isNumeric() && !context.isEnabled(asNumbers)
                    ? context.handleUnexpectedToken(handledType(), parser)
                    : super.deserialize(parser, context);
        }
    }
}
