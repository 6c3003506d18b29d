package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.io.IoProvider;
import dev.weft.server.internal.io.ListeningSocket;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Binds addresses. The message of each failure names the address and the cause. */
public final class Binding {
    private static final int FILE_TYPE_BITS = 0xf000;
    private static final int SOCKET_TYPE = 0xc000;

    private Binding() {}

    public static ListeningSocket tcp(IoProvider io, String host, int port) throws IOException {
        var address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new UnknownHostException("cannot listen on " + host + ": no such host");
        }
        return bind(io, address, host + " port " + port);
    }

    /** Replaces a socket file that nobody listens on any more, and no other file. */
    public static ListeningSocket unix(IoProvider io, Path file) throws IOException {
        var address = UnixDomainSocketAddress.of(file);
        if (isSocket(file)) {
            try {
                SocketChannel.open(address).close();
            } catch (ConnectException leftByACrash) {
                Files.deleteIfExists(file);
            }
        }
        return bind(io, address, file.toString());
    }

    /** A pipe or a device refuses a connection just as a dead socket does, so only the file's mode tells them apart. */
    private static boolean isSocket(Path file) throws IOException {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try {
            int mode = (int) Files.getAttribute(file, "unix:mode", LinkOption.NOFOLLOW_LINKS);
            return (mode & FILE_TYPE_BITS) == SOCKET_TYPE;
        } catch (UnsupportedOperationException notUnix) {
            return Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                    .isOther();
        }
    }

    private static ListeningSocket bind(IoProvider io, SocketAddress address, String name) throws BindException {
        try {
            return io.listen(address);
        } catch (IOException | RuntimeException e) {
            String cause = e.getMessage() == null ? "this machine does not support such addresses" : e.getMessage();
            var named = new BindException("cannot listen on " + name + ": " + cause);
            named.initCause(e);
            throw named;
        }
    }
}
