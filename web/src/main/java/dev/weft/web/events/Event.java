package dev.weft.web.events;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One server-sent event. Immutable. */
public final class Event {
    private final String data;
    private final @Nullable String name;
    private final @Nullable String id;

    private Event(String data, @Nullable String name, @Nullable String id) {
        this.data = data;
        this.name = name;
        this.id = id;
    }

    /** Returns an event with any text. The format has one kind of line break, so CR and CRLF become LF. */
    public static Event of(String data) {
        return new Event(data.replace("\r\n", "\n").replace('\r', '\n'), null, null);
    }

    /**
     * Sets the name that a page listens for, in place of {@code message}.
     *
     * @throws IllegalArgumentException if it holds a line break or NUL
     */
    public Event withName(String name) {
        return new Event(data, oneLine(name, "name"), id);
    }

    /**
     * Sets what the client sends as {@link EventStream#lastEventId} when it reconnects. An empty id clears that.
     *
     * @throws IllegalArgumentException if it holds a line break or NUL
     */
    public Event withId(String id) {
        return new Event(data, name, oneLine(id, "id"));
    }

    public String data() {
        return data;
    }

    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    public Optional<String> id() {
        return Optional.ofNullable(id);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Event that
                && data.equals(that.data)
                && Objects.equals(name, that.name)
                && Objects.equals(id, that.id);
    }

    @Override
    public int hashCode() {
        return Objects.hash(data, name, id);
    }

    /** Returns the form that it has in a stream. */
    @Override
    public String toString() {
        return (name == null ? "" : "event: " + name + "\n")
                + (id == null ? "" : "id: " + id + "\n")
                + "data: " + data.replace("\n", "\ndata: ") + "\n\n";
    }

    private static String oneLine(String text, String what) {
        if (text.chars().anyMatch(c -> c == '\n' || c == '\r' || c == 0)) {
            throw new IllegalArgumentException("an event's " + what + " cannot hold a line break or NUL");
        }
        return text;
    }
}
