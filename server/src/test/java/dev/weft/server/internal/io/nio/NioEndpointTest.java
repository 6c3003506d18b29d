package dev.weft.server.internal.io.nio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.server.internal.io.Endpoint;
import dev.weft.server.internal.io.Poller;
import dev.weft.server.internal.io.SocketEndpoint;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NioEndpointTest {
    private static final Endpoint.Listener UNUSED = (Endpoint.Listener) Proxy.newProxyInstance(
            Endpoint.class.getClassLoader(), new Class<?>[] {Endpoint.Listener.class}, (_, method, _) -> {
                throw new AssertionError(method);
            });

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void closingLeavesAChannelThatAFileIsSentToForTheSenderToClose(boolean reset) throws Exception {
        var io = NioProvider.open(1);
        Poller poller = io.pollers().getFirst();
        try (var listener = io.listen(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                var client = SocketChannel.open(listener.address());
                var file = new StalledFile()) {
            SocketEndpoint endpoint = listener.accept(0);
            endpoint.start(UNUSED);
            var transfer = new FutureTask<>(() -> endpoint.sendFile(file, 0, 1));
            Thread.ofPlatform().start(transfer);
            SocketChannel channel = (SocketChannel) file.target.get();

            endpoint.close(reset);

            // The JDK's close would have waited for the transfer's lock.
            assertThat(channel.isOpen()).isTrue();
            file.resume();
            transfer.get();
            poller.pollNow();
            assertThat(channel.isOpen() || channel.isRegistered()).isFalse();
            expectEnd(client, reset);
            assertThatThrownBy(() -> endpoint.sendFile(file, 0, 1)).isInstanceOf(ClosedChannelException.class);
        } finally {
            poller.close();
        }
    }

    private static void expectEnd(SocketChannel client, boolean reset) throws IOException {
        if (reset) {
            assertThatIOException()
                    .isThrownBy(() -> client.read(ByteBuffer.allocate(1)))
                    .withMessageContaining("reset");
        } else {
            assertThat(client.read(ByteBuffer.allocate(1))).isEqualTo(-1);
        }
    }
}
