package dev.weft.examples.todo;

import dev.weft.protocol.Status;
import dev.weft.web.filters.Problem;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The body of a POST, PUT or PATCH: the fields that the client wants to set. */
record Edit(Optional<String> name, Optional<String> description, Optional<Boolean> done) {
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_DESCRIPTION = 2000;

    // Cs is half of a surrogate pair, which JSON can express but UTF-8 cannot store.
    private static final Pattern LINE = Pattern.compile("[^\\p{Cc}\\p{Cs}]*");
    private static final Pattern LINES = Pattern.compile("[\\n\\t[^\\p{Cc}\\p{Cs}]]*");

    /** Returns the changed todo, or refuses with a 422 that names all that is wrong with it. */
    Todo applyTo(Todo old) {
        var todo = new Todo(
                old.id(),
                name.orElse(old.name()).replaceAll("[\\h\\v]+", " ").strip(),
                description
                        .orElse(old.description())
                        .replace("\r\n", "\n")
                        .replace('\r', '\n')
                        .strip(),
                done.orElse(old.done()));
        var errors = new LinkedHashMap<String, String>();
        if (todo.name().isEmpty()) {
            errors.put("name", "is required");
        }
        fault(todo.name(), LINE, LONGEST_NAME).ifPresent(fault -> errors.put("name", fault));
        fault(todo.description(), LINES, LONGEST_DESCRIPTION).ifPresent(fault -> errors.put("description", fault));
        if (!errors.isEmpty()) {
            String detail = errors.entrySet().stream()
                    .map(error -> "The " + error.getKey() + " " + error.getValue() + ".")
                    .collect(Collectors.joining(" "));
            throw Problem.of(Status.UNPROCESSABLE_CONTENT)
                    .withDetail(detail)
                    .withMember("errors", errors)
                    .toException();
        }
        return todo;
    }

    private static Optional<String> fault(String text, Pattern allowed, int longest) {
        if (text.codePointCount(0, text.length()) > longest) {
            return Optional.of("must have at most " + longest + " characters");
        }
        return allowed.matcher(text).matches() ? Optional.empty() : Optional.of("must hold only printable characters");
    }
}
