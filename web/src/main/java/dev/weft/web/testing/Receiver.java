package dev.weft.web.testing;

import dev.weft.bytes.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Stands in for a client: takes a body until it has enough, and then fails as a closed connection does. */
final class Receiver extends OutputStream {
    static final String ADVICE = ": read an endless body with Reply.firstEvents or Reply.firstBytes";

    private static final int LARGEST = 64 * 1024 * 1024;

    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private final EventParser parser = new EventParser();
    private final long wantedBytes;
    private final long wantedEvents;
    private volatile boolean left;

    Receiver(long wantedBytes, long wantedEvents) {
        if (wantedBytes < 0 || wantedEvents < 0) {
            throw new IllegalArgumentException("the count is negative: " + Math.min(wantedBytes, wantedEvents));
        }
        this.wantedBytes = wantedBytes;
        this.wantedEvents = wantedEvents;
    }

    /** Whether this has left because the body is too large to keep, before it had what it wanted. */
    boolean hasOverflowed() {
        return left && !hasEnough();
    }

    Bytes bytes() {
        return Bytes.wrap(received.toByteArray());
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
        int count = (int) Math.min(length, Math.min(wantedBytes, LARGEST) - received.size());
        if (wantedEvents != Long.MAX_VALUE) {
            int most = count;
            for (count = 0; count < most && parser.count() < wantedEvents; count++) {
                parser.feed(source[offset + count]);
            }
        }
        received.write(source, offset, count);
        left |= count < length;
        flush();
    }

    @Override
    public void flush() throws IOException {
        left |= hasEnough();
        if (left) {
            throw new IOException("the client has left");
        }
    }

    private boolean hasEnough() {
        return received.size() >= wantedBytes || parser.count() >= wantedEvents;
    }
}
