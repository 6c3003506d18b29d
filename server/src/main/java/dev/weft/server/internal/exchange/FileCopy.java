package dev.weft.server.internal.exchange;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Sends part of a file through memory, where the kernel cannot do it alone. */
public final class FileCopy {
    private static final int BUFFER = 64 * 1024;

    private FileCopy() {}

    public static void copy(FileChannel file, long position, long length, OutputStream out) throws IOException {
        var buffer = ByteBuffer.allocate((int) Math.min(length, BUFFER));
        for (long done = 0; done < length; done += buffer.position()) {
            buffer.clear().limit((int) Math.min(length - done, buffer.capacity()));
            if (file.read(buffer, position + done) < 0) {
                throw shrank();
            }
            out.write(buffer.array(), 0, buffer.position());
        }
    }

    static EOFException shrank() {
        return new EOFException("the file shrank while it was being sent");
    }
}
