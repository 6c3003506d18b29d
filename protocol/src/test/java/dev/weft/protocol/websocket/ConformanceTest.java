package dev.weft.protocol.websocket;

import static dev.weft.protocol.websocket.Peer.close;
import static dev.weft.protocol.websocket.Peer.frame;
import static dev.weft.protocol.websocket.Peer.hex;
import static dev.weft.protocol.websocket.Peer.noise;
import static dev.weft.protocol.websocket.Peer.row;
import static dev.weft.protocol.websocket.Peer.text;
import static dev.weft.protocol.websocket.Peer.wire;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.websocket.Peer.Frame;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A table for each family of the Autobahn suite, but for compression, which is in {@link CompressionTest}. */
class ConformanceTest {
    private static final Frame HI = text("hi");
    private static final Frame PING = frame(0x89, "p");
    private static final Frame PONG = frame(0x8a, "p");

    @TestFactory
    Stream<DynamicTest> framesOfEveryLengthFormAreEchoed() {
        return IntStream.of(0, 1, 7, 8, 9, 125, 126, 127, 128, 65_535, 65_536)
                .boxed()
                .flatMap(length -> {
                    Frame text = text("*".repeat(length));
                    Frame binary = new Frame(0x82, noise(length));
                    return Stream.of(
                            row("text of " + length, wire(text, HI), text, HI),
                            row("binary of " + length, wire(binary), binary));
                });
    }

    @TestFactory
    Stream<DynamicTest> headsAreChecked() {
        return Stream.of(
                row("RFC 6455's masked example", Bytes.fromHex("818537fa213d7f9f4d5158"), text("Hello")),
                row("no mask", Bytes.fromHex("810548656c6c6f"), close(1002)),
                row("a length in a longer form than needed", Bytes.fromHex("81fe0002000000006869"), HI),
                row("a length with its top bit set", Bytes.fromHex("82ff800000000000000000000000"), close(1002)));
    }

    @TestFactory
    Stream<DynamicTest> pingsAreAnswered() {
        return Stream.of(
                row("empty", wire(frame(0x89, "")), frame(0x8a, "")),
                row("not UTF-8", wire(hex(0x89, "00fffe")), hex(0x8a, "00fffe")),
                row("125 bytes", wire(new Frame(0x89, noise(125))), new Frame(0x8a, noise(125))),
                row("126 bytes", wire(new Frame(0x89, noise(126))), close(1002)),
                row("a pong that nobody asked for", wire(frame(0x8a, "x"), PING), PONG),
                row(
                        "ten in a row",
                        wire(IntStream.range(0, 10)
                                .mapToObj(i -> frame(0x89, "" + i))
                                .toList()),
                        IntStream.range(0, 10)
                                .mapToObj(i -> frame(0x8a, "" + i))
                                .toArray(Frame[]::new)));
    }

    @TestFactory
    Stream<DynamicTest> reservedBitsAreRefused() {
        return IntStream.rangeClosed(1, 7)
                .flatMap(bits -> IntStream.of(1, 2, 8, 9, 10).map(opcode -> 0x80 | bits << 4 | opcode))
                .mapToObj(first -> row(Integer.toHexString(first), wire(HI, frame(first, ""), PING), HI, close(1002)));
    }

    @TestFactory
    Stream<DynamicTest> reservedOpcodesAreRefused() {
        return IntStream.of(3, 4, 5, 6, 7, 11, 12, 13, 14, 15)
                .mapToObj(code -> row("opcode " + code, wire(HI, frame(0x80 | code, "x"), PING), HI, close(1002)));
    }

    @TestFactory
    Stream<DynamicTest> fragmentsAreJoined() {
        Frame start = frame(0x01, "h");
        Frame end = frame(0x80, "i");
        return Stream.of(
                row("two", wire(start, end), HI),
                row("binary", wire(hex(0x02, "ff"), hex(0x00, "fe"), hex(0x80, "fd")), hex(0x82, "fffefd")),
                row("empty ones", wire(frame(0x01, ""), frame(0x00, "hi"), frame(0x80, "")), HI),
                row("only empty ones", wire(frame(0x01, ""), frame(0x80, "")), text("")),
                row("control frames between", wire(start, PING, frame(0x00, ""), PONG, PING, end), PONG, PONG, HI),
                row("a Close between", wire(start, close(1000), end), close(1000)),
                row("a fragmented ping", wire(frame(0x09, "a"), end), close(1002)),
                row("a fragmented pong", wire(frame(0x0a, "a"), end), close(1002)),
                row("a fragmented Close", wire(frame(0x08, ""), end), close(1002)),
                row("an end with no start", wire(end, HI), close(1002)),
                row("a middle with no start", wire(frame(0x00, "x"), HI), close(1002)),
                row("a second end", wire(start, end, end), HI, close(1002)),
                row("a start inside a message", wire(start, HI), close(1002)));
    }

