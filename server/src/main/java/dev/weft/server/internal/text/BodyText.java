package dev.weft.server.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Status;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Decodes a client's text. It says what is wrong rather than guess or replace. */
public final class BodyText {
    private record Mark(Bytes bytes, Charset charset) {
        Mark(Charset charset) {
            this(Bytes.of("\uFEFF", charset), charset);
        }
    }

    /** UTF-32LE stands before UTF-16LE, whose mark it starts with. */
    private static final List<Mark> MARKS =
            List.of(new Mark(UTF_8), new Mark(UTF_32LE), new Mark(UTF_32BE), new Mark(UTF_16LE), new Mark(UTF_16BE));

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final char REPLACEMENT = '\uFFFD';

    private final BiFunction<Status, String, RuntimeException> refusal;

    /** Takes the maker of the exceptions, since this package comes before the one that has their type. */
    public BodyText(BiFunction<Status, String, RuntimeException> refusal) {
        this.refusal = refusal;
    }

    /**
     * Finds the charset that a client means by a label. As in browsers, ISO-8859-1 and US-ASCII mean windows-1252, which
     * adds the euro sign and typographic quotes to them.
     *
     * @throws RuntimeException 415 if the label is unknown
     */
    public Charset charset(String label) {
        try {
            Charset charset = Charset.forName(label.strip());
            return charset.equals(ISO_8859_1) || charset.equals(US_ASCII) ? WINDOWS_1252 : charset;
        } catch (IllegalArgumentException e) {
            String shown = label.matches("[ -~]{0,60}") ? " '" + label + "'" : "";
            throw refusal.apply(Status.UNSUPPORTED_MEDIA_TYPE, "The charset" + shown + " is unknown: send UTF-8.");
        }
    }

    /** Returns the encoding that a byte order mark at the start shows. */
    public static Optional<Charset> markedCharset(Bytes bytes) {
        for (Mark mark : MARKS) {
            if (bytes.startsWith(mark.bytes())) {
                return Optional.of(mark.charset());
            }
        }
        return Optional.empty();
    }

    /**
     * Decodes text that may start with a byte order mark. The mark outweighs the label, and is dropped.
     *
     * @param subject starts the message of a refusal, such as {@code The body}
     * @throws RuntimeException 415 if the {@linkplain #charset label} is unknown, and 400 if the bytes do not fit
     */
    public String decode(Bytes bytes, String label, String subject) {
        return markedCharset(bytes)
                .map(marked -> decode(bytes, marked, subject))
                .map(text -> text.startsWith("\uFEFF") ? text.substring(1) : text)
                .orElseGet(() -> decode(bytes, charset(label), subject));
    }

    /**
     * Decodes text in just that charset.
     *
     * @param subject starts the message of a refusal, such as {@code The body}
     * @throws RuntimeException 400 if the bytes do not fit
     */
    public String decode(Bytes bytes, Charset charset, String subject) {
        // The JDK takes unmarked UTF-16 as big-endian, and Windows sends it little-endian.
        boolean littleEndian = charset.equals(UTF_16) && bytes.length() > 1 && bytes.get(1) == 0;
        Charset actual = littleEndian ? UTF_16LE : charset;
        String text = bytes.toString(actual);
        if (text.indexOf(REPLACEMENT) < 0) {
            return text;
        }
        if (actual.equals(WINDOWS_1252)) {
            return withControls(text, bytes);
        }
        ByteBuffer input = ByteBuffer.wrap(bytes.toArray());
        try {
            return actual.newDecoder().decode(input).toString();
        } catch (CharacterCodingException e) {
            throw refusal.apply(
                    Status.BAD_REQUEST,
                    subject + " is not " + actual + " at byte " + input.position()
                            + ": send UTF-8, or name the charset in Content-Type.");
        }
    }

    /** The five bytes that windows-1252 leaves out are control characters in ISO-8859-1, and in browsers. */
    private static String withControls(String text, Bytes bytes) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] == REPLACEMENT) {
                chars[i] = (char) bytes.getUnsigned(i);
            }
        }
        return new String(chars);
    }
}
