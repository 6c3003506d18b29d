package dev.weft.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.type.TypeFactory;

/** Finds out from a declaration whether a property or an item may be null. */
final class Nullability {
    private Nullability() {}

    /** Whether the type has a value of its own for null: {@code Optional}, {@code OptionalInt} and so on, or a patch. */
    static boolean isOptional(Class<?> type) {
        return type == Patch.class || type.getName().startsWith(Optional.class.getName());
    }

    static boolean isMarkedNullable(AnnotatedMember member) {
        return isMarked(declaredType(member));
    }

    /** Whether Kotlin compiled the member and Jackson's Kotlin module is there to read its nullability. */
    static boolean isLeftToKotlin(AnnotatedMember member, MapperConfig<?> config) {
        return Arrays.stream(member.getDeclaringClass().getAnnotations())
                        .anyMatch(annotation ->
                                annotation.annotationType().getName().equals("kotlin.Metadata"))
                && config.getAnnotationIntrospector().allIntrospectors().stream()
                        .anyMatch(each -> each.getClass().getName().startsWith("tools.jackson.module.kotlin."));
    }

    /**
     * Returns a property that says whether the container's items may be null. Jackson takes that rule from the property
     * that holds the container, so each container, also a nested one or the whole body, is given a property of its own.
     */
    static BeanProperty withItemRule(JavaType container, @Nullable BeanProperty holder, MapperConfig<?> config) {
        JavaType item = container.getContentType();
        boolean standsForNull =
                item.isJavaLangObject() || item.isTypeOrSubTypeOf(JsonNode.class) || isOptional(item.getRawClass());
        if (holder == null) {
            return new ItemProperty(
                    new BeanProperty.Std(PropertyName.NO_NAME, container, null, null, PropertyMetadata.STD_OPTIONAL),
                    standsForNull,
                    null);
        }
        JsonSetter own = holder.getAnnotation(JsonSetter.class);
        if (own != null && own.contentNulls() != Nulls.DEFAULT) {
            return holder;
        }
        if (holder instanceof ItemProperty outer) {
            AnnotatedType declared = itemOf(outer.declaredItem);
            return new ItemProperty(holder, standsForNull || isMarked(declared), declared);
        }
        AnnotatedMember member = holder.getMember();
        if (member != null && !item.isPrimitive() && isLeftToKotlin(member, config)) {
            return new ItemProperty(holder, holder.getMetadata().getContentNulls() != Nulls.FAIL, null);
        }
        AnnotatedType declared = member == null ? null : itemOf(declaredType(member));
        return new ItemProperty(holder, standsForNull || isMarked(declared), declared);
    }

    private static boolean isMarked(@Nullable AnnotatedType type) {
        return type != null
                && Arrays.stream(type.getAnnotations())
                        .anyMatch(annotation ->
                                annotation.annotationType().getSimpleName().equals("Nullable"));
    }

    private static @Nullable AnnotatedType declaredType(AnnotatedMember member) {
        if (member instanceof AnnotatedParameter parameter && parameter.getMember() instanceof Executable owner) {
            AnnotatedType[] types = owner.getAnnotatedParameterTypes();
            int index = parameter.getIndex();
            // A record's constructor may be written out, and then lacks the annotations of the components.
            RecordComponent[] components = owner.getDeclaringClass().getRecordComponents();
            if (components != null
                    && Arrays.equals(
                            owner.getParameterTypes(),
                            Arrays.stream(components)
                                    .map(RecordComponent::getType)
                                    .toArray())) {
                return components[index].getAnnotatedType();
            }
            return index < types.length ? types[index] : null;
        }
        return switch (member.getMember()) {
            case Field field -> field.getAnnotatedType();
            case Method method ->
                method.getParameterCount() == 1
                        ? method.getAnnotatedParameterTypes()[0]
                        : method.getAnnotatedReturnType();
            case null, default -> null;
        };
    }

    /** Returns the declared type of a container's items. It looks through an {@code Optional} or a patch. */
    private static @Nullable AnnotatedType itemOf(@Nullable AnnotatedType container) {
        if (container instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            AnnotatedType last = arguments.length == 0 ? null : arguments[arguments.length - 1];
            return isOptional(TypeFactory.rawClass(generic.getType())) ? itemOf(last) : last;
        }
        return container instanceof AnnotatedArrayType array ? array.getAnnotatedGenericComponentType() : null;
    }

    private static final class ItemProperty extends BeanProperty.Std {
        private static final long serialVersionUID = 1;

        private final transient @Nullable AnnotatedType declaredItem;

        ItemProperty(BeanProperty holder, boolean nullable, @Nullable AnnotatedType declaredItem) {
            super(
                    holder.getFullName(),
                    holder.getType(),
                    holder.getWrapperName(),
                    holder.getMember(),
                    holder.getMetadata()
                            .withNulls(holder.getMetadata().getValueNulls(), nullable ? Nulls.SET : Nulls.FAIL));
            this.declaredItem = declaredItem;
        }
    }
}
