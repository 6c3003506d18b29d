package dev.weft.server;

import dev.weft.server.internal.Door;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A place for a server to {@linkplain Server.Builder#listen listen}. Immutable. Nothing is opened until the server starts. */
public final class Listener {
    /** The kernel lowers this to its own maximum. */
    private static final int BACKLOG = 65_535;

    private interface Opener {
        ServerSocketChannel open() throws IOException;
    }

    /** A channel of the user's, which is open before the server starts. */
    private record Given(ServerSocketChannel channel) implements Opener {
        @Override
        public ServerSocketChannel open() {
            return channel;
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
        return new Listener(() -> openTcp(host, port), null, null, false);
    }

    /**
     * A Unix socket. The server makes the file, with the permissions of the umask, and removes it when it stops. It replaces
     * a socket that nobody listens on any more, and no other file.
     */
    public static Listener unix(Path file) {
        return new Listener(() -> openUnix(file), file, null, false);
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
                ? Optional.of(new Listener(() -> channel, null, null, true))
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

    Door open(@Nullable Tls fallback) throws IOException {
        Tls chosen = tls != null ? tls : fallback;
        ServerSocketChannel channel = opener.open();
        try {
            SocketAddress address = channel.getLocalAddress();
            if (address == null) {
                throw new BindException("cannot listen on the given channel: it is not bound");
            }
            return new Door(channel, address, chosen == null ? null : chosen.open(), file, inherited);
        } catch (IOException | RuntimeException e) {
            if (!inherited) {
                channel.close();
            }
            if (file != null) {
                Files.deleteIfExists(file);
            }
            throw e;
        }
    }

    /** Closes what a start that has failed may not have come to. */
    void abandon(Exception failure) {
        if (opener instanceof Given given) {
            try {
                given.channel().close();
            } catch (IOException e) {
                failure.addSuppressed(e);
            }
        }
    }

    private static ServerSocketChannel openTcp(String host, int port) throws IOException {
        var address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new UnknownHostException("cannot listen on " + host + ": no such host");
        }
        // Without a family, 0.0.0.0 would also listen on every IPv6 address.
        ServerSocketChannel channel = address.getAddress() instanceof Inet4Address
                ? ServerSocketChannel.open(StandardProtocolFamily.INET)
                : ServerSocketChannel.open();
        return bind(channel, address, host + " port " + port);
    }

    private static ServerSocketChannel openUnix(Path file) throws IOException {
        var address = UnixDomainSocketAddress.of(file);
        if (isSocket(file)) {
            try {
                SocketChannel.open(address).close();
            } catch (ConnectException leftByACrash) {
                Files.deleteIfExists(file);
            }
        }
        return bind(ServerSocketChannel.open(StandardProtocolFamily.UNIX), address, file.toString());
    }

    /** A pipe or a device refuses a connection just as a dead socket does, so only the mode tells them apart. */
    private static boolean isSocket(Path file) throws IOException {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try {
            return ((int) Files.getAttribute(file, "unix:mode", LinkOption.NOFOLLOW_LINKS) & 0xf000) == 0xc000;
        } catch (UnsupportedOperationException notUnix) {
            return Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                    .isOther();
        }
    }

    private static ServerSocketChannel bind(ServerSocketChannel channel, SocketAddress address, String name)
            throws IOException {
        try {
            return channel.bind(address, BACKLOG);
        } catch (IOException | RuntimeException e) {
            channel.close();
            String cause = e.getMessage() == null ? "this machine does not support such addresses" : e.getMessage();
            var named = new BindException("cannot listen on " + name + ": " + cause);
            named.initCause(e);
            throw named;
        }
    }
}
