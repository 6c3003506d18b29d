package dev.weft.bytes;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.IllegalBlockingModeException;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChannelIoTest extends OnEveryBacking {
    private Pipe pipe;

    @BeforeEach
    void openPipe() throws IOException {
        pipe = Pipe.open();
    }

    @AfterEach
    void closePipe() throws IOException {
        pipe.sink().close();
        pipe.source().close();
    }

    private MutableBytes noise() {
        var bytes = new byte[3 << 20];
        random.nextBytes(bytes);
        return backing.of(bytes);
    }

    /** Cuts a view into more pieces than one call can take, and then one that is longer than a call can take. */
    private MutableIoVectors inPieces(Bytes view) {
        var vectors = new MutableIoVectors();
        while (vectors.count() < 3000) {
            vectors.append(view.slice(vectors.byteCount(), vectors.byteCount() + between(1, 300)));
        }
        return vectors.append(view.slice(vectors.byteCount()));
    }

    @Test
    void partialWritesAndReadsCarryOnWhereTheyStopped() throws IOException {
        Bytes sent = noise().readOnly();
        MutableBytes received = backing.zeros((int) sent.length());
        MutableIoVectors unsent = inPieces(sent);
        MutableIoVectors unfilled = inPieces(received);
        pipe.sink().configureBlocking(false);
        pipe.source().configureBlocking(false);

        int rounds = 0;
        for (; !unfilled.isEmpty(); rounds++) {
            long before = unsent.byteCount();
            long count = ChannelIo.write(pipe.sink(), unsent);
            assertThat(unsent.byteCount()).isEqualTo(before);
            unsent.drop(count);
            unfilled.drop(ChannelIo.read(pipe.source(), unfilled));
        }

        assertThat(rounds).isGreaterThan(3);
        assertThat(received).isEqualTo(sent);
    }

    @Test
    void fullTransfersMoveEverythingOrReportTheEnd(@TempDir Path folder) throws IOException {
        Bytes sent = noise();
        MutableBytes received = backing.zeros((int) sent.length());
        MutableIoVectors unfilled = inPieces(received).append(backing.zeros(5));

        try (var file = FileChannel.open(folder.resolve("data"), CREATE, READ, WRITE)) {
            ChannelIo.writeFully(file, inPieces(sent));
            assertThatExceptionOfType(EOFException.class)
                    .isThrownBy(() -> ChannelIo.readFully(file.position(0), unfilled))
                    .withMessage("the stream ended 5 bytes short");
        }

        assertThat(received).isEqualTo(sent);
        assertThat(unfilled.byteCount()).isEqualTo(5);
    }

    @Test
    void aSingleViewIsWrittenAndRead() throws IOException {
        MutableBytes target = backing.of(".....");

        assertThat(ChannelIo.write(pipe.sink(), backing.of("abc"))).isEqualTo(3);
        pipe.sink().close();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> ChannelIo.read(pipe.source(), new MutableIoVectors().append(target.readOnly())));
        assertThat(ChannelIo.read(pipe.source(), target.slice(1))).isEqualTo(3);
        assertThat(ChannelIo.read(pipe.source(), target)).isEqualTo(-1);
        assertThat(text(target)).isEqualTo(".abc.");
    }

    @Test
    void aFullTransferRefusesToSpinOnANonBlockingChannel() throws IOException {
        pipe.sink().configureBlocking(false);
        pipe.source().configureBlocking(false);
        var vectors = new MutableIoVectors().append(backing.zeros(1));

        for (ThrowingCallable transfer : List.<ThrowingCallable>of(
                () -> ChannelIo.writeFully(pipe.sink(), vectors),
                () -> ChannelIo.readFully(pipe.source(), vectors),
                () -> BytesBuilder.onHeap(0).appendFrom(pipe.source(), 1))) {
            assertThatExceptionOfType(IllegalBlockingModeException.class).isThrownBy(transfer);
        }
    }

    @Test
    void datagramsKeepTheirBoundsAndNameTheirSender() throws IOException {
        var anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (var sender = DatagramChannel.open().bind(anyPort);
                var receiver = DatagramChannel.open().bind(anyPort)) {
            ChannelIo.send(sender, backing.of("too long"), receiver.getLocalAddress());
            sender.connect(receiver.getLocalAddress());
            ChannelIo.write(
                    sender, new MutableIoVectors().append(backing.of("a")).append(backing.of("b")));

            var first = ChannelIo.receive(receiver, backing.zeros(3)).orElseThrow();
            var second = ChannelIo.receive(receiver, backing.zeros(9)).orElseThrow();
            receiver.configureBlocking(false);

            assertThat(first.sender()).isEqualTo(sender.getLocalAddress());
            assertThat(text(first.bytes())).isEqualTo("too");
            assertThat(text(second.bytes())).isEqualTo("ab");
            assertThat(ChannelIo.receive(receiver, backing.zeros(9))).isEmpty();
        }
    }
}
