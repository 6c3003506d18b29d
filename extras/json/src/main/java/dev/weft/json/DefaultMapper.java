package dev.weft.json;

import static tools.jackson.databind.cfg.CoercionAction.Fail;
import static tools.jackson.databind.cfg.CoercionInputShape.EmptyString;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.weft.server.internal.values.Numbers;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ValueNode;
import tools.jackson.databind.type.LogicalType;

/** The settings that {@link Json#mapper} describes. */
final class DefaultMapper {
    private DefaultMapper() {}

    static JsonMapper create() {
        return JsonMapper.builder()
                .annotationIntrospector(new RequiredComponents())
                .addModule(SharedReaders.module())
                .addModule(new PatchModule())
                .nodeFactory(new BoundedDecimals())
                .withCoercionConfig(Character.class, from -> from.setCoercion(CoercionInputShape.Integer, Fail))
                .withCoercionConfig(char.class, from -> from.setCoercion(CoercionInputShape.Integer, Fail))
                .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .withCoercionConfig(
                        LogicalType.Boolean,
                        from -> from.setCoercion(CoercionInputShape.Integer, Fail)
                                .setCoercion(EmptyString, Fail))
                .withCoercionConfig(LogicalType.Integer, from -> from.setCoercion(EmptyString, Fail))
                .withCoercionConfig(LogicalType.Float, from -> from.setCoercion(EmptyString, Fail))
                .build();
    }

    /** Gives the numbers of a tree the same bound on their exponent as any other decimal. */
    private static final class BoundedDecimals extends JsonNodeFactory {
        private static final long serialVersionUID = 1;

        @Override
        public ValueNode numberNode(@Nullable BigDecimal value) {
            return super.numberNode(value == null ? null : Numbers.requireInRange(value));
        }
    }

    /** Keeps null out of records, unless the component is optional or a {@link JsonSetter} says what to do with null. */
    private static final class RequiredComponents extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1;

        @Override
        public @Nullable Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
            return isRequired(member, config) ? Boolean.TRUE : super.hasRequiredMarker(config, member);
        }

        @Override
        public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated annotated) {
            JsonSetter.Value declared = super.findSetterInfo(config, annotated);
            return annotated instanceof AnnotatedMember member
                            && isRequired(member, config)
                            && member.getRawType() != JsonNode.class
                    ? declared.withValueNulls(Nulls.FAIL)
                    : declared;
        }

        private static boolean isRequired(AnnotatedMember member, MapperConfig<?> config) {
            JsonSetter setter = member.getAnnotation(JsonSetter.class);
            return member.getDeclaringClass().isRecord()
                    && !Nullability.isOptional(member.getRawType())
                    && (setter == null || setter.nulls() == Nulls.DEFAULT)
                    && !member.hasAnnotation(JsonAnySetter.class)
                    && !Nullability.isMarkedNullable(member)
                    && !Nullability.isLeftToKotlin(member, config)
                    && !isIgnored(member);
        }

        private static boolean isIgnored(AnnotatedMember member) {
            JsonProperty property = member.getAnnotation(JsonProperty.class);
            if (member.hasAnnotation(JsonIgnore.class)
                    || (property != null && property.access() == JsonProperty.Access.READ_ONLY)) {
                return true;
            }
            // JsonIgnore cannot stand on a parameter, so the constructor does not get it from the component.
            RecordComponent[] components = member.getDeclaringClass().getRecordComponents();
            return member instanceof AnnotatedParameter parameter
                    && parameter.getIndex() < components.length
                    && components[parameter.getIndex()].getAccessor().isAnnotationPresent(JsonIgnore.class);
        }
    }
}