    @TestFactory
    Stream<DynamicTest> wellFormedTextIsEchoedHoweverItIsCut() {
        return Stream.of(
                        "00",
                        "7f",
                        "c280",
                        "dfbf",
                        "e0a080",
                        "ed9fbf",
                        "ee8080",
                        "efbbbf41",
                        "efbfbd",
                        "efbfbf",
                        "f0908080",
                        "f48fbfbf",
                        "41c3a9e282acf09f9880c3a942")
                .flatMap(hex -> IntStream.rangeClosed(0, hex.length() / 2)
                        .mapToObj(cut -> row(
                                hex + " cut at " + cut,
                                wire(hex(0x01, hex.substring(0, 2 * cut)), hex(0x80, hex.substring(2 * cut))),
                                hex(0x81, hex))));
    }

    @TestFactory
    Stream<DynamicTest> malformedTextIsRefusedBeforeItsFrameEnds() {
        return Stream.of(
                        "80",
                        "bf",
                        "c0",
                        "c1",
                        "c241",
                        "c28080",
                        "e080",
                        "e09f",
                        "e0a041",
                        "eda0",
                        "edbf",
                        "f080",
                        "f08f",
                        "f490",
                        "f5",
                        "f8",
                        "fe",
                        "ff",
                        "f09080c2",
                        "f090808080",
                        "c2c2",
                        "e282e2")
                .map(hex -> {
                    Bytes whole = wire(hex(0x81, "cebae1bdb9" + hex + "41"));
                    return row(hex, whole.slice(0, whole.length() - 1), close(1007));
                });
    }

    @TestFactory
    Stream<DynamicTest> textThatEndsInsideACharacterIsRefused() {
        return Stream.of("c2", "e0", "e282", "f0", "f09f", "41f09f98")
                .map(hex -> row(hex, wire(hex(0x01, hex), PING, hex(0x80, "")), PONG, close(1007)));
    }

    @TestFactory
    Stream<DynamicTest> aCloseFrameEndsEverything() {
        return Stream.of(
                row("after a message", wire(HI, close(1000)), HI, close(1000)),
                row("before other frames", wire(close(1000), PING, HI, close(1001)), close(1000)),
                row("empty", wire(hex(0x88, "")), hex(0x88, "")),
                row("one byte", wire(hex(0x88, "03")), close(1002)),
                row("the longest reason", wire(hex(0x88, "03e8" + "2a".repeat(123))), close(1000)),
                row("too long a reason", wire(hex(0x88, "03e8" + "2a".repeat(124))), close(1002)),
                row("a reason that is not UTF-8", wire(hex(0x88, "03e8eda080")), close(1007)));
    }

    @TestFactory
    Stream<DynamicTest> onlyDefinedCloseCodesAreSentBack() {
        return Stream.concat(
                IntStream.of(
                                1000, 1001, 1002, 1003, 1007, 1008, 1009, 1010, 1011, 1012, 1013, 1014, 3000, 3999,
                                4000, 4999)
                        .mapToObj(code -> row("" + code, wire(close(code)), close(code))),
                IntStream.of(0, 999, 1004, 1005, 1006, 1015, 1016, 1100, 2000, 2999, 5000, 65_535)
                        .mapToObj(code -> row("" + code, wire(close(code)), close(1002))));
    }

    @TestFactory
    Stream<DynamicTest> theLimitCountsWholeMessages() {
        Supplier<WebSocketConnection> ten = () -> WebSocketConnection.of(10);
        Frame full = text("0123456789");
        Frame longPing = frame(0x89, "x".repeat(20));
        return Stream.of(
                row("at the limit, twice", ten, wire(full, full), full, full),
                row("past it, by the head alone", ten, wire(text("0123456789a")).slice(0, 6), close(1009)),
                row("at it in fragments", ten, wire(frame(0x01, "01234"), frame(0x80, "56789")), full),
                row("past it in fragments", ten, wire(frame(0x01, "01234"), frame(0x00, "56789a")), close(1009)),
                row("a control frame does not count", ten, wire(longPing), new Frame(0x8a, longPing.payload())),
                row("the largest length", Bytes.fromHex("82ff7fffffffffffffff00000000"), close(1009)),
                row("a length past 32 bits", Bytes.fromHex("82ff000000010000000100000000"), close(1009)));
    }
}
