package dev.weft.json;

import static java.util.stream.Collectors.joining;

import dev.weft.server.HttpException;
import dev.weft.server.internal.values.InvalidValueException;
import dev.weft.server.internal.values.ValueReader;
import dev.weft.server.internal.values.ValueReaders;
import java.time.DateTimeException;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.JsonNodeException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Tells the client's faults from the program's, and puts the client's in words that show nothing of Java or Jackson. */
final class JsonErrors {
    /** Matches Jackson's notes on where the text came from. */
    private static final Pattern NOTES =
            Pattern.compile(" \\((not recognized as one since|start marker at|for \\w+ starting at).*|, from `[^`]*`");

    /** Matches the clause in which Jackson names one of its settings, and all that follows. */
    private static final Pattern ADVICE = Pattern.compile("(: | \\(|^)[^:(]*(`\\w+[.`]|Feature\\b).*");

    private static final Pattern MISSING_TYPE_TAG = Pattern.compile("missing type id property ('[^']*')");

    private JsonErrors() {}

    /**
     * Returns the errors that a failure stands for. There are none if the program is to blame.
     *
     * @param base the path of the value that was being read
     */
    static List<FieldError> describe(JacksonException e, String base, DeserializationContext context) {
        String path = base;
        for (var step : e.getPath()) {
            if (step.getPropertyName() != null) {
                path = FieldError.child(path, step.getPropertyName());
            } else if (step.getIndex() >= 0) {
                path += "[" + step.getIndex() + "]";
            }
        }
        if (e.getCause() instanceof JsonException own) {
            var errors = new ArrayList<FieldError>();
            for (var error : own.errors().entrySet()) {
                errors.add(FieldError.at(FieldError.child(path, error.getKey()), error.getValue(), null));
            }
            return errors;
        }
        String reason = reason(e, context);
        return reason == null
                ? List.of()
                : List.of(FieldError.at(isSyntaxError(e) ? "" : path, reason, e.getLocation()));
    }

    /** Whether the parser cannot go on after this failure. */
    static boolean isSyntaxError(JacksonException e) {
        return e instanceof StreamConstraintsException
                || (e instanceof StreamReadException && !(e instanceof InputCoercionException));
    }

    /** Returns what to throw for a failure that is no field error. A constructor may have chosen its own status. */
    static RuntimeException ofProgram(JacksonException e) {
        if (e.getCause() instanceof HttpException refusal) {
            return refusal;
        }
        return explainAccess(e);
    }

    /** Returns what was thrown, unless a module keeps a type from Jackson, whose own message does not say so. */
    static RuntimeException explainAccess(JacksonException e) {
        Class<?> type = e.getCause() instanceof IllegalAccessException ? inaccessibleType(e) : null;
        Module jackson = JsonNode.class.getModule();
        if (type == null || type.getModule().isOpen(type.getPackageName(), jackson)) {
            return e;
        }
        String line = "opens " + type.getPackageName() + (jackson.isNamed() ? " to " + jackson.getName() : "") + ";";
        return new IllegalStateException(
                "%s is out of reach: add '%s' to the module-info.java of %s"
                        .formatted(type.getName(), line, type.getModule().getName()),
                e);
    }

    static RuntimeException ofDecoder(RuntimeException e) {
        String reason = switch (e) {
            case IllegalArgumentException _, DateTimeException _ -> messageOf(e);
            case JsonNodeException mismatch ->
                FieldError.oneLine(mismatch.getOriginalMessage()
                        .replaceAll("Node of type `[^`]*`", "the value")
                        .replaceAll("'\\w+Node' method |( of )?`\\w+Node`", "")
                        .strip());
            default -> null;
        };
        return reason == null ? e : ofBody("is not valid: " + reason, e);
    }

    /** Returns a refusal of the body as a whole. The reason follows "The JSON". */
    static JsonException ofBody(String reason, Throwable cause) {
        return new JsonException(List.of(FieldError.at("", reason, null)), false, cause);
    }

    private static @Nullable Class<?> inaccessibleType(JacksonException e) {
        if (e instanceof ValueInstantiationException making) {
            return making.getType().getRawClass();
        }
        Object owner = e.getPath().isEmpty() ? null : e.getPath().getLast().from();
        return owner == null || owner instanceof Class<?> ? (Class<?>) owner : owner.getClass();
    }

