package dev.weft.web.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from the start of a file whether it is text, and whether it is in UTF-8. */
final class TextSniffer {
    /** How many bytes are searched for a declared charset. */
    private static final int DECLARATION_WINDOW = 8 * 1024;

    /**
     * A damaged UTF-8 file has many good characters for each bad byte. Legacy charsets form good ones far more rarely.
     */
    private static final int GOOD_PER_BAD = 16;

    private static final int MPEG_PACKET_SIZE = 188;
    private static final int ESCAPE = 0x1B;

    /** The control characters that occur in text, one bit each: BEL to CR, and SUB and ESC. */
    private static final int TEXT_CONTROLS = 0x7F << 7 | 1 << 0x1A | 1 << ESCAPE;

    private static final Pattern CSS_DECLARATION = Pattern.compile("\\A@charset \"([\\w.:-]+)");

    /** Also matches a comment, with no group, so that a declaration inside one is skipped. */
    private static final Pattern HTML_DECLARATION = Pattern.compile(
            "<!--.*?(?:-->|\\z)|(?:<meta\\s++(?:[^>]{0,200}?text/html[;\\s]*+)?charset|\\A<\\?xml[^>]{0,50}?encoding)"
                    + "\\s*+=[\\s\"']*+([\\w.:-]+)",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private TextSniffer() {}

    /** Whether the bytes are text in some charset. An empty file gives no evidence, and so is not. */
    static boolean isText(byte[] start) {
        if (hasUtf16Mark(start)) {
            return true;
        }
        for (byte octet : start) {
            if (octet >= 0 && octet < ' ' && (TEXT_CONTROLS & 1 << octet) == 0) {
                return false;
            }
        }
        return start.length > 0 && !isMpegStream(start);
    }

    /**
     * Returns the charset to name in Content-Type, or nothing if the browser is to find it out. A header overrides what
     * a file declares, so it is better left out than guessed.
     *
     * @param essence the file's type without parameters
     */
    static Optional<String> charset(byte[] start, String essence) {
        if (startsWith(start, 0xEF, 0xBB, 0xBF)) {
            return Optional.of("utf-8");
        }
        if (hasUtf16Mark(start)) {
            return Optional.of("utf-16");
        }
        return looksLikeUtf8(start) && !declaresOtherCharset(start, essence) ? Optional.of("utf-8") : Optional.empty();
    }

    private static boolean looksLikeUtf8(byte[] start) {
        // UTF-16 without a mark and ISO-2022-JP use only bytes that are also valid in UTF-8.
        if (start.length >= 2 && (start[0] == 0) != (start[1] == 0)) {
            return false;
        }
        for (int i = 0; i + 2 < start.length; i++) {
            if (start[i] == ESCAPE && start[i + 1] == '$' && (start[i + 2] == 'B' || start[i + 2] == '@')) {
                return false;
            }
        }
        String text = new String(start, UTF_8);
        // A sample that is cut from a longer file may end inside a character.
        int end = start.length == ContentTypes.SAMPLE_SIZE ? text.length() - 1 : text.length();
        int good = 0;
        int bad = 0;
        for (int i = 0; i < end; i++) {
            if (text.charAt(i) == '\uFFFD') {
                bad++;
            } else if (text.charAt(i) >= 0x80) {
                good++;
            }
        }
        // The replacement character is itself valid UTF-8, so a file may really contain it.
        return bad * GOOD_PER_BAD <= good || Arrays.equals(text.getBytes(UTF_8), start);
    }

    private static boolean declaresOtherCharset(byte[] start, String essence) {
        if (!essence.equals("text/html") && !essence.equals("text/css")) {
            return false;
        }
        var text = new String(start, 0, Math.min(start.length, DECLARATION_WINDOW), ISO_8859_1);
        Matcher declaration = (essence.equals("text/css") ? CSS_DECLARATION : HTML_DECLARATION).matcher(text);
        while (declaration.find()) {
            String label = declaration.group(1);
            if (label != null) {
                return !label.equalsIgnoreCase("utf-8") && !label.equalsIgnoreCase("utf8");
            }
        }
        return false;
    }

    /** Whether the bytes are packets of an MPEG transport stream, each of which starts with the letter G. */
    private static boolean isMpegStream(byte[] start) {
        for (int i = 0; i < start.length; i += MPEG_PACKET_SIZE) {
            if (start[i] != 'G') {
                return false;
            }
        }
        return start.length % MPEG_PACKET_SIZE == 0 || start.length > 3 * MPEG_PACKET_SIZE;
    }

    /** The mark of UTF-32 starts like that of UTF-16, but browsers cannot read UTF-32. */
    private static boolean hasUtf16Mark(byte[] start) {
        return startsWith(start, 0xFE, 0xFF) || (startsWith(start, 0xFF, 0xFE) && !startsWith(start, 0xFF, 0xFE, 0, 0));
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
