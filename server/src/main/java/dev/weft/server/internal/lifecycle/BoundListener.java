package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.Log;
import dev.weft.server.internal.io.ListeningSocket;
import dev.weft.server.internal.io.tls.TlsEngines;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A socket that listens, and what the server needs to know about it.
 *
 * @param tls makes the TLS engine of each connection; null for clear text
 * @param file the file of a Unix socket that the server made, and so removes again
 * @param inherited whether the process got the socket from its parent. Such a socket stays open, so that new clients wait for
 *     the next process. Closing it would also make the JDK close standard output and standard error
 */
public record BoundListener(
        ListeningSocket socket,
        @Nullable TlsEngines tls,
        @Nullable Path file,
        boolean inherited) {
    public SocketAddress address() {
        return socket.address();
    }

    /** Call this again only if it has thrown: later, the file may belong to another server. */
    public void close() {
        if (inherited) {
            return;
        }
        try (socket) {
            if (file != null) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            Log.debug("Closing a listener failed", e);
        }
    }
}
