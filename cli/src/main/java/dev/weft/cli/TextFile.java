package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.server.internal.text.BodyText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the lines of a text file in UTF-8 or UTF-16, with or without a byte order mark. */
final class TextFile {
    private static final int MAX_SIZE = 64 << 20;

    /** Matches a blank, a byte order mark left by joining files, or the end-of-file mark of DOS. */
    private static final String BLANK = "[\\h\\uFEFF\\u200B\\u001A]";

    private static final Pattern EDGES = Pattern.compile("^" + BLANK + "++|(?<!" + BLANK + ")" + BLANK + "++$");

    /** A line of text. Its location is for messages, and reads like {@code users.txt, line 3}. */
    record Line(String text, String location) {}

    private TextFile() {}

    /** Returns the lines without blanks at their ends, and leaves out empty ones and those that start with #. */
    static List<Line> lines(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder, not a text file");
        }
        Bytes bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = Bytes.wrap(in.readNBytes(MAX_SIZE + 1));
        }
        if (bytes.length() > MAX_SIZE) {
            throw new IOException(file + " passes the limit of 64 MiB");
        }
        var lines = new ArrayList<Line>();
        int number = 0;
        for (String raw : bytes.toString(charset(bytes)).lines().toList()) {
            var line = new Line(trim(raw), file + ", line " + ++number);
            if (line.text.isEmpty() || line.text.startsWith("#")) {
                continue;
            }
            if (line.text.indexOf('\uFFFD') >= 0 || line.text.indexOf(0) >= 0) {
                throw new IOException(line.location + " is in an unknown encoding: save the file as UTF-8");
            }
            lines.add(line);
        }
        return lines;
    }

    static String trim(String text) {
        return EDGES.matcher(text).replaceAll("");
    }

    /** UTF-16 without a byte order mark is recognised by the zero byte beside each ASCII character. */
    private static Charset charset(Bytes bytes) {
        long zero = bytes.indexOf((byte) 0);
        return BodyText.markedCharset(bytes).orElse(zero < 0 ? UTF_8 : zero % 2 == 0 ? UTF_16BE : UTF_16LE);
    }
}
