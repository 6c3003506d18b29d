package dev.weft.protocol.websocket;

import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.MutableBytes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The layout of a frame.
 *
 * <pre>
 * byte 0    FIN, three reserved bits of which the first marks compression, and a 4-bit opcode
 * byte 1    MASKED, and a 7-bit length: 126 says that 16 bits of length follow, and 127 that 64 do
 * 4 bytes   the mask, in a client's frames only
 * payload   each byte XORed with the mask's bytes in turn
 * </pre>
 */
final class Frames {
    static final int FIN = 0x80;
    static final int COMPRESSED = 0x40;
    static final int RESERVED = 0x70;
    static final int OPCODE = 0x0f;

    static final int CONTINUATION = 0;
    static final int TEXT = 1;
    static final int BINARY = 2;
    static final int CLOSE = 8;
    static final int PING = 9;
    static final int PONG = 10;

    static final int MASKED = 0x80;
    static final int LENGTH_16 = 126;
    static final int LENGTH_64 = 127;
    static final int MAX_CONTROL_PAYLOAD = 125;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, BIG_ENDIAN);

    private Frames() {}

    /** Returns the head of a server's frame that is not fragmented. */
    static Bytes head(int opcodeAndFlags, long length) {
        int extra = length < LENGTH_16 ? 0 : length <= 0xffff ? Short.BYTES : Long.BYTES;
        MutableBytes head = MutableBytes.allocate(2 + extra);
        head.set(0, (byte) (FIN | opcodeAndFlags));
        head.set(1, (byte) (extra == 0 ? length : extra == Short.BYTES ? LENGTH_16 : LENGTH_64));
        if (extra > 0) {
            head.setUnsigned(2, extra, length, BIG_ENDIAN);
        }
        return head;
    }

    static Bytes control(int opcode, Bytes payload) {
        return Bytes.concat(head(opcode, payload.length()), payload);
    }

    /** Unmasks in place, a word at a time. The mask's top byte is for the first byte. */
    static void unmask(byte[] data, int from, int to, int mask) {
        long wide = (long) mask << Integer.SIZE | Integer.toUnsignedLong(mask);
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            WORDS.set(data, at, (long) WORDS.get(data, at) ^ wide);
        }
        for (; at < to; at++) {
            wide = Long.rotateLeft(wide, Byte.SIZE);
            data[at] ^= (byte) wide;
        }
    }
}
