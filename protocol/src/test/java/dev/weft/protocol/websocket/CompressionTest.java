package dev.weft.protocol.websocket;

import static dev.weft.protocol.websocket.Peer.close;
import static dev.weft.protocol.websocket.Peer.frame;
import static dev.weft.protocol.websocket.Peer.hex;
import static dev.weft.protocol.websocket.Peer.row;
import static dev.weft.protocol.websocket.Peer.text;
import static dev.weft.protocol.websocket.Peer.wire;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.websocket.Peer.Frame;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
    private static final String OFFER = "permessage-deflate";
    private static final Frame HELLO = text("Hello");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @                                            | false | @; server_no_context_takeover; client_no_context_takeover
            @; client_max_window_bits                    | true  | @
            @ ; CLIENT_MAX_WINDOW_BITS = "10"            | true  | @
            @; server_no_context_takeover                | true  | @; server_no_context_takeover
            @; client_no_context_takeover                | true  | @; client_no_context_takeover
            @; server_max_window_bits=15                 | true  | @; server_max_window_bits=15
            @; server_max_window_bits=9                  | true  | @; server_no_context_takeover; server_max_window_bits=9
            x-webkit-deflate-frame, @; unknown, @        | true  | @
            x-webkit-deflate-frame                       | true  |
            @; server_max_window_bits                    | true  |
            @; server_max_window_bits=7                  | true  |
            @; client_max_window_bits=16                 | true  |
            @; client_max_window_bits=09                 | true  |
            @; server_no_context_takeover=1              | true  |
            @; client_max_window_bits; client_max_window_bits | true |
            ;                                            | true  |
            """)
    void theFirstSoundOfferIsAccepted(String offers, boolean context, String answer) {
        assertThat(negotiate(offers.replace("@", OFFER), context).map(Object::toString))
                .isEqualTo(Optional.ofNullable(answer).map(text -> text.replace("@", OFFER)));
    }

    /** The payloads that say Hello are the examples of RFC 7692, section 7.2.3. Short echoes are not compressed. */
    @TestFactory
    Stream<DynamicTest> compressedMessagesAreInflated() {
        Supplier<WebSocketConnection> alone = () -> machine(OFFER, false, 100);
        Supplier<WebSocketConnection> context = () -> machine(OFFER + "; server_no_context_takeover", true, 100);
        Frame hello = hex(0xc1, "f248cdc9c90700");
        Frame again = hex(0xc1, "f200110000");
        Frame last = hex(0xc1, "f348cdc9c9070000");
        return Stream.of(
                row("one block", alone, wire(hello, hello), HELLO, HELLO),
                row(
                        "fragments",
                        alone,
                        wire(hex(0x41, "f248cd"), frame(0x89, ""), hex(0x80, "c9c90700")),
                        frame(0x8a, ""),
                        HELLO),
                row("a stored block", alone, wire(hex(0xc1, "000500faff48656c6c6f00")), HELLO),
                row("a final block", alone, wire(last, last), HELLO, HELLO),
                row("two blocks", alone, wire(hex(0xc1, "f24805000000ffffcac9c90700")), HELLO),
                row(
                        "a block after a final one",
                        alone,
                        wire(hex(0xc1, "f348cdc9c90700f200110000")),
                        text("HelloHello")),
                row("empty", alone, wire(hex(0xc1, "00"), hex(0xc1, ""), hello), text(""), text(""), HELLO),
                row("context", context, wire(hello, text("plain"), again), HELLO, text("plain"), HELLO),
                row("context after a final block", context, wire(last, again), HELLO, HELLO),
                row("context that was not agreed", alone, wire(hello, again), HELLO, close(1007)),
                row("corrupt", alone, wire(hex(0xc1, "ffffff")), close(1007)),
                row("not UTF-8", alone, wire(new Frame(0x41, deflate(Bytes.fromHex("41ff")))), close(1007)),
                row("the bit on a continuation", alone, wire(hex(0x41, "f248cd"), hex(0xc0, "c9c90700")), close(1002)),
                row("the bit on a ping", alone, wire(frame(0xc9, "")), close(1002)),
                row("another reserved bit", alone, wire(frame(0xa1, "")), close(1002)),
                row(
                        "at the limit",
                        alone,
                        wire(new Frame(0xc2, deflate(Peer.noise(100)))),
                        new Frame(0x82, Peer.noise(100))),
                row("past the limit", alone, wire(new Frame(0xc2, deflate(Bytes.wrap(new byte[101])))), close(1009)),
                row(
                        "past the limit, and then corrupt",
                        alone,
                        wire(hex(0xc2, "00 6500 9aff" + "61".repeat(101) + "ff")),
                        close(1009)),
                row("a bomb", alone, wire(new Frame(0xc2, deflate(Bytes.wrap(new byte[200_000])))), close(1009)),
                row("a huge frame, by its head", alone, Bytes.fromHex("c2ff000000010000000000000000"), close(1009)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void messagesOfManySizesComeBackThroughZlib(boolean context) throws DataFormatException {
        WebSocketConnection machine = machine(OFFER, context, 1 << 20);
        var random = new Random(7);
        try (var deflater = new Deflater(6, true);
                var inflater = new Inflater(true)) {
            for (int i = 0; i < 120; i++) {
                Bytes sent = Bytes.of(random.ints(random.nextInt(1 << random.nextInt(18)), 0, i % 3 == 0 ? 256 : 3));
                Frame echo = Peer.echo(
                                machine, wire(new Frame(0xc2, deflate(deflater, sent))), () -> 1 + random.nextInt(9000))
                        .getFirst();
                assertThat(echo.first() == 0xc2 ? inflate(inflater, echo.payload()) : echo.payload())
                        .isEqualTo(sent);
                if (i % 3 != 0 && sent.length() > 200) {
                    assertThat(echo.payload().length()).isLessThan(sent.length() / 2);
                }
                if (!context) {
                    deflater.reset();
                    inflater.reset();
                    assertThat(machine.holdsNativeMemory()).isFalse();
                }
            }
        }
    }

    @Test
    void aMessageThatOutgrowsANarrowWindowIsNotCompressed() {
        WebSocketConnection machine = machine(OFFER + "; server_max_window_bits=9", true, 100);
        machine.send(Message.of("a".repeat(512)));
        machine.send(Message.of("a".repeat(513)));
        assertThat(Peer.output(machine)).extracting(Frame::first).isEqualTo(List.of(0xc1, 0x81));
    }

    @Test
    void aLostConnectionReleasesNativeMemoryInMidMessage() {
        WebSocketConnection machine = machine(OFFER, true, 100);
        machine.send(Message.of("hello"));
        machine.read(wire(hex(0x41, "f248cd")));
        assertThat(machine.holdsNativeMemory()).isTrue();
        machine.abort("");
        assertThat(machine.holdsNativeMemory()).isFalse();
    }

    private static Optional<PerMessageDeflate> negotiate(String offers, boolean context) {
        return PerMessageDeflate.negotiate(Headers.of("Sec-WebSocket-Extensions", offers), context);
    }

    private static WebSocketConnection machine(String offer, boolean context, int limit) {
        return WebSocketConnection.of(limit, negotiate(offer, context).orElseThrow());
    }

    private static Bytes deflate(Bytes plain) {
        try (var deflater = new Deflater(6, true)) {
            return deflate(deflater, plain);
        }
    }

    private static Bytes deflate(Deflater deflater, Bytes plain) {
        var out = new byte[1 << 18];
        deflater.setInput(plain.toArray());
        int length = deflater.deflate(out, 0, out.length, Deflater.SYNC_FLUSH);
        return length == 0 ? Bytes.fromHex("00") : Bytes.wrap(out, 0, length - 4);
    }

    private static Bytes inflate(Inflater inflater, Bytes compressed) throws DataFormatException {
        var out = new byte[1 << 18];
        inflater.setInput(Bytes.concat(compressed, Bytes.fromHex("0000ffff")).toArray());
        return Bytes.wrap(out, 0, inflater.inflate(out));
    }
}
