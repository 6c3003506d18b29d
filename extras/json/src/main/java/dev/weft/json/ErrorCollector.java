package dev.weft.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/**
 * Finds all bad fields of a body that Jackson has refused.
 *
 * <p>Jackson stops at the first error. So this class reads the body a second time, walks its objects and arrays itself,
 * and gives each other value to Jackson's deserializer for it. A good body never pays for this. The price is that the
 * constructors of a bad body's good parts run again.
 */
final class ErrorCollector {
    private static final int MAX_ERRORS = 100;

    /** Also bounds the failures that add no error, as when one bad field is sent a million times. */
    private static final int MAX_FAILURES = 2 * MAX_ERRORS;

    /** To run its constructor, a good object is read once more. Doing so only near the leaves keeps the cost linear. */
    private static final int MAX_HEIGHT_TO_CONSTRUCT = 3;

    private final ObjectReader reader;
    private final String text;
    private final JsonParser parser;
    private final DeserializationContext context;
    private final Map<String, FieldError> errors = new LinkedHashMap<>();
    private final IdentityHashMap<ValueDeserializer<?>, Boolean> plainBeans = new IdentityHashMap<>();
    private int failures;

    private ErrorCollector(ObjectReader reader, String text, JsonParser parser) {
        this.reader = reader;
        this.text = text;
        this.parser = parser;
        this.context = (DeserializationContext) parser.objectReadContext();
    }

    /** Returns a {@link JsonException}, or what was thrown if the client is not to blame. */
    static RuntimeException collect(ObjectReader reader, String text, JacksonException first) {
        try (JsonParser parser = reader.createParser(text)) {
            return new ErrorCollector(reader, text, parser).collect(first);
        }
    }

    private RuntimeException collect(JacksonException first) {
        List<FieldError> known = JsonErrors.describe(first, "", context);
        if (known.isEmpty()) {
            return JsonErrors.ofProgram(first);
        }
        if (!JsonErrors.isSyntaxError(first)) {
            try {
                parser.nextToken();
                check(context.findRootValueDeserializer(reader.getValueType()), null, "");
            } catch (JacksonException e) {
                add(JsonErrors.describe(e, "", context));
            }
        }
        add(known);
        return new JsonException(
                errors.values().stream().limit(MAX_ERRORS).toList(), errors.size() > MAX_ERRORS, first);
    }

    /** Checks the value at the current token and moves to its last token. Returns how many objects are nested in it. */
    private int check(ValueDeserializer<?> deserializer, @Nullable BeanProperty property, String path) {
        switch (deserializer) {
            case BeanDeserializer bean
            when parser.hasToken(JsonToken.START_OBJECT) && plainBeans.computeIfAbsent(bean, _ -> isPlain(bean)) -> {
                return checkBean(bean, path);
            }
            case ReferenceTypeDeserializer<?> reference
            when parser.currentToken().isStructStart()
                    && reference.getValueType().getReferencedType().getTypeHandler() == null -> {
                return check(
                        context.findContextualValueDeserializer(
                                reference.getValueType().getReferencedType(), property),
                        property,
                        path);
            }
            case ContainerDeserializer container
            when container.startsAt(parser) -> {
                return checkItems(container, container.property(), path);
            }
            default -> {
                Object builtIn = deserializer;
                if (builtIn instanceof ContainerDeserializerBase<?> container
                        && ContainerDeserializer.opens(container.getValueType(), parser)) {
                    return checkItems(new ContainerDeserializer(container.getValueType(), container), property, path);
                }
                attempt(path, () -> deserializer.deserialize(parser, context));
                return 0;
            }
        }
    }

    private int checkBean(BeanDeserializer bean, String path) {
        int start = (int) parser.currentTokenLocation().getCharOffset();
        int failuresBefore = failures;
        int height = 0;
        var seen = new HashSet<String>();
        while (hasRoom() && parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = parser.currentName();
            SettableBeanProperty property = bean.findProperty(PropertyName.construct(name));
            parser.nextToken();
            if (property == null) {
                parser.skipChildren();
                continue;
            }
            seen.add(property.getName());
            if (parser.currentToken().isStructStart() && !property.hasValueTypeDeserializer()) {
                height = Math.max(
                        height, check(property.getValueDeserializer(), property, FieldError.child(path, name)));
            } else {
                attempt(FieldError.child(path, name), () -> property.deserialize(parser, context));
            }
        }
        bean.creatorProperties().forEachRemaining(property -> {
            if (hasRoom()
                    && property.isRequired()
                    && property.getInjectableValueId() == null
                    && !seen.contains(property.getName())) {
                add(List.of(FieldError.at(
                        FieldError.child(path, property.getName()), "is required", parser.currentTokenLocation())));
            }
        });
        if (failures == failuresBefore && hasRoom() && height < MAX_HEIGHT_TO_CONSTRUCT && !path.isEmpty()) {
            construct(
                    bean,
                    text.substring(start, (int) parser.currentTokenLocation().getCharOffset() + 1),
                    path);
        }
        return height + 1;
    }

