package dev.weft.server.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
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

    private static final char REPLACEMENT = '\uFFFD';

    private final BiFunction<Status, String, RuntimeException> refusal;

    /** Takes the maker of the exceptions, since this package comes before the one that has their type. */
    public BodyText(BiFunction<Status, String, RuntimeException> refusal) {
        this.refusal = refusal;
    }

    /**
     * Finds the charset that a client {@linkplain CharsetLabels means by a label}.
     *
     * @throws RuntimeException 415 if the label is unknown
     */
    public Charset charset(String label) {
        return CharsetLabels.find(label).orElseThrow(() -> {
            String shown = label.matches("[ -~]{0,60}") ? " '" + label + "'" : "";
            return refusal.apply(Status.UNSUPPORTED_MEDIA_TYPE, "The charset" + shown + " is unknown: send UTF-8.");
        });
    }

    /**
     * Returns a request's body, to be read as text.
     *
     * @throws RuntimeException 415 if it is compressed
     */
    public Bytes requireUncompressed(Headers headers, Bytes body) {
        String coding = ContentCodings.declared(headers).orElse(null);
        if (coding != null && ContentCodings.isStillApplied(coding, body)) {
            throw refusal.apply(Status.UNSUPPORTED_MEDIA_TYPE, ContentCodings.notSupported(coding));
        }
        return body;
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
        return decode(bytes, charset, subject, "send UTF-8, or name the charset in Content-Type");
    }

    /** Like {@link #decode(Bytes, Charset, String)}, with the advice that ends the message of a refusal. */
    public String decode(Bytes bytes, Charset charset, String subject, String advice) {
        Charset actual = charset.equals(UTF_16) ? byteOrderOf(bytes) : charset;
        String text = bytes.toString(actual);
        if (text.indexOf(REPLACEMENT) < 0) {
            return text;
        }
        ByteBuffer input = ByteBuffer.wrap(bytes.toArray());
        CharBuffer output = CharBuffer.allocate(Math.max(text.length(), input.remaining()));
        CharsetDecoder decoder = actual.newDecoder();
        while (decoder.decode(input, output, true).isError()) {
            int position = input.position();
            char meant = missingFromJdk(actual, input.get() & 0xff);
            if (meant == REPLACEMENT) {
                throw refusal.apply(
                        Status.BAD_REQUEST,
                        subject + " is not " + actual + " at byte " + position + ": " + advice + ".");
            }
            output.put(meant);
        }
        return output.flip().toString();
    }

    /** The label UTF-16 means little-endian, but text that is mostly ASCII shows by its zeros if it is big-endian. */
    private static Charset byteOrderOf(Bytes bytes) {
        long lead = 0;
        for (long at = 0; at + 1 < bytes.length(); at += 2) {
            lead += (bytes.get(at) == 0 ? 1 : 0) - (bytes.get(at + 1) == 0 ? 1 : 0);
        }
        return lead * 4 > bytes.length() ? UTF_16BE : UTF_16LE;
    }

    /** Returns what the Encoding Standard makes of a single byte that the JDK's charset leaves out, or else U+FFFD. */
    private static char missingFromJdk(Charset charset, int octet) {
        String name = charset.name();
        if (octet == 0x80 && name.equals("GB18030")) {
            return '€';
        }
        boolean codePage = name.startsWith("windows-125") || name.equals("x-windows-874");
        return codePage && octet >= 0x80 && octet <= 0x9f ? (char) octet : REPLACEMENT;
    }
}
