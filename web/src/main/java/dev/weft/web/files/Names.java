package dev.weft.web.files;

import dev.weft.protocol.PercentEncoding;
import java.io.IOException;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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

    /**
     * Returns the path with each name spelled as the source has it, as far as it exists. An é is one character or two,
     * and whoever typed the link cannot see which the name has.
     */
    static List<String> asStored(FileSource source, List<String> path) throws IOException {
        if (path.stream().allMatch(name -> spellings(name).size() == 1)) {
            return path;
        }
        var stored = new ArrayList<>(path);
        for (int i = 0; i < path.size(); i++) {
            List<String> spellings = spellings(path.get(i));
            if (spellings.size() > 1) {
                Optional<String> name = firstFound(source, stored.subList(0, i), spellings);
                if (name.isEmpty()) {
                    break;
                }
                stored.set(i, name.get());
            }
        }
        return stored;
    }

    private static List<String> spellings(String name) {
        return Stream.of(name, Normalizer.normalize(name, Form.NFC), Normalizer.normalize(name, Form.NFD))
                .distinct()
                .toList();
    }

    private static Optional<String> firstFound(FileSource source, List<String> folder, List<String> names)
            throws IOException {
        for (String name : names) {
            if (source.find(child(folder, name)).isPresent()) {
                return Optional.of(name);
            }
        }
        return Optional.empty();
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
