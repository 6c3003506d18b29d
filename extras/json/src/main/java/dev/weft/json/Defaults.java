package dev.weft.json;

import static tools.jackson.databind.cfg.CoercionAction.Fail;
import static tools.jackson.databind.cfg.CoercionInputShape.EmptyString;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.lang.reflect.RecordComponent;
import java.util.Optional;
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
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.LogicalType;

/** The settings that {@link Json#mapper} describes. */
final class Defaults {
    private Defaults() {}

    static JsonMapper mapper() {
        return JsonMapper.builder()
                .annotationIntrospector(new RequiredComponents())
                .addModule(new SimpleModule("weft").setDeserializerModifier(new ExactValues()))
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

    /** Also takes {@code OptionalInt} and its kin. */
    static boolean isOptional(Class<?> type) {
        return type.getName().startsWith(Optional.class.getName());
    }

    /** Keeps null out of records, unless a {@link JsonSetter} on the component says what to do with it. */
    private static final class RequiredComponents extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1;

        @Override
        public @Nullable Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
            return isRequired(member) ? Boolean.TRUE : super.hasRequiredMarker(config, member);
        }

        @Override
        public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated annotated) {
            return annotated instanceof AnnotatedMember member
                            && isRequired(member)
                            && member.getRawType() != JsonNode.class
                    ? JsonSetter.Value.forValueNulls(Nulls.FAIL)
                    : super.findSetterInfo(config, annotated);
        }

        private static boolean isRequired(AnnotatedMember member) {
            return member.getDeclaringClass().isRecord()
                    && !isOptional(member.getRawType())
                    && !member.hasAnnotation(JsonSetter.class)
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
