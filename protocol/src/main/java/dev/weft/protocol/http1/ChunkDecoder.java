package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.internal.Grammar;
import dev.weft.protocol.internal.machine.InputCursor;
import org.jspecify.annotations.Nullable;

/**
 * Takes the data out of a chunked body. Extensions are checked and dropped.
 *
 * <pre>
 * chunked-body = *( size-line data CRLF ) size-line-of-zero *field-line CRLF
 * size-line    = 1*HEXDIG *( BWS ";" BWS token [ BWS "=" BWS ( token / quoted-string ) ] ) CRLF
 * </pre>
 */
final class ChunkDecoder {
    private static final int MAX_SIZE_LINE = 4096;
    private static final int LONGEST_SIZE = 16;

    private enum State {
        SIZE,
        DATA,
        DATA_END,
        TRAILERS
    }

    private final LineReader lines = new LineReader();
    private final Limits limits;
    private State state = State.SIZE;
    private long remaining;

    /**
     * By how many bytes the extensions so far are longer than the data. A limit on the body counts only the data, so
     * this needs a limit of its own.
     */
    private long extensionExcess;

    private @Nullable Headers trailers;

    ChunkDecoder(Limits limits) {
        this.limits = limits;
    }

    /** Returns the trailers once the body has ended, and null before. */
    @Nullable
    Headers trailers() {
        return trailers;
    }

    /** Takes the next line or piece of data from the input. Returns the data, which is empty for a line. */
    Bytes decode(InputCursor in) throws BadMessageException {
        switch (state) {
            case SIZE -> {
                Bytes line = lines.readLine(in, MAX_SIZE_LINE);
                if (lines.isLongerThan(MAX_SIZE_LINE)) {
                    throw new BadMessageException("A chunk's size line passes " + MAX_SIZE_LINE + " bytes.");
                }
                if (line != null) {
                    remaining = parseSize(line);
                    extensionExcess = Math.max(
                            0, extensionExcess + line.length() - LONGEST_SIZE - Math.min(remaining, MAX_SIZE_LINE));
                    if (extensionExcess > limits.maxHeadSize()) {
                        throw new BadMessageException(
                                "The chunk extensions are far longer than the data (maxHeadSize).");
                    }
                    state = remaining == 0 ? State.TRAILERS : State.DATA;
                }
            }
            case DATA -> {
                Bytes data = in.take(remaining);
                remaining -= data.length();
                if (remaining == 0) {
                    state = State.DATA_END;
                }
                return data;
            }
            case DATA_END -> {
                if (lines.readLine(in, 0) != null) {
                    state = State.SIZE;
                } else if (lines.isLongerThan(0)) {
                    throw new BadMessageException("A chunk is longer than its size says.");
                }
            }
            case TRAILERS -> trailers = lines.readHeaders(in, limits.maxHeadSize(), limits);
        }
        return Bytes.empty();
    }

    private static long parseSize(Bytes line) throws BadMessageException {
        long size = 0;
        long at = 0;
        for (int digit; (digit = Grammar.hexValue(peek(line, at))) >= 0; at++) {
            if (size > Long.MAX_VALUE >> 4) {
                throw new BadMessageException("A chunk's size must be below 2^63.");
            }
            size = size << 4 | digit;
        }
        if (at == 0) {
            throw malformed();
        }
        while (at < line.length()) {
            at = skipExtension(line, at);
        }
        return size;
    }

    private static long skipExtension(Bytes line, long from) throws BadMessageException {
        long semicolon = skipBlanks(line, from);
        if (peek(line, semicolon) != ';') {
            throw malformed();
        }
        long nameEnd = skipToken(line, skipBlanks(line, semicolon + 1));
        long equals = skipBlanks(line, nameEnd);
        if (peek(line, equals) != '=') {
            return nameEnd;
        }
        long value = skipBlanks(line, equals + 1);
        return peek(line, value) == '"' ? skipQuoted(line, value) : skipToken(line, value);
    }

    private static long skipQuoted(Bytes line, long from) throws BadMessageException {
        long at = from + 1;
        for (; peek(line, at) != '"'; at++) {
            int octet = peek(line, at) == '\\' ? peek(line, ++at) : peek(line, at);
            if ((octet < ' ' && octet != '\t') || octet == 0x7f) {
                throw malformed();
            }
        }
        return at + 1;
    }

    private static long skipToken(Bytes line, long from) throws BadMessageException {
        long at = from;
        while (Grammar.isTokenChar(peek(line, at))) {
            at++;
        }
        if (at == from) {
            throw malformed();
        }
        return at;
    }

    private static long skipBlanks(Bytes line, long from) {
        long at = from;
        while (Grammar.isBlank(peek(line, at))) {
            at++;
        }
        return at;
    }

    private static int peek(Bytes line, long at) {
        return at < line.length() ? line.get(at) & 0xff : -1;
    }

    private static BadMessageException malformed() {
        return new BadMessageException("A chunk must start with its size in hex, and any extensions as ;name=value.");
    }
}
