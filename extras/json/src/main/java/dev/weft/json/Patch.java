package dev.weft.json;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A field of a PATCH body, which tells a field that is absent from one that is null. Immutable.
 *
 * {@snippet :
 * record TodoPatch(Patch<String> title, Patch<LocalDate> due) {}
 *
 * LocalDate due = patch.due().applyTo(todo.due());
 * }
 *
 * <p>An absent field is left out when the record is written. Use {@link Json#mapper} or a mapper that is derived from
 * it, since others do not know this type.
 *
 * @param <T> the type of the value
 */
public final class Patch<T> {
    private final boolean absent;
    private final @Nullable T value;

    private Patch(boolean absent, @Nullable T value) {
        this.absent = absent;
        this.value = value;
    }

    /** Returns a field that was not sent. */
    public static <T> Patch<T> absent() {
        return new Patch<>(true, null);
    }

    /** Returns a field that was sent with the value, which may be null. */
    public static <T> Patch<T> of(@Nullable T value) {
        return new Patch<>(false, value);
    }

    public boolean isAbsent() {
        return absent;
    }

    /** Whether the field was sent as null. */
    public boolean isNull() {
        return !absent && value == null;
    }

    /** Returns the value, or nothing if the field is absent or null. */
    public Optional<T> value() {
        return Optional.ofNullable(value);
    }

    /** Returns the current value if the field is absent, and otherwise what was sent, which may be null. */
    public @Nullable T applyTo(@Nullable T current) {
        return absent ? current : value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Patch<?> that && absent == that.absent && Objects.equals(value, that.value);
    }

    @Override
    public int hashCode() {
        return absent ? -1 : Objects.hashCode(value);
    }

    @Override
    public String toString() {
        return absent ? "Patch.absent" : "Patch[" + value + "]";
    }
}
