package dev.weft.web.files;

import dev.weft.protocol.PercentEncoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rules for the names that make up a path. */
final class Names {
    /** Starts the name of an upload in progress. */
    static final String DRAFT = ".weft-upload-";

    private Names() {}

    /** Whether the name can only mean one child of its folder. */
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

    static List<String> parent(List<String> path) {
        return path.subList(0, path.size() - 1);
    }

    /** Returns the path as it follows a mount in a URL: empty for the root, and with no slash at its end. */
    static String encode(List<String> path) {
        var url = new StringBuilder();
        path.forEach(name -> url.append('/').append(PercentEncoding.encode(name)));
        return url.toString();
    }

    /** Compares runs of digits by their value, so that 9 comes before 10. */
    static int compareNaturally(String a, String b) {
        int i = 0;
        int j = 0;
        while (i < a.length() && j < b.length()) {
            int order;
            if (isDigit(a, i) && isDigit(b, j)) {
                i = afterZeros(a, i);
                j = afterZeros(b, j);
                for (order = 0; isDigit(a, i) && isDigit(b, j); i++, j++) {
                    order = order == 0 ? a.charAt(i) - b.charAt(j) : order;
                }
                order = isDigit(a, i) ? 1 : isDigit(b, j) ? -1 : order;
            } else {
                order = a.charAt(i++) - b.charAt(j++);
            }
            if (order != 0) {
                return order;
            }
        }
        return (a.length() - i) - (b.length() - j);
    }

    private static int afterZeros(String text, int from) {
        int at = from;
        while (text.startsWith("0", at)) {
            at++;
        }
        return at;
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
