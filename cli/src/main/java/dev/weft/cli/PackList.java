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

/** The list of {@code weft pack -F}: lines of a name and a path or URL, as an editor or a spreadsheet saves them. */
final class PackList {
    /** A comma separates, unless the line has none after its first field. */
    private static final List<Pattern> LINES = Stream.of(",", "\\t", ";")
            .map(separator -> Pattern.compile("(\"(?:[^\"]++|\"\")*+\" *|[^\"" + separator + "][^" + separator + "]*)"
                    + separator + "(.*[^" + separator + "])" + separator + "*"))
            .toList();

    /** An empty row of a spreadsheet, or Excel's hint at the separator. */
    private static final Pattern NOTHING = Pattern.compile("[,;\"\\h]*|sep=.?");

    private PackList() {}

    static void read(Path list, Archive archive) throws IOException {
        List<TextFile.Line> lines = TextFile.lines(list).stream()
                .filter(line -> !NOTHING.matcher(line.text()).matches())
                .toList();
        if (lines.isEmpty()) {
            throw new IOException(list + " has no line of NAME,PATH or NAME,URL");
        }
        for (TextFile.Line line : lines) {
            try {
                add(line.text(), archive);
            } catch (IOException | InvalidPathException e) {
                throw new IOException(line.place() + ": " + Failures.explain(e), e);
            }
        }
    }

    private static void add(String line, Archive archive) throws IOException {
        Matcher fields = LINES.stream()
                .map(form -> form.matcher(line))
                .filter(Matcher::matches)
                .findFirst()
                .orElseThrow(() -> new IOException("expected NAME,PATH or NAME,URL, not '" + line + "'"));
        String name = Normalizer.normalize(unquoted(fields.group(1)).replace('\\', '/'), Normalizer.Form.NFC);
        String origin = unquoted(fields.group(2));
        if (Download.isUrl(origin)) {
            archive.add(name, Download.of(origin));
        } else {
            archive.addFile(name, path(origin));
        }
    }

    private static String unquoted(String field) {
        String text = TextFile.trim(field);
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }

    /** A list from another system may have its separators, or its way of writing accents. */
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
