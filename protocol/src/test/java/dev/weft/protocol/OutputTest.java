package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.ChannelIo;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.ServerConnection.WriteOperation;
import dev.weft.protocol.http1.Http1Connection;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class OutputTest {
    @Test
    void aMachinesOutputGoesToAChannelInOneGatheringWrite() throws IOException {
        var flushes = new ArrayList<FlushResult>();
        var machine = Http1Connection.of(exchange -> {
            BodyWriter body = exchange.respondStreaming(Status.OK, Headers.of("Content-Length", "4"));
            body.write("ab");
            body.writeShared(Bytes.utf8("cd"));
            body.flush(flushes::add);
            body.close();
        });
        machine.read(Bytes.utf8("GET / HTTP/1.0\r\n\r\n"));
        assertThat(machine.isClosed())
                .as("closed, with output that still waits")
                .isTrue();
        assertThat(machine.output().count()).isGreaterThan(1);
        assertThat(flushes).isEmpty();

        Pipe pipe = Pipe.open();
        try (var in = Channels.newInputStream(pipe.source())) {
            try (var sink = pipe.sink()) {
                machine.wrote(ChannelIo.write(sink, machine.output()));
            }
            assertThat(in).asString(US_ASCII).startsWith("HTTP/1.1 200 OK").endsWith("\r\n\r\nabcd");
        }
        assertThat(flushes).containsExactly(FlushResult.WRITTEN);
        assertThat(machine.nextWrite()).isEqualTo(WriteOperation.CLOSE);
    }
}