    private static @Nullable String reason(JacksonException e, DeserializationContext context) {
        String original = Objects.requireNonNullElse(e.getOriginalMessage(), "");
        if (e.getCause() instanceof InvalidValueException refusal) {
            return refusal.reason();
        }
        return switch (e) {
            case RefusedValueException _ -> original;
            case InputCoercionException overflow -> expectation(overflow.getTargetType(), context);
            case StreamConstraintsException _ -> "passes a limit: " + withoutAdvice(original);
            case StreamReadException _ -> "is malformed: " + withoutAdvice(original);
            case InvalidDefinitionException _ -> null;
            case InvalidNullException _ ->
                e.processor() instanceof JsonParser parser && parser.hasToken(JsonToken.VALUE_STRING)
                        ? "must not be blank"
                        : "must not be null";
            case UnrecognizedPropertyException _ -> "is unknown";
            case InvalidTypeIdException _ -> {
                Matcher missing = MISSING_TYPE_TAG.matcher(original);
                yield missing.find()
                        ? "needs the field " + missing.group(1) + " to name its type"
                        : "does not name a known type";
            }
            case MismatchedInputException _ when original.startsWith("Missing required") -> "is required";
            case MismatchedInputException _ when original.startsWith("Cannot map `null`") -> "must not be null";
            case MismatchedInputException _
            when original.startsWith("Trailing token") -> "is malformed: more follows the value";
            case MismatchedInputException mismatch ->
                hasNoCreator(mismatch.getTargetType(), context) ? null : expectation(mismatch.getTargetType(), context);
            default ->
                e.getCause() instanceof IllegalArgumentException cause ? "is not valid: " + messageOf(cause) : null;
        };
    }

    /** Jackson blames the input for a class that no input could make. */
    private static boolean hasNoCreator(@Nullable Class<?> type, DeserializationContext context) {
        ValueInstantiator creators = type == null ? null : creatorsOf(type, context);
        return creators != null
                && !creators.canInstantiate()
                && !creators.canCreateFromBigDecimal()
                && !creators.canCreateFromBigInteger();
    }

    /** Whether the class is made from a plain value, by a {@code @JsonCreator}, and not from an object's fields. */
    private static boolean wrapsOneValue(Class<?> type, DeserializationContext context) {
        ValueInstantiator creators = creatorsOf(type, context);
        return creators != null && !creators.canCreateFromObjectWith() && !creators.canCreateUsingDefault();
    }

    /** Returns the ways in which Jackson can construct the class, or null if it does not read it as a bean. */
    private static @Nullable ValueInstantiator creatorsOf(Class<?> type, DeserializationContext context) {
        return context.findNonContextualValueDeserializer(context.constructType(type))
                        instanceof BeanDeserializerBase bean
                ? bean.getValueInstantiator()
                : null;
    }

    private static String withoutAdvice(String message) {
        String plain = NOTES.matcher(FieldError.oneLine(message)).replaceAll("");
        String rest = ADVICE.matcher(plain).replaceAll("").strip();
        return rest.isEmpty() ? "it is not standard JSON" : rest;
    }

    private static String expectation(@Nullable Class<?> target, DeserializationContext context) {
        Class<?> type = target == null ? Object.class : target;
        ValueReader<?> reader = ValueReaders.find(type);
        if (type.isEnum() && EnumDeserializer.isCustomized(type, context.getConfig())) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> Json.mapper().valueToTree(constant).asString(constant.toString()))
                    .collect(joining(", ", "must be one of ", ""));
        } else if (reader != null) {
            return "must be " + reader.expected();
        } else if (type == String.class) {
            return "must be a string";
        } else if (ValueReaders.boxed(type) == Character.class) {
            return "must be a string of one character";
        } else if (Number.class.isAssignableFrom(type)) {
            return "must be a number";
        } else if (TemporalAccessor.class.isAssignableFrom(type)
                || TemporalAmount.class.isAssignableFrom(type)
                || TimeFormats.isLegacy(type)) {
            return "must be a date or time in ISO 8601";
        } else if (Collection.class.isAssignableFrom(type) || (type.isArray() && type != byte[].class)) {
            return "must be an array";
        }
        return (type.isRecord() && !wrapsOneValue(type, context)) || Map.class.isAssignableFrom(type)
                ? "must be an object"
                : "has the wrong type or format";
    }

    private static String messageOf(Throwable refusal) {
        if (refusal instanceof NumberFormatException) {
            return "a number is malformed or out of range";
        }
        return FieldError.oneLine(Objects.requireNonNullElse(refusal.getMessage(), "it breaks a rule")
                .strip());
    }
}
