package dev.weft.protocol.websocket;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.Utf;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** A payload as it arrives. Its memory follows the bytes that came, and never a length that was only declared. */
final class Payload {
    private static final byte[] NONE = {};
    private static final int INFLATION_STEP = 256;

    private final boolean text;
    private final int limit;
    private byte[] data = NONE;
    private int size;

    /** Text is well formed up to here. What follows is the start of one character. */
    private int checked;

    Payload(boolean text, int limit) {
        this.text = text;
        this.limit = limit;
    }

    static boolean continuesCharacter(int value) {
        return (value & 0xc0) == 0x80;
    }

    /** Refuses a length that would pass the limit. */
    void expect(long more) throws ProtocolViolation {
        if (more > limit - size) {
            throw new ProtocolViolation(CloseStatus.MESSAGE_TOO_BIG, "A message is longer than " + limit + " bytes.");
        }
    }

    /** Adds bytes that were {@linkplain #expect expected}. At most {@code toCome} others will follow them. */
    void append(Bytes masked, int mask, long toCome) throws ProtocolViolation {
        int end = size + (int) masked.length();
        reserve(end, Math.min(limit, end + toCome));
        masked.copyTo(data, size);
        Frames.unmask(data, size, end, mask);
        size = end;
        checkText();
    }

    /** Adds all that the inflater can give. */
    void inflate(Inflater inflater) throws ProtocolViolation, DataFormatException {
        int count;
        do {
            reserve((int) Math.min(limit, (long) size + INFLATION_STEP), limit);
            long before = inflater.getBytesWritten();
            try {
                if (size == limit) {
                    inflater.inflate(new byte[1]);
                } else {
                    inflater.inflate(data, size, data.length - size);
                }
            } finally {
                // What came out before any corruption is judged first, as it is when the input comes in pieces.
                count = (int) (inflater.getBytesWritten() - before);
                expect(count);
                size += count;
                checkText();
            }
        } while (count > 0);
    }

    Bytes view() {
        return Bytes.wrap(data, 0, size);
    }

    Message finish() throws ProtocolViolation {
        if (text && checked < size) {
            throw notUtf8();
        }
        // Whoever keeps the message counts its length, so it must not hold much more.
        return new Message(text, data.length - size > size / 4 ? Bytes.wrap(Arrays.copyOf(data, size)) : view());
    }

    private void reserve(int needed, long most) {
        if (needed > data.length) {
            data = Arrays.copyOf(data, Math.clamp(2L * data.length, needed, (int) most));
        }
    }

    /** Fails at the first byte that no well-formed text could have. */
    private void checkText() throws ProtocolViolation {
        if (!text || checked == size) {
            return;
        }
        int last = size - 1;
        while (last > checked && size - last < 4 && continuesCharacter(data[last])) {
            last--;
        }
        Bytes all = view();
        int lead = data[last] & 0xff;
        boolean unfinished = lead >= 0xc2 && lead <= 0xf4 && Utf.UTF_8.decode(all, last) == last - size;
        int end = unfinished ? last : size;
        if (!Utf.UTF_8.isValid(all.slice(checked, end))) {
            throw notUtf8();
        }
        checked = end;
    }

    private static ProtocolViolation notUtf8() {
        return new ProtocolViolation(CloseStatus.INVALID_DATA, "A text message is not UTF-8.");
    }
}
