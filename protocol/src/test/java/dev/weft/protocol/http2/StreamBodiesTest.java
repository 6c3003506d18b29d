package dev.weft.protocol.http2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Handlers;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A stream's reader and writer keep the same contracts as those of HTTP/1. */
class StreamBodiesTest {
    private final List<Exchange> exchanges = new ArrayList<>();
    private final Handlers.Recorder reads = new Handlers.Recorder();
    private final Peer peer = new Peer(Http2Connection.of(exchanges::add), Pace.whole());

    private Exchange post() {
        peer.post(1, "/").run();
        return exchanges.getFirst();
    }

    @Test
    void eachReadFiresOnce() {
        Exchange exchange = post();
        exchange.body().read(reads);
        peer.data(1, 0, "a").run();
        peer.data(1, Peer.END, "b").run();
        assertThat(reads.events).hasSize(1);

        exchange.body().read(reads);
        exchange.body().read(reads);

        assertThat(reads.events).containsExactly("a", "b", "end");
    }

    @Test
    void aClosedReaderDiscardsWhatStillComes() {
        Exchange exchange = post();
        assertThat(exchange.body().isClosed()).isFalse();

        exchange.body().close();
        peer.data(1, Peer.END, "unwanted").run();
        exchange.body().read(reads);
        Handlers.text(exchange, "ok");

        assertThat(exchange.body().isClosed()).isTrue();
        assertThat(reads.events).singleElement().asString().startsWith("error");
        assertThat(peer.run()).endsWith("DATA 1 END ok");
    }

    @Test
    void writesAreGatheredIntoOneFrameAndEndAtTheClose() {
        BodyWriter body = post().respondStreaming(Status.OK, Headers.empty());
        byte[] copied = {'b'};
        body.write((byte) 'a');
        body.write(Bytes.wrap(copied));
        body.writeShared(Bytes.utf8("c"));
        body.write("d");
        copied[0] = 'X';
        assertThat(body.isClosed()).isFalse();

        body.close();

        assertThat(body.isClosed()).isTrue();
        assertThatIllegalStateException().isThrownBy(() -> body.write("more"));
        assertThat(peer.run()).endsWith("DATA 1 END abcd");
    }
}
