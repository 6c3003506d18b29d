package dev.weft.bytes.os;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;

/** Accepts {@link UnixSocket} connections at a path. Thread-safe. It waits as a {@link Descriptor} does. */
public final class UnixListener implements Closeable {
    private final Descriptor descriptor;

    private UnixListener(Descriptor descriptor) {
        this.descriptor = descriptor;
    }

    /** Creates a socket file at the path, where nothing may exist yet, and listens there. */
    public static UnixListener bind(Path path) throws IOException {
        return new UnixListener(Sockets.listen(path));
    }

    /** Waits for the next connection, which the caller must close. */
    public UnixSocket accept() throws IOException {
        long number = descriptor.whenReady(
                Descriptor.READABLE,
                SystemCall.ACCEPT,
                MemorySegment.NULL,
                MemorySegment.NULL,
                Descriptor.CLOSE_ON_EXEC);
        return UnixSocket.wrap(new Descriptor((int) number));
    }

    /** Stops listening. The socket file stays, for the caller to delete. */
    @Override
    public void close() throws IOException {
        descriptor.close();
    }
}
