package dev.weft.checks.conformance;

import static dev.weft.checks.conformance.Rude.request;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The reference app among rude clients. Its heap is capped, and it exits if that runs out. These need Linux. */
@Tag("interop")
class SurvivalTest {
    private final List<AutoCloseable> clients = new ArrayList<>();
    private AppProcess app;

    @AfterEach
    void stop() throws Exception {
        closeClients();
        app.close();
    }

    private void closeClients() throws Exception {
        for (AutoCloseable client : clients) {
            client.close();
        }
        clients.clear();
    }

    private Socket open(String text) throws IOException {
        Socket socket = Rude.open(app.address(), text);
        clients.add(socket);
        return socket;
    }

    private void assertServes() throws Exception {
        assertThat(app.shell("curl -sS -d hello $URL/")).isEqualTo("hello");
    }

    /** The test's own timeout bounds this. */
    private void awaitDescriptors(long least, long most) throws IOException {
        for (long open; (open = app.descriptors()) < least || open > most; ) {
            assertThat(Thread.interrupted()).as(open + " descriptors").isFalse();
            LockSupport.parkNanos(20_000_000);
        }
    }

    @Test
    void fiveThousandClientsThatTrickleOrNeverReadLeaveRoomForANormalOne() throws Exception {
        app = new AppProcess(List.of(), 128);
        assertServes();
        long idle = app.descriptors();
        var trickling = new ArrayList<Socket>();
        for (int i = 0; i < 2500; i++) {
            trickling.add(open(request("POST /", "Content-Length: 10000000")));
        }
        for (int i = 0; i < 300; i++) {
            open(request("GET /bytes/1000000000", "A: 1"));
        }
        for (int i = 0; i < 2200; i++) {
            trickling.add(open("GET / HTTP/1.1\r\nA: "));
        }

        for (int round = 0; round < 3; round++) {
            for (Socket socket : trickling) {
                Rude.send(socket, "x");
            }
            assertServes();
        }

        assertThat(app.descriptors()).isGreaterThan(5000);
        closeClients();
        awaitDescriptors(0, idle + 2);
    }

    @Test
    void clientsThatPipelineAndNeverReadAreHeldBack() throws Exception {
        app = new AppProcess();
        byte[] requests = request("GET /plaintext", "A: 1").repeat(1000).getBytes(ISO_8859_1);

        for (int i = 0; i < 20; i++) {
            var channel = SocketChannel.open(app.address());
            clients.add(channel);
            channel.configureBlocking(false);
            var buffer = ByteBuffer.wrap(requests);
            long sent = 0;
            for (int refusals = 0; refusals < 5 && sent < 200_000_000; ) {
                int count = channel.write(buffer.hasRemaining() ? buffer : buffer.rewind());
                sent += count;
                refusals = count > 0 ? 0 : refusals + 1;
                LockSupport.parkNanos(refusals * 10_000_000L);
            }
            assertThat(sent).isLessThan(200_000_000);
        }

        assertServes();
    }

    @Test
    void runningOutOfDescriptorsPassesAndTheQueuedClientsAreServed() throws Exception {
        app = new AppProcess(List.of("prlimit", "--nofile=200"), 64);
        // Classes on a class path of folders need descriptors to load, as those in an open jar do not.
        app.shell("curl -sS $URL/plaintext $URL/sleep/1000");
        var sockets = new ArrayList<Socket>();
        for (int i = 0; i < 300; i++) {
            sockets.add(open(request("GET /plaintext", "A: 1")));
        }
        awaitDescriptors(200, 200);

        for (Socket socket : sockets) {
            assertThat(socket.getInputStream().readNBytes(12))
                    .asString(ISO_8859_1)
                    .isEqualTo("HTTP/1.1 200");
            socket.close();
        }

        assertServes();
    }

    @Test
    void resetsAtEveryStageLeaveNothingBehind() throws Exception {
        app = new AppProcess();
        Rude.resetEverywhere(app.address());
        assertServes();
        awaitDescriptors(0, 100);
        long settled = app.descriptors();

        Rude.resetEverywhere(app.address());

        awaitDescriptors(0, settled);
        assertServes();
    }
}
