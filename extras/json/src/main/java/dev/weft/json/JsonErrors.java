package dev.weft.json;

import static java.util.stream.Collectors.joining;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.lang.invoke.MethodType;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.JsonNodeException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Tells the client's faults from the program's, and puts the first in words that show nothing of Java. */
final class JsonErrors {
    private static final int LONGEST_TEXT = 300;
    private static final Set<Class<?>> WHOLE =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

    /** Jackson's advice on its own settings, and its notes on where the text came from. */
    private static final Pattern ADVICE = Pattern.compile(
            ": enable `.*| \\((consider enabling|not recognized as one since|start marker at|for \\w+ starting at).*|, from `[^`]*`");

    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private JsonErrors() {}

    /** Returns a 400, or what was thrown if the client is not to blame. */
    static RuntimeException of(JacksonException e) {
        if (e.getCause() instanceof HttpException refusal) {
            return refusal;
        }
        String message = describe(e);
        return message == null ? ofProgram(e) : new HttpException(Status.BAD_REQUEST, message, e);
    }

    /** Returns what was thrown, unless a module keeps a type from Jackson, whose own message does not say so. */
    static RuntimeException ofProgram(JacksonException e) {
        Class<?> type = e.getCause() instanceof IllegalAccessException ? culprit(e) : null;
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

    private static @Nullable Class<?> culprit(JacksonException e) {
        if (e instanceof ValueInstantiationException making) {
            return making.getType().getRawClass();
        }
        Object owner = e.getPath().isEmpty() ? null : e.getPath().getLast().from();
        return owner == null || owner instanceof Class<?> ? (Class<?>) owner : owner.getClass();
    }

    static RuntimeException ofDecoder(RuntimeException e) {
        String reason = switch (e) {
            case IllegalArgumentException _, DateTimeException _ -> reason(e);
            case JsonNodeException misfit ->
                misfit.getOriginalMessage().replaceAll("'\\w+Node' method |( of )?`\\w+Node`", "");
            default -> null;
        };
        return reason == null
                ? e
                : new HttpException(Status.BAD_REQUEST, "The JSON is not valid: " + sentence(reason), e);
    }

    private static @Nullable String describe(JacksonException e) {
        String subject = subject(e) + place(e.getLocation());
        String original = Objects.requireNonNullElse(e.getOriginalMessage(), "");
        return switch (e) {
            case InputCoercionException _ -> subject + " is out of range.";
            case StreamConstraintsException _ ->
                "The JSON passes a limit: " + sentence(ADVICE.matcher(original).replaceAll(""));
            case StreamReadException _ -> malformed(e, ADVICE.matcher(original).replaceAll(""));
            case InvalidDefinitionException _ -> null;
            case InvalidNullException _ -> subject + " must not be null.";
            case UnrecognizedPropertyException _ -> subject + " is unknown.";
            case InvalidTypeIdException _ -> subject + " does not name a known type.";
            case MismatchedInputException _ when original.startsWith("Missing required") -> subject + " is required.";
            case MismatchedInputException _
            when original.startsWith("Trailing token") -> malformed(e, "more follows the value");
            case MismatchedInputException misfit -> subject + " " + expectation(misfit.getTargetType()) + ".";
            default ->
                e.getCause() instanceof IllegalArgumentException cause
                        ? subject + " is not valid: " + sentence(reason(cause))
                        : null;
        };
    }

    private static String malformed(JacksonException e, String reason) {
        return "The JSON" + place(e.getLocation()) + " is malformed: " + sentence(reason);
    }

    private static String subject(JacksonException e) {
        var path = new StringBuilder();
        for (var step : e.getPath()) {
            if (step.getPropertyName() != null) {
                path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
            } else if (step.getIndex() >= 0) {
                path.append('[').append(step.getIndex()).append(']');
            }
        }
        return path.isEmpty() ? "The JSON" : "The field '" + oneLine(path.toString()) + "'";
    }

    private static String place(@Nullable TokenStreamLocation location) {
        return location == null || location.getLineNr() < 1
                ? ""
                : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    private static String expectation(@Nullable Class<?> target) {
        Class<?> type = target == null
                ? Object.class
                : MethodType.methodType(target).wrap().returnType();
        String expected;
        if (type == String.class || type == Character.class) {
            expected = "a string";
        } else if (type == Boolean.class) {
            expected = "true or false";
        } else if (Number.class.isAssignableFrom(type)) {
            expected = WHOLE.contains(type) ? "a whole number" : "a number";
        } else if (type.isEnum()) {
            expected = Arrays.stream(type.getEnumConstants())
                    .map(constant -> Json.mapper().writeValueAsString(constant))
                    .collect(joining(", ", "one of ", ""));
        } else if (type == UUID.class) {
            expected = "a UUID";
        } else if (TemporalAccessor.class.isAssignableFrom(type) || TemporalAmount.class.isAssignableFrom(type)) {
            expected = "a date or time in ISO 8601";
        } else if (Collection.class.isAssignableFrom(type) || (type.isArray() && type != byte[].class)) {
            expected = "an array";
        } else if (type.isRecord() || Map.class.isAssignableFrom(type)) {
            expected = "an object";
        } else {
            return "has the wrong type or format";
        }
        return "must be " + expected;
    }

    private static String reason(Throwable refusal) {
        if (refusal instanceof NumberFormatException) {
            return "a number is malformed or out of range";
        }
        return Objects.requireNonNullElse(refusal.getMessage(), "it breaks a rule");
    }

    private static String sentence(String text) {
        String line = oneLine(text.strip());
        return line.endsWith(".") || line.endsWith("?") ? line : line + ".";
    }

    private static String oneLine(String text) {
        String start = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
        return CONTROL.matcher(start).replaceAll("_");
    }
}
