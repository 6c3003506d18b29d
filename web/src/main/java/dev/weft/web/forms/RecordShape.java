package dev.weft.web.forms;

import dev.weft.protocol.Parameters;
import dev.weft.server.internal.values.InvalidValueException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a record from fields and takes it apart again, by reflection. */
final class RecordShape<T> implements Shape<T> {
    private final Class<T> type;
    private final List<FormField> fields;
    private final Map<String, FormField> byName = new HashMap<>();
    private final boolean takesOtherFiles;
    private final Constructor<T> constructor;
    private final List<Method> accessors;

    RecordShape(Class<T> type, List<FormField> fields) {
        this.type = type;
        this.fields = List.copyOf(fields);
        for (FormField field : fields) {
            if (byName.put(field.name(), field) != null) {
                throw new IllegalArgumentException(type.getName() + " has two fields named '" + field.name() + "'");
            }
        }
        this.takesOtherFiles = fields.stream().anyMatch(FormField::takesOtherFiles);
        List<RecordComponent> components = Arrays.asList(type.getRecordComponents());
        Class<?>[] types = components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
        try {
            this.constructor = reach(type.getDeclaredConstructor(types), type);
        } catch (NoSuchMethodException e) {
            throw new LinkageError(type.getName() + " has lost its canonical constructor", e);
        }
        this.accessors =
                components.stream().map(each -> reach(each.getAccessor(), type)).toList();
    }

    @Override
    public Class<T> type() {
        return type;
    }

    @Override
    public List<FormField> fields() {
        return fields;
    }

    @Override
    public boolean ignores(String name) {
        return !byName.containsKey(name);
    }

    @Override
    public boolean takesText(String name) {
        FormField field = byName.get(name);
        return field != null && !field.isFile();
    }

    @Override
    public boolean takesFile(String name) {
        FormField field = byName.get(name);
        return field == null ? takesOtherFiles : field.isFile();
    }

    @Override
    public T decode(Parameters texts, List<Upload> files, List<String> misplaced) {
        var values = new ArrayList<Object>();
        var errors = new LinkedHashMap<String, String>();
        for (FormField field : fields) {
            if (misplaced.contains(field.name())) {
                errors.put(field.name(), NOT_TEXT);
                continue;
            }
            try {
                values.add(field.decode(texts.all(field.name()), filesOf(field, files)));
            } catch (InvalidValueException e) {
                errors.put(field.name(), e.reason());
            }
        }
        if (!errors.isEmpty()) {
            throw new FormException(errors, texts);
        }
        try {
            return constructor.newInstance(values.toArray());
        } catch (InvocationTargetException e) {
            throw switch (e.getCause()) {
                case FormException refusal -> new FormException(refusal.errors(), texts);
                case IllegalArgumentException refusal ->
                    new FormException(
                            Map.of("", Objects.requireNonNullElse(refusal.getMessage(), "The form is not valid.")),
                            texts);
                case null, default -> unchecked(e.getCause());
            };
        } catch (ReflectiveOperationException e) {
            throw unchecked(e);
        }
    }

    @Override
    public Parameters encode(T value) {
        var entries = new ArrayList<Map.Entry<String, String>>();
        for (int i = 0; i < fields.size(); i++) {
            FormField field = fields.get(i);
            try {
                for (String text : field.encode(accessors.get(i).invoke(value))) {
                    entries.add(Map.entry(field.name(), text));
                }
            } catch (ReflectiveOperationException e) {
                throw unchecked(e instanceof InvocationTargetException ? e.getCause() : e);
            }
        }
        return Parameters.of(entries);
    }

    private List<Upload> filesOf(FormField field, List<Upload> files) {
        return files.stream()
                .filter(file ->
                        byName.containsKey(file.field()) ? file.field().equals(field.name()) : field.takesOtherFiles())
                .toList();
    }

    private RuntimeException unchecked(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException same ? same : new IllegalStateException(type + " failed", failure);
    }

    private static <M extends AccessibleObject> M reach(M member, Class<?> type) {
        if (!member.trySetAccessible()) {
            Module own = RecordShape.class.getModule();
            throw new IllegalArgumentException(type.getName() + " is out of reach: add 'opens " + type.getPackageName()
                    + (own.isNamed() ? " to " + own.getName() : "") + ";' to the module-info.java of "
                    + type.getModule().getName());
        }
        return member;
    }
}
