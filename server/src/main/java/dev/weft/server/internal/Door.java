package dev.weft.server.internal;

import java.io.Closeable;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/**
 * A socket that listens.
 *
 * @param engines makes each connection's TLS engine, and may block; null for clear text
 * @param file the file of a Unix socket that the server made, and so removes again
 * @param inherited whether the socket stays open: closing it would make the JDK point standard output and error at nothing
 */
public record Door(
        ServerSocketChannel channel,
        SocketAddress address,
        @Nullable Supplier<SSLEngine> engines,
        @Nullable Path file,
        boolean inherited)
        implements Closeable {
    @Override
    public void close() {
        if (inherited) {
            return;
        }
        try (channel) {
            if (file != null && channel.isOpen()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            Log.debug("Closing a listener failed", e);
        }
    }
}
