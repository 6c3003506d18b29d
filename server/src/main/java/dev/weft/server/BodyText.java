package dev.weft.server;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Status;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** Decodes a client's text, and says what is wrong with it rather than guess. */
final class BodyText {
    private record Mark(Bytes bytes, Charset charset) {
        Mark(String hex, Charset charset) {
            this(Bytes.wrap(HexFormat.of().parseHex(hex)), charset);
        }
    }

    /** UTF-32LE stands before UTF-16LE, whose mark it starts with. */
    private static final List<Mark> MARKS = List.of(
            new Mark("efbbbf", StandardCharsets.UTF_8),
            new Mark("fffe0000", StandardCharsets.UTF_32LE),
            new Mark("0000feff", StandardCharsets.UTF_32BE),
            new Mark("fffe", StandardCharsets.UTF_16LE),
            new Mark("feff", StandardCharsets.UTF_16BE));

    private BodyText() {}

    static String decode(Bytes bytes, String declared) {
        for (Mark mark : MARKS) {
            long length = mark.bytes().length();
            if (bytes.length() >= length && bytes.slice(0, length).equals(mark.bytes())) {
                return decode(bytes, (int) length, mark.charset());
            }
        }
        return decode(bytes, 0, charset(declared));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new HttpException(
                    Status.UNSUPPORTED_MEDIA_TYPE, "The charset '" + name + "' is unknown: send UTF-8.", e);
        }
    }

    private static String decode(Bytes bytes, int from, Charset charset) {
        ByteBuffer input = ByteBuffer.wrap(bytes.toArray()).position(from);
        try {
            return charset.newDecoder().decode(input).toString();
        } catch (CharacterCodingException e) {
            throw new HttpException(
                    Status.BAD_REQUEST,
                    "The body is not " + charset + " at byte " + input.position()
                            + ": send UTF-8, or name the charset in Content-Type.",
                    e);
        }
    }
}
