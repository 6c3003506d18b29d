package dev.weft.web.forms;

import dev.weft.protocol.Parameters;
import dev.weft.server.internal.values.ValueReaders;
import dev.weft.web.routing.TextConverter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How the fields of a query or a form make a record, and back. Immutable, and costly to build, so keep it in a constant.
 *
 * {@snippet :
 * record Search(String q, Optional<Integer> page, List<Color> color, boolean exact) {}
 *
 * Form<Search> form = Form.of(Search.class);
 * Handler handler = form.query().then((request, search) -> Response.text(search.q()));
 * }
 *
 * <p>Each component is a field of that name, and other fields are ignored. A component may be a string, a number, a
 * boolean, an enum, a UUID, an ISO date or time, an {@link Upload} or a {@linkplain Builder#converter type of your own}; or an
 * {@code Optional}, a {@code List} or a {@code Set} of one. A blank value counts as absent, except for a plain string.
 * An absent boolean is false, as an unchecked box is.
 *
 * <p>The record's constructor runs once all fields are good. It may throw a {@link FormException}, or an {@link
 * IllegalArgumentException} whose message the client will see.
 *
 * <p>On the module path, the record must be public in an exported package, or its module must say {@code opens
 * its.package to dev.weft.web}.
 *
 * @param <T> the type of the record
 */
public final class Form<T> {
    private static final Form<Parameters> UNTYPED = new Form<>(new Shape.Untyped());

    private final Shape<T> shape;

    private Form(Shape<T> shape) {
        this.shape = shape;
    }

    /** Returns the form of a record that needs no {@linkplain #builder options}. */
    public static <T extends Record> Form<T> of(Class<T> type) {
        return builder(type).build();
    }

    public static <T extends Record> Builder<T> builder(Class<T> type) {
        return new Builder<>(type);
    }

    /** Returns the form that takes any text fields, as they are and in order, and no files. */
    public static Form<Parameters> untyped() {
        return UNTYPED;
    }

    /** Returns an extractor of this form from the query. */
    public FormQuery<T> query() {
        return new FormQuery<>(this);
    }

    /** Returns an extractor of this form from a URL-encoded or multipart body. It saves no file. */
    public FormBody<T> body() {
        if (hasFiles()) {
            throw new IllegalStateException(
                    type().getName() + " has an Upload: use body(destination) to say where it goes");
        }
        return new FormBody<>(this, null);
    }

    /** Returns an extractor that also saves the files of the record's {@link Upload} components. */
    public FormBody<T> body(Upload.Destination destination) {
        if (!hasFiles()) {
            throw new IllegalStateException(type().getName() + " has no Upload component, so no file would be saved");
        }
        return new FormBody<>(this, destination);
    }

    /**
     * Makes the record.
     *
     * @throws FormException with all that is wrong
     */
    public T decode(Parameters fields) {
        return shape.decode(fields, List.of(), List.of());
    }

    /** Returns the fields that {@link #decode} reads back, without files. Their {@code toString} is a query. */
    public Parameters encode(T value) {
        return shape.encode(value);
    }

    public Class<T> type() {
        return shape.type();
    }

    /** Describes the fields, in the order of the components. */
    public List<FormField> fields() {
        return shape.fields();
    }

    Shape<T> shape() {
        return shape;
    }

    boolean hasFiles() {
        return fields().stream().anyMatch(FormField::isFile);
    }

    /**
     * Gathers the options of a form. Each takes the name of a component, even if its field has another.
     *
     * @param <T> the type of the record
     */
    public static final class Builder<T extends Record> {
        private final Class<T> record;
        private final Map<Class<?>, TextConverter<?>> types = new HashMap<>();
        private final Map<String, String> names = new HashMap<>();
        private final Map<String, String> defaults = new HashMap<>();
        private final Map<String, List<FormField.Check>> checks = new HashMap<>();
        private @Nullable String otherFiles;

        private Builder(Class<T> record) {
            this.record = record;
        }

        /** Adds a type, or reads a known one in another way. The converter gets text without blanks around it. */
        public Builder<T> converter(TextConverter<?> converter) {
            types.put(converter.type(), converter);
            return this;
        }

        /** Gives a component's field another name, such as {@code first-name} or {@code tags[]}. */
        public Builder<T> name(String component, String field) {
            names.put(component, field);
            return this;
        }

        /** Sets the text that stands in for a field that is absent or blank. */
        public Builder<T> defaultValue(String component, String text) {
            defaults.put(component, text);
            return this;
        }

        /**
         * Adds a rule for each value of a component: the one inside an {@code Optional}, or each of a list. A field
         * reports the first rule that it breaks.
         *
         * @param message follows the field's name, such as {@code must be 18 or more}
         */
        public <V> Builder<T> check(String component, Class<V> type, Predicate<? super V> rule, String message) {
            Class<V> boxed = ValueReaders.boxed(type);
            checks.computeIfAbsent(component, _ -> new ArrayList<>())
                    .add(new FormField.Check(boxed, value -> rule.test(boxed.cast(value)), message));
            return this;
        }

        /** Gives a {@code List<Upload>} all files whose fields the record does not name. Without this they are skipped. */
        public Builder<T> otherFiles(String component) {
            otherFiles = component;
            return this;
        }

        /**
         * Returns the form.
         *
         * @throws IllegalArgumentException if the record is out of reach, a component has an unknown type, or an option
         *     does not fit the record
         */
        public Form<T> build() {
            var unused = new ArrayList<>(names.keySet());
            unused.addAll(defaults.keySet());
            unused.addAll(checks.keySet());
            Optional.ofNullable(otherFiles).ifPresent(unused::add);
            var fields = new ArrayList<FormField>();
            for (var component : record.getRecordComponents()) {
                String name = component.getName();
                unused.removeIf(name::equals);
                var options = new FormField.Options(
                        names.getOrDefault(name, name),
                        defaults.get(name),
                        List.copyOf(checks.getOrDefault(name, List.of())),
                        name.equals(otherFiles));
                fields.add(new FormField(component, options, types));
            }
            if (!unused.isEmpty()) {
                throw new IllegalArgumentException(record.getName() + " has no component '" + unused.getFirst() + "'");
            }
            return new Form<>(new RecordShape<>(record, fields));
        }
    }
}
