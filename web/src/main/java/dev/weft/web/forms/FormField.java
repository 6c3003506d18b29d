package dev.weft.web.forms;

import dev.weft.web.routing.TextConverter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One field of a {@link Form}. It is public so that tools can describe forms. */
public final class FormField {
    record Check(Class<?> type, Predicate<Object> rule, String message) {}

    record Options(String name, @Nullable String defaultValue, List<Check> checks, boolean otherFiles) {}

    /** Says what is wrong with a field, in words that follow its name. */
    static final class Invalid extends Exception {
        private static final long serialVersionUID = 1;
        private final String reason;

        Invalid(String reason) {
            super(reason, null, false, false);
            this.reason = reason;
        }

        String reason() {
            return reason;
        }
    }

    private enum Count {
        ONE,
        OPTIONAL,
        LIST,
        SET
    }

    private static final Map<Class<?>, Count> CONTAINERS =
            Map.of(Optional.class, Count.OPTIONAL, List.class, Count.LIST, Set.class, Count.SET);

    private final Options options;
    private final Count count;
    private final Class<?> type;

    /** Null for files. */
    private final @Nullable TextConverter<?> converter;

    FormField(RecordComponent component, Options options, Map<Class<?>, TextConverter<?>> customTypes) {
        String where = component.getDeclaringRecord().getName() + "." + component.getName();
        this.options = options;
        this.count = CONTAINERS.getOrDefault(component.getType(), Count.ONE);
        Type element = count != Count.ONE && component.getGenericType() instanceof ParameterizedType container
                ? container.getActualTypeArguments()[0]
                : component.getType();
        if (!(element instanceof Class<?> plain)) {
            throw new IllegalArgumentException(where + " must hold a plain class, unlike " + element.getTypeName());
        }
        this.type = Form.boxed(plain);
        this.converter = customTypes.getOrDefault(type, KnownTypes.converter(type));
        if (converter == null && type != Upload.class) {
            throw new IllegalArgumentException(where + " has the type " + plain.getTypeName()
                    + ": say how to read it with Form.builder(...).converter(...)");
        }
        verifyOptions(where);
    }

    /** Returns the name that a client sends. */
    public String name() {
        return options.name();
    }

    /** Returns the type of one value: never a primitive, an {@code Optional} or a collection. */
    public Class<?> type() {
        return type;
    }

    /** Whether a request without this field is refused. */
    public boolean isRequired() {
        return count == Count.ONE && type != Boolean.class && options.defaultValue() == null;
    }

    /** Whether the field may have many values. */
    public boolean isRepeated() {
        return count == Count.LIST || count == Count.SET;
    }

    public Optional<String> defaultValue() {
        return Optional.ofNullable(options.defaultValue());
    }

    boolean isFile() {
        return converter == null;
    }

    boolean takesOtherFiles() {
        return options.otherFiles();
    }

    /** Returns the value of the component. */
    Object decode(List<String> texts, List<Upload> files) throws Invalid {
        List<?> values = converter == null ? filesAlone(texts, files) : parse(converter, texts);
        if (type == Boolean.class && !isRepeated() && (count == Count.ONE || !values.isEmpty())) {
            // A hidden input may stand before a checkbox of the same name, to speak for it when it is unchecked.
            values = List.of(!values.isEmpty() && values.getLast().equals(true));
        }
        if (values.size() > 1 && !isRepeated()) {
            throw new Invalid("must be sent only once");
        }
        if (values.isEmpty() && count == Count.ONE) {
            throw new Invalid("is required");
        }
        for (Check check : options.checks()) {
            if (!values.stream().allMatch(check.rule())) {
                throw new Invalid(check.message());
            }
        }
        return switch (count) {
            case ONE -> values.getFirst();
            case OPTIONAL -> values.stream().findFirst();
            case LIST -> List.copyOf(values);
            case SET -> Collections.unmodifiableSet(new LinkedHashSet<>(values));
        };
    }

    /** Returns the texts that stand for the value of the component. */
    List<String> encode(@Nullable Object value) {
        if (converter == null || value == null) {
            return List.of();
        }
        Collection<?> values = switch (count) {
            case ONE -> List.of(value);
            case OPTIONAL -> ((Optional<?>) value).stream().toList();
            case LIST, SET -> (Collection<?>) value;
        };
        return format(converter, values);
    }

    private List<Object> parse(TextConverter<?> as, List<String> texts) throws Invalid {
        boolean keepsBlank = type == String.class && isRequired();
        var values = new ArrayList<Object>();
        for (String text : texts) {
            if (keepsBlank || !trim(text).isEmpty()) {
                values.add(read(as, text));
            }
        }
        if (values.isEmpty() && options.defaultValue() != null) {
            values.add(read(as, options.defaultValue()));
        }
        return values;
    }

    private static Object read(TextConverter<?> as, String text) throws Invalid {
        return as.parse(as == KnownTypes.STRING ? text : trim(text))
                .orElseThrow(() -> new Invalid("must be " + as.expected()));
    }

    private static <V> List<String> format(TextConverter<V> as, Collection<?> values) {
        return values.stream().map(as.type()::cast).map(as::format).toList();
    }

    /** Also drops the no-break spaces that come along when a value is pasted. */
    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private static List<Upload> filesAlone(List<String> texts, List<Upload> files) throws Invalid {
        if (!texts.stream().allMatch(String::isEmpty)) {
            throw new Invalid("must be a file with a name, sent as multipart/form-data");
        }
        return files;
    }

    private void verifyOptions(String where) {
        for (Check check : options.checks()) {
            if (!check.type().isAssignableFrom(type)) {
                throw new IllegalArgumentException("a check of " + where + " takes "
                        + check.type().getName() + ", but its values are " + type.getName());
            }
        }
        if (options.otherFiles() && !(isFile() && isRepeated())) {
            throw new IllegalArgumentException(where + " must be a List<Upload> to take other files");
        }
        if (options.defaultValue() != null) {
            try {
                decode(isFile() ? List.of(Objects.requireNonNull(options.defaultValue())) : List.of(), List.of());
            } catch (Invalid e) {
                throw new IllegalArgumentException("the default value of " + where + " " + e.reason(), e);
            }
        }
    }
}
