package dev.weft.json;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import dev.weft.server.internal.values.EnumSpellings;
import dev.weft.server.internal.values.InvalidValueException;
import dev.weft.server.internal.values.ValueReader;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/** Reads an enum by the shared rules. What they do not find goes to Jackson, whose settings may have a use for it. */
final class EnumDeserializer extends DelegatingDeserializer {
    private final EnumSpellings<?> spellings;

    EnumDeserializer(ValueDeserializer<?> usual, EnumSpellings<?> spellings) {
        super(usual);
        this.spellings = spellings;
    }

    /** Whether the program has told Jackson how to spell the constants. Only those spellings are then read. */
    static boolean isCustomized(Class<?> type, DeserializationConfig config) {
        return config.findMixInClassFor(type) != null
                || config.getEnumNamingStrategy() != null
                || Stream.<AnnotatedElement[]>of(
                                new AnnotatedElement[] {type},
                                type.getDeclaredFields(),
                                type.getDeclaredMethods(),
                                type.getMethods())
                        .flatMap(Arrays::stream)
                        .flatMap(element -> Arrays.stream(element.getAnnotations()))
                        .anyMatch(
                                annotation -> annotation.annotationType().isAnnotationPresent(JacksonAnnotation.class));
    }

    static EnumSpellings<?> spellings(Class<?> type, DeserializationConfig config) {
        return config.isEnabled(EnumFeature.READ_ENUMS_USING_TO_STRING)
                ? EnumSpellings.toStringFirst(type)
                : EnumSpellings.namesFirst(type);
    }

    static @Nullable Object find(EnumSpellings<?> spellings, String text, DeserializationContext context) {
        Object exact = spellings.findExact(text);
        return exact != null || !context.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                ? exact
                : spellings.find(ValueReader.strip(text));
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
        return new EnumDeserializer(usual, spellings);
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        try {
            Object constant =
                    parser.hasToken(JsonToken.VALUE_STRING) ? find(spellings, parser.getString(), context) : null;
            return constant == null ? super.deserialize(parser, context) : constant;
        } catch (InvalidValueException e) {
            throw new RefusedValueException(parser, e.reason());
        }
    }
}
