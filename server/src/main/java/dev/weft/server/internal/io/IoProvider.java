package dev.weft.server.internal.io;

import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.List;

/** One server's access to the operating system's sockets. Whoever opens a provider closes its pollers. */
public interface IoProvider {
    /** Returns one poller for each selector loop. */
    List<Poller> pollers();

    /** Binds a TCP address or the file of a Unix socket. */
    ListeningSocket listen(SocketAddress address) throws IOException;

    /** Takes over a channel that is already bound. Closing the result closes the channel. */
    ListeningSocket adopt(ServerSocketChannel channel) throws IOException;
}
