package dev.weft.web.forms;

import dev.weft.server.internal.values.CollisionGuard;
import dev.weft.server.internal.values.InvalidValueException;
import dev.weft.server.internal.values.ValueReader;
import dev.weft.server.internal.values.ValueReaders;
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
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One field of a {@link Form}. It is public so that tools can describe forms. */
public final class FormField {
    record Check(Class<?> type, Predicate<Object> rule, String message) {}

    record Options(String name, @Nullable String defaultValue, List<Check> checks, boolean otherFiles) {}

    private enum Count {
        ONE,
        OPTIONAL,
        LIST,
        SET
    }

    private static final Map<Class<?>, Count> CONTAINERS =
            Map.of(Optional.class, Count.OPTIONAL, List.class, Count.LIST, Set.class, Count.SET);

    /** The one reader whose text keeps the blanks around it. */
    private static final ValueReader<String> TEXT = new ValueReader<>(String.class, "text", text -> text, text -> text);

    private final Options options;
    private final Count count;
    private final Class<?> type;

    /** Is null for a file. */
    private final @Nullable ValueReader<?> reader;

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
        this.type = ValueReaders.boxed(plain);
        this.reader = readerOf(type, customTypes.get(type));
        if (reader == null && type != Upload.class) {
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
        return reader == null;
    }

    boolean takesOtherFiles() {
        return options.otherFiles();
    }

    /** Returns the value of the component, or throws an {@link InvalidValueException}. */
    Object decode(List<String> texts, List<Upload> files) {
        List<?> values = reader == null ? requireNoText(texts, files) : parse(reader, texts);
        if (type == Boolean.class && !isRepeated() && (count == Count.ONE || !values.isEmpty())) {
            // A hidden input may stand before a checkbox of the same name, to speak for it when it is unchecked.
            values = List.of(!values.isEmpty() && values.getLast().equals(true));
        }
        if (values.size() > 1 && !isRepeated()) {
            throw new InvalidValueException("must be sent only once");
        }
        if (values.isEmpty() && count == Count.ONE) {
            throw new InvalidValueException("is required");
        }
        for (Check check : options.checks()) {
            if (!values.stream().allMatch(check.rule())) {
                throw new InvalidValueException(check.message());
            }
        }
        return switch (count) {
            case ONE -> values.getFirst();
            case OPTIONAL -> values.stream().findFirst();
            case LIST -> List.copyOf(values);
            case SET -> {
                var set = new LinkedHashSet<Object>();
                CollisionGuard.addAll(set, values);
                yield Collections.unmodifiableSet(set);
            }
        };
    }

    /** Returns the texts that stand for the value of the component. */
    List<String> encode(@Nullable Object value) {
        if (reader == null || value == null) {
            return List.of();
        }
        Collection<?> values = switch (count) {
            case ONE -> List.of(value);
            case OPTIONAL -> ((Optional<?>) value).stream().toList();
            case LIST, SET -> (Collection<?>) value;
        };
        return values.stream().map(reader::format).toList();
    }

    private List<Object> parse(ValueReader<?> as, List<String> texts) {
        boolean keepsBlank = type == String.class && isRequired();
        var values = new ArrayList<Object>();
        for (String text : texts) {
            if (keepsBlank || !ValueReader.strip(text).isEmpty()) {
                values.add(read(as, text));
            }
        }
        if (values.isEmpty() && options.defaultValue() != null) {
            values.add(read(as, options.defaultValue()));
        }
        return values;
    }

    private static Object read(ValueReader<?> as, String text) {
        return as.equals(TEXT) ? text : as.read(text);
    }

    private static @Nullable ValueReader<?> readerOf(Class<?> type, @Nullable TextConverter<?> custom) {
        if (custom != null) {
            return readerOf(custom);
        }
        return type == String.class ? TEXT : ValueReaders.find(type);
    }

    private static <V> ValueReader<V> readerOf(TextConverter<V> converter) {
        Function<String, @Nullable V> parser = text -> converter.parse(text).orElse(null);
        return new ValueReader<>(converter.type(), converter.expected(), parser, converter::format);
    }

    private static List<Upload> requireNoText(List<String> texts, List<Upload> files) {
        if (!texts.stream().allMatch(String::isEmpty)) {
            throw new InvalidValueException("must be a file with a name, sent as multipart/form-data");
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
            } catch (InvalidValueException e) {
                throw new IllegalArgumentException("the default value of " + where + " " + e.reason(), e);
            }
        }
    }
}