    private void construct(BeanDeserializer bean, String object, String path) {
        try (JsonParser again = reader.createParser(object)) {
            again.nextToken();
            bean.deserialize(again, (DeserializationContext) again.objectReadContext());
        } catch (JacksonException e) {
            // The location counts from the object's start, and would mislead.
            add(JsonErrors.describe(e, path, context).stream()
                    .map(error -> new FieldError(error.path(), error.reason(), ""))
                    .toList());
        }
    }

    private int checkItems(ContainerDeserializer container, @Nullable BeanProperty property, String path) {
        JavaType type = container.type();
        ValueDeserializer<?> items = context.findContextualValueDeserializer(type.getContentType(), property);
        TypeDeserializer subtypes = (TypeDeserializer) type.getContentType().getTypeHandler();
        int height = 0;
        for (int index = 0; hasRoom() && !parser.nextToken().isStructEnd(); index++) {
            String itemPath = type.isMapLikeType() ? checkKey(type, property, path) : path + "[" + index + "]";
            if (parser.hasToken(JsonToken.VALUE_NULL)) {
                if (container.refusesNull()) {
                    add(List.of(FieldError.at(itemPath, "must not be null", parser.currentTokenLocation())));
                }
            } else if (subtypes != null) {
                attempt(itemPath, () -> items.deserializeWithType(parser, context, subtypes));
            } else {
                height = Math.max(height, check(items, property, itemPath));
            }
        }
        return height;
    }

    /** Checks a map's key and moves to its value. Returns the value's path. */
    private String checkKey(JavaType map, @Nullable BeanProperty property, String path) {
        String key = parser.currentName();
        String itemPath = FieldError.child(path, key);
        if (!map.getKeyType().hasRawClass(String.class) && map.getKeyType().getValueHandler() == null) {
            attempt(
                    path,
                    () -> context.findKeyDeserializer(map.getKeyType(), property)
                            .deserializeKey(key, context));
        }
        parser.nextToken();
        return itemPath;
    }

    /** Runs a deserializer. If it refuses the value, this notes why, and skips the rest of the value. */
    private void attempt(String path, Supplier<?> read) {
        int depth = parser.streamReadContext().getNestingDepth()
                - (parser.currentToken().isStructStart() ? 1 : 0);
        try {
            var _ = read.get();
            return;
        } catch (JacksonException e) {
            if (JsonErrors.isSyntaxError(e)) {
                throw e;
            }
            add(JsonErrors.describe(e, path, context));
        } catch (RuntimeException e) {
            add(JsonErrors.describe(DatabindException.from(parser, "refused", e), path, context));
        }
        while (parser.streamReadContext().getNestingDepth() > depth && parser.nextToken() != null) {
            parser.skipChildren();
        }
        if (parser.streamReadContext().getNestingDepth() < depth) {
            // The deserializer has read past its value, so any further path would be wrong.
            failures = MAX_FAILURES;
        }
    }

    private void add(List<FieldError> found) {
        failures++;
        found.forEach(error -> errors.putIfAbsent(error.path(), error));
    }

    private boolean hasRoom() {
        return errors.size() <= MAX_ERRORS && failures < MAX_FAILURES;
    }

    /** Whether each property of the class stands for one name of the object, so that it can be checked alone. */
    private boolean isPlain(BeanDeserializer bean) {
        var properties = new ArrayList<SettableBeanProperty>();
        bean.properties().forEachRemaining(properties::add);
        bean.creatorProperties().forEachRemaining(properties::add);
        ValueInstantiator creators = bean.getValueInstantiator();
        return (creators.canCreateFromObjectWith() || creators.canCreateUsingDefault())
                && !creators.canCreateUsingDelegate()
                && bean.getObjectIdReader(context) == null
                && properties.stream().noneMatch(ErrorCollector::spansSeveralNames);
    }

    private static boolean spansSeveralNames(SettableBeanProperty property) {
        return property.getAnnotation(JsonUnwrapped.class) != null
                || (property.hasValueTypeDeserializer()
                        && property.getValueTypeDeserializer().getTypeInclusion() == JsonTypeInfo.As.EXTERNAL_PROPERTY);
    }
}
