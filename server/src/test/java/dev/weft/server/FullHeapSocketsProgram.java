package dev.weft.server;

import dev.weft.server.internal.io.Endpoint;
import dev.weft.server.internal.io.Poller;
import dev.weft.server.internal.io.SocketEndpoint;
import dev.weft.server.internal.io.nio.NioProvider;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** Polls and closes while the heap is full, where the JDK leaves its work half done, and prints what holds afterwards. */
final class FullHeapSocketsProgram implements Endpoint.Listener {
    private final NioProvider io = NioProvider.open(1);
    private final Poller poller = io.pollers().getFirst();
    private int readyCount;

    private FullHeapSocketsProgram() throws IOException {}

    public static void main(String[] arguments) throws IOException {
        new FullHeapSocketsProgram().run();
    }

    private void run() throws IOException {
        // The first endpoint makes the JVM link all that is called later.
        SocketEndpoint first = connect();
        poller.pollNow();
        poller.dispatch(1);
        first.close(false);
        SocketEndpoint closing = connect();
        poller.pollNow();
        poller.dispatch(1);
        SocketEndpoint opening = connect();
        int failures = 0;

        FullHeapProgram.fillHeap(0);
        try {
            poller.pollNow();
        } catch (OutOfMemoryError expected) {
            failures++;
        }
        try {
            closing.close(false);
        } catch (OutOfMemoryError expected) {
            failures++;
        }
        FullHeapProgram.releaseHeap();

        closing.close(false);
        readyCount = 0;
        poller.pollNow();
        poller.dispatch(2);
        int[] open = {0};
        poller.forEachListener(_ -> open[0]++);
        System.out.println(failures + " failures, " + open[0] + " open, " + readyCount + " ready");
        opening.close(false);
    }

    /** Returns an endpoint that has input, and is selected for it. */
    private SocketEndpoint connect() throws IOException {
        try (var listener = io.listen(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                var client = SocketChannel.open(listener.address())) {
            client.write(ByteBuffer.allocate(1));
            SocketEndpoint endpoint = listener.accept(0);
            endpoint.start(this);
            endpoint.selectForRead(true);
            return endpoint;
        }
    }

    @Override
    public void onReady(boolean readable, boolean writable) {
        readyCount++;
    }

    @Override
    public void onResumed() {}

    @Override
    public void onFailure(Throwable failure) {}
}
