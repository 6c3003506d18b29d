package dev.weft.web.files;

import dev.weft.protocol.PercentEncoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The rules for the names that make up a path. */
final class Names {
    /** The prefix of the temporary file of an upload. Such a name is hidden even if dot-files are served. */
    static final String DRAFT = ".weft-upload-";

    private Names() {}

    /** Whether the name can only mean a direct child of its folder. */
    static boolean isPlain(String name) {
        return !name.isEmpty()
                && !name.equals(".")
                && !name.equals("..")
                && name.indexOf('/') < 0
                && name.indexOf(0) < 0;
    }

    static boolean isVisible(String name, boolean dotFiles) {
        if (!name.startsWith(".") || name.equals(".well-known")) {
            return isPlain(name);
        }
        return dotFiles && isPlain(name) && !name.regionMatches(true, 0, DRAFT, 0, DRAFT.length());
    }

    /** Splits at slashes, and drops the parts that are empty or a single dot. */
    static List<String> split(String path) {
        return Arrays.stream(path.split("/"))
                .filter(name -> !name.isEmpty() && !name.equals("."))
                .toList();
    }

    /** Splits a path that the program gave, which must name something below the root. */
    static List<String> parse(String path) {
        List<String> names = split(path);
        if (names.isEmpty() || !names.stream().allMatch(Names::isPlain)) {
            throw new IllegalArgumentException("\"" + path + "\" names nothing below the root");
        }
        return names;
    }

    static List<String> child(List<String> folder, String name) {
        var path = new ArrayList<>(folder);
        path.add(name);
        return path;
    }

    /** Returns the path with another last name. */
    static List<String> sibling(List<String> path, String name) {
        return child(parent(path), name);
    }

    static List<String> parent(List<String> path) {
        return path.subList(0, path.size() - 1);
    }

    /** Returns the path as it follows a mount in a URL: empty for the root, and with no slash at its end. */
    static String encode(List<String> path) {
        var url = new StringBuilder();
        path.forEach(name -> url.append('/').append(PercentEncoding.encode(name)));
        return url.toString();
    }

    /** Returns what follows the last dot, in lower case, or an empty string if the name has no dot. */
    static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
