package dev.weft.json;

import com.fasterxml.jackson.annotation.Nulls;
import dev.weft.server.internal.values.CollisionGuard;
import dev.weft.server.internal.values.InvalidValueException;
import java.lang.reflect.Array;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.deser.jdk.CollectionDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/**
 * Reads a collection, an array or a map. It keeps null out unless the items may be null, reads the items of a primitive
 * array by the shared rules, and guards a set against hash collisions.
 */
final class ContainerDeserializer extends DelegatingDeserializer {
    private static final Set<Class<?>> HASH_SETS = Set.of(Set.class, HashSet.class, LinkedHashSet.class);

    private final JavaType type;
    private final @Nullable BeanProperty property;

    /** Reads an item of a primitive array, or all items of a set as a list. Is null for other containers. */
    private final @Nullable ValueDeserializer<?> items;

    ContainerDeserializer(JavaType type, ValueDeserializer<?> usual) {
        this(type, usual, null, null);
    }

    private ContainerDeserializer(
            JavaType type,
            ValueDeserializer<?> usual,
            @Nullable BeanProperty property,
            @Nullable ValueDeserializer<?> items) {
        super(usual);
        this.type = type;
        this.property = property;
        this.items = items;
    }

    /** Whether the parser is at the start of a container of that type, whose items have no deserializer of their own. */
    static boolean opens(JavaType type, JsonParser parser) {
        return type.isContainerType()
                && type.getContentType().getValueHandler() == null
                && parser.hasToken(type.isMapLikeType() ? JsonToken.START_OBJECT : JsonToken.START_ARRAY);
    }

    JavaType type() {
        return type;
    }

    @Nullable
    BeanProperty property() {
        return property;
    }

    boolean startsAt(JsonParser parser) {
        return SharedReaders.isJacksons(_delegatee)
                && opens(type, parser)
                && (property == null || property.getAnnotation(JsonDeserialize.class) == null);
    }

    boolean refusesNull() {
        return property != null && property.getMetadata().getContentNulls() == Nulls.FAIL;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
        return new ContainerDeserializer(type, usual, property, items);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty holder) {
        BeanProperty ruled = Nullability.withItemRule(type, holder, context.getConfig());
        JavaType item = type.getContentType();
        ValueDeserializer<?> own = null;
        if (SharedReaders.isJacksons(_delegatee)) {
            if (item.isPrimitive()
                    && !item.hasRawClass(char.class)
                    && ruled.getMetadata().getContentNulls() == Nulls.FAIL) {
                own = context.findContextualValueDeserializer(item, ruled);
            } else if (HASH_SETS.contains(type.getRawClass())
                    && !item.hasRawClass(String.class)
                    && !item.isEnumType()) {
                JavaType list = context.getTypeFactory()
                        .constructCollectionType(List.class, item)
                        .withContentType(item);
                own = context.findContextualValueDeserializer(list, holder);
            }
        }
        return new ContainerDeserializer(
                type, context.handleSecondaryContextualization(_delegatee, ruled, type), ruled, own);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
        if (items == null || !parser.hasToken(JsonToken.START_ARRAY)) {
            return _delegatee.deserialize(parser, context);
        }
        return type.isArrayType() ? readPrimitives(items, parser, context) : readSet(items, parser, context);
    }

    private Object readSet(ValueDeserializer<?> list, JsonParser parser, DeserializationContext context) {
        // Objects that refer to each other by id are filled in later, which only Jackson's own set can wait for.
        if (!(_delegatee instanceof CollectionDeserializer usual)
                || usual.getContentDeserializer().getObjectIdReader(context) != null) {
            return _delegatee.deserialize(parser, context);
        }
        Set<Object> set = type.hasRawClass(LinkedHashSet.class) ? new LinkedHashSet<>() : new HashSet<>();
        try {
            CollisionGuard.addAll(set, (List<?>) list.deserialize(parser, context));
        } catch (InvalidValueException e) {
            throw new RefusedValueException(parser, e.reason());
        }
        return set;
    }

    private Object readPrimitives(ValueDeserializer<?> item, JsonParser parser, DeserializationContext context) {
        int capacity = 8;
        Object array = Array.newInstance(type.getContentType().getRawClass(), capacity);
        int size = 0;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (size == capacity) {
                capacity *= 2;
                array = copy(array, size, capacity);
            }
            try {
                if (parser.hasToken(JsonToken.VALUE_NULL)) {
                    throw new RefusedValueException(parser, "must not be null");
                }
                store(array, size, item.deserialize(parser, context));
            } catch (JacksonException e) {
                throw e.prependPath(array, size);
            }
            size++;
        }
        return copy(array, size, size);
    }

    /** {@link Array#set} would do the same, but as a native call for each item. */
    private static void store(Object array, int index, Object value) {
        switch (array) {
            case int[] ints -> ints[index] = (Integer) value;
            case double[] doubles -> doubles[index] = (Double) value;
            case long[] longs -> longs[index] = (Long) value;
            case float[] floats -> floats[index] = (Float) value;
            case byte[] bytes -> bytes[index] = (Byte) value;
            case short[] shorts -> shorts[index] = (Short) value;
            default -> ((boolean[]) array)[index] = (Boolean) value;
        }
    }

    private static Object copy(Object array, int size, int capacity) {
        Object copy = Array.newInstance(array.getClass().getComponentType(), capacity);
        System.arraycopy(array, 0, copy, 0, size);
        return copy;
    }
}
