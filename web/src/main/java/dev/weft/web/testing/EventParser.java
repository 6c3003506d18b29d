package dev.weft.web.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.web.events.Event;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an event stream as a browser does, except that an event has only the id that it names itself. */
final class EventParser {
    private final List<Event> events = new ArrayList<>();
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final List<String> data = new ArrayList<>();
    private @Nullable String name;
    private @Nullable String id;
    private boolean afterCr;
    private boolean started;

    void feed(byte octet) {
        if (octet == '\r' || (octet == '\n' && !afterCr)) {
            String text = line.toString(UTF_8);
            take(!started && text.startsWith("\uFEFF") ? text.substring(1) : text);
            started = true;
            line.reset();
        } else if (octet != '\n') {
            line.write(octet);
        }
        afterCr = octet == '\r';
    }

    int count() {
        return events.size();
    }

    List<Event> events() {
        return List.copyOf(events);
    }

    private void take(String text) {
        if (text.isEmpty()) {
            dispatch();
            return;
        }
        String[] field = text.split(": ?", 2);
        String value = field.length == 1 ? "" : field[1];
        switch (field[0]) {
            case "data" -> data.add(value);
            case "event" -> name = value;
            case "id" -> {
                if (value.indexOf(0) < 0) {
                    id = value;
                }
            }
            default -> {}
        }
    }

    private void dispatch() {
        if (!data.isEmpty()) {
            Event event = Event.of(String.join("\n", data));
            if (name != null) {
                event = event.withName(name);
            }
            events.add(id == null ? event : event.withId(id));
        }
        data.clear();
        name = null;
        id = null;
    }
}
