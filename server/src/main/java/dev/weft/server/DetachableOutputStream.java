package dev.weft.server;

import java.io.IOException;
import java.io.OutputStream;

/** Passes writes on until it is detached, and drops them from then on. Closing it leaves the other stream open. */
final class DetachableOutputStream extends OutputStream {
    private OutputStream out;

    DetachableOutputStream(OutputStream out) {
        this.out = out;
    }

    void detach() {
        out = nullOutputStream();
    }

    @Override
    public void write(int value) throws IOException {
        out.write(value);
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
        out.write(source, offset, length);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }
}
