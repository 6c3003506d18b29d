package dev.weft.json;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.TokenStreamLocation;

/**
 * What is wrong at one path of a body.
 *
 * @param reason follows the field's name, or is a whole sentence if the path is empty
 * @param place is empty, or like {@code " at line 1, column 2"}
 */
record FieldError(String path, String reason, String place) {
    private static final int MAX_TEXT_LENGTH = 300;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\u2028-\\u202E\\u2066-\\u2069]");

    /** Takes a reason that follows a name, also if the path is empty. */
    static FieldError at(String path, String reason, @Nullable TokenStreamLocation location) {
        String place = location == null || location.getLineNr() < 1
                ? ""
                : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
        return path.isEmpty()
                ? new FieldError("", sentence("The JSON" + place + " " + reason), "")
                : new FieldError(oneLine(path), reason, place);
    }

    /** Returns the path of a property, within the value at another path. */
    static String child(String path, String name) {
        if (path.length() > MAX_TEXT_LENGTH) {
            return path;
        }
        return path.isEmpty() || name.isEmpty() ? path + oneLine(name) : path + "." + oneLine(name);
    }

    /** Makes a client's text fit to stand in a message or a log line. */
    static String oneLine(String text) {
        String start = text.length() > MAX_TEXT_LENGTH ? text.substring(0, MAX_TEXT_LENGTH) + "..." : text;
        return UNPRINTABLE.matcher(start).replaceAll("_");
    }

    String line() {
        return path.isEmpty() ? reason : sentence("The field '" + path + "'" + place + " " + reason);
    }

    private static String sentence(String text) {
        return text.endsWith(".") || text.endsWith("?") ? text : text + ".";
    }
}
