package dev.weft.web.forms;

import dev.weft.protocol.Parameters;
import java.util.List;
import java.util.Map;

/** What a form's fields are made into. */
interface Shape<T> {
    String NOT_TEXT = "must be text, not a file";

    Class<T> type();

    List<FormField> fields();

    /** Whether a field of that name is of no use, and so must never cause a refusal. */
    boolean ignores(String name);

    /** Whether a part of that name must be text. */
    boolean takesText(String name);

    /** Whether a file under that name is to be saved. */
    boolean takesFile(String name);

    /** Makes the value. {@code misplaced} names the text fields for which a file was sent. */
    T decode(Parameters texts, List<Upload> files, List<String> misplaced);

    Parameters encode(T value);

    /** Leaves the fields as they are. */
    final class Untyped implements Shape<Parameters> {
        @Override
        public Class<Parameters> type() {
            return Parameters.class;
        }

        @Override
        public List<FormField> fields() {
            return List.of();
        }

        @Override
        public boolean ignores(String name) {
            return false;
        }

        @Override
        public boolean takesText(String name) {
            return true;
        }

        @Override
        public boolean takesFile(String name) {
            return false;
        }

        @Override
        public Parameters decode(Parameters texts, List<Upload> files, List<String> misplaced) {
            if (!misplaced.isEmpty()) {
                throw new FormException(Map.of(misplaced.getFirst(), NOT_TEXT), texts);
            }
            return texts;
        }

        @Override
        public Parameters encode(Parameters value) {
            return value;
        }
    }
}
