package dev.weft.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.Utf;
import dev.weft.server.HttpException;
import dev.weft.server.internal.text.BodyText;
import java.util.regex.Pattern;

/** Reads a client's text, and quotes it back in messages. */
public final class ClientText {
    public static final BodyText BODY = new BodyText(HttpException::new);

    /** Control characters, line separators, and the marks that can make "exe.txt" of "txt.exe". */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\u2028-\\u202E\\u2066-\\u2069]");

    private static final int LONGEST_NAME = 100;

    private ClientText() {}

    /** Decodes what stands in a header, which has no label: as UTF-8 if it fits, and otherwise as older clients mean it. */
    public static String unlabelled(Bytes bytes) {
        return bytes.toString(Utf.UTF_8.isValid(bytes) ? UTF_8 : ISO_8859_1);
    }

    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("_");
    }

    /** Names a form's field at the start of a message, in one short line. */
    public static String field(String name) {
        return "The field '" + printable(name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name)
                + "'";
    }
}
