package dev.weft.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.weft.server.internal.values.ValueReader;
import dev.weft.server.internal.values.ValueReaders;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.ext.jdk8.OptionalDoubleDeserializer;
import tools.jackson.databind.ext.jdk8.OptionalIntDeserializer;
import tools.jackson.databind.ext.jdk8.OptionalLongDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.ArrayType;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;

/** Puts Weft's readers in front of Jackson's, which would read some values as others and has no setting against that. */
final class SharedReaders extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1;

    /** Jackson does not let a modifier wrap its deserializers of {@code OptionalInt} and the like, so this replaces them. */
    static SimpleModule module() {
        return new SimpleModule("weft")
                .setDeserializerModifier(new SharedReaders())
                .addDeserializer(OptionalInt.class, scalar(new OptionalIntDeserializer(), Integer.class))
                .addDeserializer(OptionalLong.class, scalar(new OptionalLongDeserializer(), Long.class))
                .addDeserializer(OptionalDouble.class, scalar(new OptionalDoubleDeserializer(), Double.class));
    }

    @SuppressWarnings("unchecked") // The wrapper returns the same type as the deserializer inside it.
    private static <T> ValueDeserializer<T> scalar(ValueDeserializer<T> usual, Class<?> content) {
        return (ValueDeserializer<T>) (ValueDeserializer<?>)
                new ScalarDeserializer(usual, Objects.requireNonNull(ValueReaders.find(content)));
    }

    @Override
    public ValueDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
        Class<?> type = bean.getBeanClass();
        if (!isJacksons(usual) || type.isEnum()) {
            return usual;
        }
        if (TimeFormats.isLegacy(type)) {
            return new TimeDeserializer(usual, null, JsonFormat.Value.empty(), null);
        }
        ValueReader<?> reader = type == Number.class ? ValueReaders.find(Double.class) : ValueReaders.find(type);
        if (reader == null) {
            ValueReader<?> own = JsonOnlyReaders.find(type);
            return own == null ? usual : new ScalarDeserializer(usual, own);
        }
        return type == Duration.class || Temporal.class.isAssignableFrom(type)
                ? new TimeDeserializer(usual, reader, JsonFormat.Value.empty(), null)
                : new ScalarDeserializer(usual, reader);
    }

    @Override
    public ValueDeserializer<?> modifyEnumDeserializer(
            DeserializationConfig config, JavaType type, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
        return !isJacksons(usual) || EnumDeserializer.isCustomized(type.getRawClass(), config)
                ? usual
                : new EnumDeserializer(usual, EnumDeserializer.spellings(type.getRawClass(), config));
    }

    @Override
    public ValueDeserializer<?> modifyCollectionDeserializer(
            DeserializationConfig config,
            CollectionType type,
            BeanDescription.Supplier bean,
            ValueDeserializer<?> usual) {
        return new ContainerDeserializer(type, usual);
    }

    @Override
    public ValueDeserializer<?> modifyArrayDeserializer(
            DeserializationConfig config, ArrayType type, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
        return new ContainerDeserializer(type, usual);
    }

    @Override
    public ValueDeserializer<?> modifyMapDeserializer(
            DeserializationConfig config, MapType type, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
        return new ContainerDeserializer(type, usual);
    }

    @Override
    public KeyDeserializer modifyKeyDeserializer(DeserializationConfig config, JavaType type, KeyDeserializer usual) {
        Class<?> raw = type.getRawClass();
        if (!isJacksons(usual) || (raw.isEnum() && EnumDeserializer.isCustomized(raw, config))) {
            return usual;
        }
        return TimeFormats.isLegacy(raw) || ValueReaders.find(raw) != null
                ? new MapKeyDeserializer(raw, usual, config)
                : usual;
    }

    /** A program's own deserializer decides for itself what it takes. */
    static boolean isJacksons(Object deserializer) {
        return deserializer.getClass().getName().startsWith("tools.jackson.");
    }
}
