package dev.weft.server.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** An endpoint that is a socket itself. A layer over it moves bytes through buffers of its own, which saves a copy. */
public interface SocketEndpoint extends Endpoint {
    /** Reads what has arrived, and returns the number of bytes, or -1 at the end of the input. */
    int read(ByteBuffer target) throws IOException;

    /** Writes what there is room for, and returns the number of bytes. */
    int write(ByteBuffer source) throws IOException;
}
