package dev.weft.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/**
 * Keeps null out of a collection, an array or a map, unless its items can stand for one.
 *
 * <p>Jackson takes that rule from the property that holds the container, or else from one setting for all types. So each
 * container, also a nested one or the whole body, is given a property with the rule for its own items.
 */
final class NoNullItems extends DelegatingDeserializer {
    private final JavaType type;

    NoNullItems(JavaType type, ValueDeserializer<?> usual) {
        super(usual);
        this.type = type;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
        return new NoNullItems(type, usual);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        return context.handleSecondaryContextualization(_delegatee, withRule(property), type);
    }

    private BeanProperty withRule(@Nullable BeanProperty property) {
        JavaType item = type.getContentType();
        Nulls rule = item.isJavaLangObject()
                        || item.isTypeOrSubTypeOf(JsonNode.class)
                        || Defaults.isOptional(item.getRawClass())
                ? Nulls.SET
                : Nulls.FAIL;
        if (property == null) {
            return new BeanProperty.Std(
                    PropertyName.NO_NAME, type, null, null, PropertyMetadata.STD_OPTIONAL.withNulls(null, rule));
        }
        JsonSetter own = property.getAnnotation(JsonSetter.class);
        if (own != null && own.contentNulls() != Nulls.DEFAULT) {
            return property;
        }
        PropertyMetadata metadata = property.getMetadata();
        return new BeanProperty.Std(
                property.getFullName(),
                property.getType(),
                property.getWrapperName(),
                property.getMember(),
                metadata.withNulls(metadata.getValueNulls(), rule));
    }
}
