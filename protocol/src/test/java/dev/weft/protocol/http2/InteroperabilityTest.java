package dev.weft.protocol.http2;

import static dev.weft.protocol.http2.Peer.END;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.Handlers;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Legal but unusual things that real clients do, and that servers are known to get wrong. */
class InteroperabilityTest {
    private static final int TABLE_SIZE = 1;

    private final Peer peer = new Peer(Http2Connection.of(Handlers::route), Pace.whole());

    @Test
    void aWindowUpdateOrAResetThatComesAfterTheStreamHasClosedIsIgnored() {
        peer.get(1, "/").post(3, "/").reset(3).run();

        assertThat(peer.window(1, 10).reset(1).window(3, 10).reset(3).run()).isEmpty();
        assertThat(peer.get(5, "/status?200").run()).endsWith("DATA 5 END body");
    }

    @Test
    void anEmptyDataFrameCausesNoWindowUpdateOfZero() {
        assertThat(peer.post(1, "/").data(1, 0, "").data(1, END, "").run())
                .containsExactly("HEADERS 1 END :status=200 content-length=0");
    }

    @Test
    void aStreamStaysOpenAfterItsContinue() {
        assertThat(peer.post(1, "/", "expect", "100-continue").run()).containsExactly("HEADERS 1 :status=100");
        assertThat(peer.data(1, END, "hi").run()).endsWith("DATA 1 END hi");
    }

    @Test
    void aRequestWithNoBodyGetsNoContinue() {
        assertThat(peer.get(1, "/", "expect", "100-continue").run())
                .containsExactly("HEADERS 1 END :status=200 content-length=0");
    }

    @Test
    void aClientThatWithholdsItsBodyAfterAnEarlyResponseIsReleasedByAReset() {
        assertThat(peer.post(1, "/ignore", "expect", "100-continue").run())
                .containsExactly("HEADERS 1 END :status=401 content-length=0");

        peer.machine.checkStalls(0, Duration.ofSeconds(30));
        peer.machine.checkStalls(1_000_000_000, Duration.ofSeconds(30));

        assertThat(peer.run()).containsExactly("RESET 1 NO_ERROR");
    }

    @Test
    void aSmallerHpackTableIsAnnouncedAtTheStartOfTheNextBlock() {
        peer.settings(TABLE_SIZE, 0).run();
        peer.get(1, "/status?204").sendOnly();

        // After the frame's header come a table size of 0, and the static entry for 204.
        assertThat(peer.machine
                        .output()
                        .iterator()
                        .next()
                        .slice(Frame.HEADER_SIZE)
                        .toHex())
                .isEqualTo("2089");
    }

    @Test
    void aBlockMayStartWithTwoTableSizes() {
        peer.block(1, END, Bytes.concat(Bytes.fromHex("3f613fe11f"), peer.head("GET", "/status?200")));

        assertThat(peer.run()).endsWith("DATA 1 END body");
    }

    @Test
    void anEmptyAuthorityIsServedAsAnEmptyHostIsInHttp1() {
        peer.block(1, END, peer.encode(":method", "GET", ":scheme", "http", ":authority", "", ":path", "/head"));

        assertThat(peer.run()).endsWith("DATA 1 END GET /head HTTP/2.0 [host: ]");
    }

    @Test
    void aCloseRequestedBeforeThePrefaceStillServesTheFirstRequest() {
        var machine = Http2Connection.of(Handlers::route);
        machine.closeGracefully();

        assertThat(new Peer(machine, Pace.whole()).get(1, "/status?200").run()).endsWith("DATA 1 END body");
    }
}
