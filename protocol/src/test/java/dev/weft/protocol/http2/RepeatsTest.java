package dev.weft.protocol.http2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Status;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A connection reuses its work on headers that repeat, which must never show one message's headers in another. */
class RepeatsTest {
    private static final int TABLE_SIZE = 1;

    private final Peer peer = new Peer(
            Http2Connection.of(RepeatsTest::mirror), Pace.all().findFirst().orElseThrow());

    private static void mirror(Exchange exchange) {
        int code = Integer.parseInt(exchange.request().target().path().substring(1));
        exchange.respond(Status.of(code), exchange.request().headers(), Bytes.empty());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eachResponseMirrorsItsOwnRequestWhileTheTableFillsAndChangesSize(int seed) {
        var random = new Random(seed);
        String host = "a";
        String tag = "x";
        String cookie = "k=0";
        int code = 200;
        for (int id = 1; id < 2000; id += 2) {
            switch (random.nextInt(12)) {
                case 0 -> host = "host" + random.nextInt(3);
                case 1, 2 -> tag = ("t" + random.nextInt(30)).repeat(1 + random.nextInt(3) * 200);
                case 3 -> cookie = "k=" + random.nextInt(3);
                case 4 -> code = 200 + random.nextInt(3);
                case 5 -> peer.settings(TABLE_SIZE, random.nextInt(3) * 2048).run();
                default -> {}
            }
            Bytes pseudo = peer.encode(":method", "GET", ":scheme", "http", ":authority", host, ":path", "/" + code);
            peer.block(id, Peer.END, Bytes.concat(pseudo, peer.encode("tag", tag, "cookie", cookie)));
            assertThat(peer.run())
                    .containsExactly("HEADERS %d END :status=%d host=%s tag=%s cookie=%s content-length=0"
                            .formatted(id, code, host, tag, cookie));
        }
    }

    @Test
    void headersThatWereMalformedOnceAreMalformedAgain() {
        List<String> frames =
                peer.get(1, "/200", "Tag", "x").get(3, "/200", "Tag", "x").run();
        assertThat(frames).contains("RESET 1 PROTOCOL_ERROR", "RESET 3 PROTOCOL_ERROR");
    }
}
