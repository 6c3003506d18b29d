package dev.weft.protocol.websocket;

import static dev.weft.protocol.websocket.Peer.close;
import static dev.weft.protocol.websocket.Peer.frame;
import static dev.weft.protocol.websocket.Peer.hex;
import static dev.weft.protocol.websocket.Peer.output;
import static dev.weft.protocol.websocket.Peer.text;
import static dev.weft.protocol.websocket.Peer.wire;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.websocket.Peer.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WebSocketConnectionTest {
    private final WebSocketConnection machine = WebSocketConnection.of(16 << 20);

    @Test
    void theAcceptKeyIsThatOfTheRfc() {
        assertThat(WebSocketConnection.acceptKey("dGhlIHNhbXBsZSBub25jZQ==")).hasValue("s3pPLMBiTxaQ9kYGzzhZRbK+xOo=");
        assertThat(WebSocketConnection.acceptKey("c2hvcnQ=")).isEmpty();
    }

    @Test
    void inputWaitsUntilTheMessageIsTaken() {
        Bytes input = wire(text("a"), text("b"));
        long taken = machine.read(input);
        assertThat(machine.read(input.slice(taken))).isZero();
        assertThat(machine.nextMessage()).hasValue(Message.of("a"));
        machine.read(input.slice(taken));
        assertThat(machine.nextMessage()).hasValue(Message.of("b"));
    }

    @Test
    void messagesStillArriveWhileClosing() {
        machine.close(CloseStatus.of(4000));
        machine.close(CloseStatus.NORMAL);
        machine.read(wire(frame(0x89, "")));
        machine.read(wire(text("late")));
        assertThat(machine.nextMessage()).hasValue(Message.of("late"));
        assertThat(machine.isClosed()).isFalse();
        assertThatIllegalStateException()
                .isThrownBy(() -> machine.send(Message.of("")))
                .withMessageContaining("4000");
        machine.read(wire(close(1000)));
        assertThat(machine.isClosed()).isTrue();
        assertThat(machine.closeStatus()).hasValue(CloseStatus.of(4000));
        assertThat(output(machine)).containsExactly(close(4000));
    }

    @Test
    void thePeersReasonIsKeptAndPrintedOnOneLine() {
        machine.read(wire(hex(0x88, "0fa0c3a90a")));
        CloseStatus status = machine.closeStatus().orElseThrow();
        assertThat(status.reason()).isEqualTo("é\n");
        assertThat(status).hasToString("4000 é\\x0a");
    }

    @Test
    void aLongReasonIsCutBetweenCharacters() {
        machine.close(CloseStatus.NORMAL.withReason("😀".repeat(40)));
        assertThat(output(machine).getFirst().payload().slice(2)).isEqualTo(Bytes.utf8("😀".repeat(30)));
    }

    @Test
    void whatNoFrameCanCarryIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> machine.close(CloseStatus.ABNORMAL));
        assertThatIllegalArgumentException().isThrownBy(() -> CloseStatus.of(1005));
        assertThatIllegalArgumentException().isThrownBy(() -> machine.ping(Peer.noise(126)));
        assertThat(machine.isOpen()).isTrue();
    }

    @Test
    void pingsThatNobodyWritesAnswersToTakeBoundedMemory() {
        Bytes flood =
                wire(IntStream.range(0, 5000).mapToObj(i -> frame(0x89, "" + i)).toList());
        assertThat(Peer.echo(machine, flood, flood::length)).hasSize(65).endsWith(frame(0x8a, "4999"));
    }

    @Test
    void theLargestMessageArrivesInTinyFragmentsInLinearTime() {
        Bytes middle = wire(frame(0x00, "é".repeat(32)));
        machine.read(wire(frame(0x01, "")));
        for (int i = 0; i < (16 << 20) / 64; i++) {
            machine.read(middle);
        }
        machine.read(wire(frame(0x80, "")));
        assertThat(machine.nextMessage().orElseThrow().bytes().length()).isEqualTo(16 << 20);
    }

    @Test
    void damagedInputGetsTheSameAnswerHoweverItIsSplit() {
        var terms = PerMessageDeflate.negotiate(Headers.of("Sec-WebSocket-Extensions", "permessage-deflate"), true);
        Bytes sound =
                wire(frame(0x01, "é€"), frame(0x89, "p"), frame(0x80, "😀"), hex(0xc1, "f248cdc9c90700"), close(1000));
        var random = new Random(3);
        for (int i = 0; i < 3000; i++) {
            byte[] damaged = sound.toArray();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            var answers = new ArrayList<List<Frame>>();
            for (long size : new long[] {damaged.length, 1}) {
                var fresh = WebSocketConnection.of(1000, terms.orElseThrow());
                answers.add(Peer.echo(fresh, Bytes.wrap(damaged), () -> size));
                // Of two faults in one piece, either may be named.
                answers.getLast().replaceAll(f -> f.first() == 0x88 ? hex(0x88, "") : f);
                fresh.abort("");
            }
            assertThat(answers.getLast()).isEqualTo(answers.getFirst());
        }
    }
}
