package dev.weft.server.internal.io.nio;

import dev.weft.server.internal.io.BufferPool;
import dev.weft.server.internal.io.IoProvider;
import dev.weft.server.internal.io.ListeningSocket;
import dev.weft.server.internal.io.Poller;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.List;

/** The provider that works on every platform. */
public final class NioProvider implements IoProvider {
    /** The kernel lowers this to its own maximum. */
    private static final int BACKLOG = 65_535;

    private final List<NioPoller> pollers;

    private NioProvider(List<NioPoller> pollers) {
        this.pollers = pollers;
    }

    public static NioProvider open(int pollerCount) throws IOException {
        var pollers = new ArrayList<NioPoller>();
        try {
            for (BufferPool buffers : BufferPool.create(pollerCount, true)) {
                pollers.add(new NioPoller(buffers));
            }
        } catch (IOException e) {
            pollers.forEach(NioPoller::close);
            throw e;
        }
        return new NioProvider(pollers);
    }

    @Override
    public List<Poller> pollers() {
        return List.copyOf(pollers);
    }

    @Override
    public ListeningSocket listen(SocketAddress address) throws IOException {
        ServerSocketChannel channel = openChannel(address);
        try {
            return adopt(channel.bind(address, BACKLOG));
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    @Override
    public ListeningSocket adopt(ServerSocketChannel channel) throws IOException {
        return new NioListeningSocket(channel, pollers);
    }

    private static ServerSocketChannel openChannel(SocketAddress address) throws IOException {
        if (address instanceof UnixDomainSocketAddress) {
            return ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        }
        // Without a family, 0.0.0.0 would also listen on every IPv6 address.
        return address instanceof InetSocketAddress tcp && tcp.getAddress() instanceof Inet4Address
                ? ServerSocketChannel.open(StandardProtocolFamily.INET)
                : ServerSocketChannel.open();
    }
}
