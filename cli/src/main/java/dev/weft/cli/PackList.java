package dev.weft.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the list of {@code weft pack -F}. Each line has a name and a path or URL, as an editor or a spreadsheet saves
 * them.
 */
final class PackList {
    /** The forms of a line, in the order in which they are tried: separated by a comma, a tab or a semicolon. */
    private static final List<Pattern> LINE_FORMS = Stream.of(",", "\\t", ";")
            .map(separator -> Pattern.compile("(\"(?:[^\"]++|\"\")*+\" *|[^\"" + separator + "][^" + separator + "]*)"
                    + separator + "(.*[^" + separator + "])" + separator + "*"))
            .toList();

    /** Matches an empty row of a spreadsheet, or the line in which Excel names its separator. */
    private static final Pattern IGNORED_LINE = Pattern.compile("[,;\"\\h]*|sep=.?");

    private PackList() {}

    static void read(Path list, Archive archive) throws IOException {
        List<TextFile.Line> lines = TextFile.lines(list).stream()
                .filter(line -> !IGNORED_LINE.matcher(line.text()).matches())
                .toList();
        if (lines.isEmpty()) {
            throw new IOException(list + " has no line of NAME,PATH or NAME,URL");
        }
        for (TextFile.Line line : lines) {
            try {
                add(line.text(), archive);
            } catch (IOException | InvalidPathException e) {
                throw new IOException(line.location() + ": " + FailureMessages.explain(e), e);
            }
        }
    }

    private static void add(String line, Archive archive) throws IOException {
        Matcher fields = LINE_FORMS.stream()
                .map(form -> form.matcher(line))
                .filter(Matcher::matches)
                .findFirst()
                .orElseThrow(() -> new IOException("expected NAME,PATH or NAME,URL, not '" + line + "'"));
        String name = Normalizer.normalize(unquoted(fields.group(1)).replace('\\', '/'), Normalizer.Form.NFC);
        String source = unquoted(fields.group(2));
        if (UrlContent.isUrl(source)) {
            archive.add(name, UrlContent.of(source));
        } else {
            archive.addFile(name, path(source));
        }
    }

    private static String unquoted(String field) {
        String text = TextFile.trim(field);
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }

    /** Finds the file, also if a list from another system has backslashes or another Unicode normalization form. */
    private static Path path(String text) {
        String slashed = text.replace('\\', '/');
        return Stream.of(
                        text,
                        slashed,
                        Normalizer.normalize(slashed, Normalizer.Form.NFC),
                        Normalizer.normalize(slashed, Normalizer.Form.NFD))
                .map(Path::of)
                .filter(Files::exists)
                .findFirst()
                .orElse(Path.of(text));
    }
}
