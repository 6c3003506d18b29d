package dev.weft.server;

import dev.weft.server.internal.io.IoProvider;
import dev.weft.server.internal.io.ListeningSocket;
import dev.weft.server.internal.io.tls.TlsEngines;
import dev.weft.server.internal.lifecycle.Binding;
import dev.weft.server.internal.lifecycle.BoundListener;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A place for a server to {@linkplain Server.Builder#listen listen}. Immutable. Nothing is opened until the server starts. */
public final class Listener {
    private interface Opener {
        ListeningSocket open(IoProvider io) throws IOException;
    }

    /** A channel of the user's, which is open before the server starts. */
    private record Given(ServerSocketChannel channel) implements Opener {
        @Override
        public ListeningSocket open(IoProvider io) throws IOException {
            return io.adopt(channel);
        }
    }

    private final Opener opener;
    private final @Nullable Path file;
    private final @Nullable Tls tls;
    private final boolean inherited;

    private Listener(Opener opener, @Nullable Path file, @Nullable Tls tls, boolean inherited) {
        this.inherited = inherited;
        this.opener = opener;
        this.file = file;
        this.tls = tls;
    }

    /** A TCP port, as {@link Server.Builder#host} and {@link Server.Builder#port} describe it. */
    public static Listener tcp(String host, int port) {
        checkPort(port);
        return new Listener(io -> Binding.tcp(io, host, port), null, null, false);
    }

    /**
     * A Unix socket. The server makes the file, with the permissions of the umask, and removes it when it stops. It replaces
     * a socket that nobody listens on any more, and no other file.
     */
    public static Listener unix(Path file) {
        return new Listener(io -> Binding.unix(io, file), file, null, false);
    }

    /** A channel that is already bound. The server closes it when it stops, or fails to start. */
    public static Listener of(ServerSocketChannel channel) {
        return new Listener(new Given(channel), null, null, false);
    }

    /**
     * Returns the listening socket that this process got as its standard input, as from a systemd unit with {@code
     * StandardInput=socket}, or nothing if it got none. A stop leaves it open, so that new clients wait there for the
     * next process.
     */
    public static Optional<Listener> inherited() throws IOException {
        return System.inheritedChannel() instanceof ServerSocketChannel channel
                ? Optional.of(new Listener(io -> io.adopt(channel), null, null, true))
                : Optional.empty();
    }

    /** Serves HTTPS here, whatever the other listeners do. */
    public Listener withTls(Tls tls) {
        return new Listener(opener, file, tls, inherited);
    }

    static void checkPort(int port) {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("a port is from 0 to 65535, unlike " + port);
        }
    }

    BoundListener open(IoProvider io, @Nullable Tls fallback) throws IOException {
        Tls chosen = tls != null ? tls : fallback;
        TlsEngines engines = chosen == null ? null : chosen.open();
        return new BoundListener(opener.open(io), engines, file, inherited);
    }

    /** Closes a given channel after a start that has failed, which may not have got as far as this listener. */
    void abandon(Throwable failure) {
        if (opener instanceof Given given) {
            try {
                given.channel().close();
            } catch (IOException e) {
                failure.addSuppressed(e);
            }
        }
    }
}
