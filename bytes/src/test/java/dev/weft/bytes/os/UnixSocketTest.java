package dev.weft.bytes.os;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.ChildJvm;
import dev.weft.bytes.MutableBytes;
import dev.weft.bytes.MutableIoVectors;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnLinux
class UnixSocketTest {
    @TempDir
    Path folder;

    private UnixSocket near;
    private UnixSocket far;

    @BeforeEach
    void connect() throws IOException {
        List<UnixSocket> pair = UnixSocket.pair();
        near = pair.getFirst();
        far = pair.getLast();
    }

    @AfterEach
    void disconnect() throws IOException {
        near.close();
        far.close();
    }

    private static MutableIoVectors vectors(Bytes... views) {
        var vectors = new MutableIoVectors();
        List.of(views).forEach(vectors::append);
        return vectors;
    }

    /** Leaves the descriptor as the only way to the text. */
    private Descriptor deletedFileOf(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), text);
        Descriptor descriptor = Descriptor.open(file);
        Files.delete(file);
        return descriptor;
    }

    static final class Reader {
        public static void main(String[] arguments) throws IOException {
            try (var socket = UnixSocket.connect(Path.of(arguments[0]))) {
                MutableBytes label = MutableBytes.allocate(6);
                var received = socket.receive(new MutableIoVectors().append(label));
                System.out.print(
                        label.toString(UTF_8) + contents(received.descriptors().getFirst()));
            }
        }

        static String contents(Descriptor descriptor) throws IOException {
            try (var in = Channels.newInputStream(descriptor)) {
                return new String(in.readAllBytes(), UTF_8);
            }
        }
    }

    @Test
    void anotherProcessReadsAFileThroughAPassedDescriptor() throws IOException, InterruptedException {
        Path path = folder.resolve("socket");
        try (var listener = UnixListener.bind(path)) {
            var flags = List.of("--enable-native-access=ALL-UNNAMED");
            passFileTo(ChildJvm.start(flags, Reader.class, path.toString()), listener);
        }
    }

    @Test
    @Tag("interop")
    void pythonReadsAFileThroughAPassedDescriptor() throws IOException, InterruptedException {
        Path path = folder.resolve("socket");
        String script = """
                import os, socket, sys
                s = socket.socket(socket.AF_UNIX)
                s.connect(sys.argv[1])
                label, fds, _, _ = socket.recv_fds(s, 6, 1)
                os.write(1, label + os.read(fds[0], 100))
                """;
        try (var listener = UnixListener.bind(path)) {
            passFileTo(new ProcessBuilder("python3", "-c", script, path.toString()).start(), listener);
        }
    }

    private void passFileTo(Process child, UnixListener listener) throws IOException, InterruptedException {
        try (var socket = listener.accept();
                var file = deletedFileOf("only in the file")) {
            socket.send(vectors(Bytes.utf8("read"), Bytes.utf8(": ")), List.of(file));

            assertThat(ChildJvm.outputOf(child)).isEqualTo("read: only in the file");
        } finally {
            child.destroy();
        }
    }

    @Test
    void anUrgentByteOvertakesTheOthersAndIsTakenOnce() throws IOException {
        MutableBytes room = MutableBytes.allocate(2);
        assertThat(far.receiveUrgent()).isEmpty();
        near.send(vectors(Bytes.utf8("ab")), List.of());
        near.sendUrgent((byte) 0xfe);

        assertThat(far.receiveUrgent()).hasValue(0xfe);
        assertThat(far.receiveUrgent()).isEmpty();
        assertThat(far.receive(vectors(room)).byteCount()).isEqualTo(2);
        assertThat(room).isEqualTo(Bytes.utf8("ab"));
    }

    @Test
    void anUrgentByteJoinsTheStreamIfReplacedAndIsDroppedIfPassed() throws IOException {
        MutableBytes room = MutableBytes.allocate(8);
        near.sendUrgent((byte) 'a');
        near.sendUrgent((byte) '!');
        near.send(vectors(Bytes.utf8("b")), List.of());

        assertThat(room.slice(0, far.receive(vectors(room)).byteCount())).isEqualTo(Bytes.utf8("a"));
        assertThat(room.slice(0, far.receive(vectors(room)).byteCount())).isEqualTo(Bytes.utf8("b"));
        assertThat(far.receiveUrgent()).isEmpty();
    }

    @Test
    void descriptorsArriveInOrderAndSurviveAPeek() throws IOException {
        MutableBytes peeked = MutableBytes.allocate(2);
        MutableBytes room = MutableBytes.allocate(5);
        MutableIoVectors unfilled = vectors(room.slice(3), room.slice(0, 3));
        try (var first = deletedFileOf("one");
                var second = deletedFileOf("two")) {
            near.send(vectors(Bytes.utf8("abc")), List.of(first, second));
        }
        near.close();

        assertThat(far.peek(peeked)).isEqualTo(2);
        var received = far.receive(unfilled);

        assertThat(peeked).isEqualTo(Bytes.utf8("ab"));
        assertThat(room).isEqualTo(Bytes.utf8("c\0\0ab"));
        assertThat(received.byteCount()).isEqualTo(3);
        assertThat(received.descriptors()).map(Reader::contents).containsExactly("one", "two");
        assertThat(far.receive(unfilled).byteCount()).isEqualTo(-1);
    }

    @Test
    void theMostDescriptorsThatLinuxTakesAllArrive() throws IOException {
        try (var file = deletedFileOf("")) {
            MutableIoVectors message = vectors(Bytes.utf8("x"));
            assertThatIllegalArgumentException().isThrownBy(() -> near.send(message, Collections.nCopies(254, file)));
            near.send(message, Collections.nCopies(253, file));
        }

        assertThat(far.receive(vectors(MutableBytes.allocate(1))).descriptors())
                .map(Reader::contents)
                .hasSize(253);
    }

    @Test
    void moreThanTheSocketHoldsArrivesWhole() throws IOException, InterruptedException, ExecutionException {
        var sent = new byte[3 << 20];
        new Random(3).nextBytes(sent);
        MutableBytes received = MutableBytes.allocate(sent.length);
        var sender = new FutureTask<>(() -> {
            long total = 0;
            for (MutableIoVectors unsent = vectors(Bytes.wrap(sent)); !unsent.isEmpty(); ) {
                long count = near.send(unsent, List.of());
                unsent.drop(count);
                total += count;
            }
            return total;
        });
        Thread.startVirtualThread(sender);

        for (MutableIoVectors unfilled = vectors(received); !unfilled.isEmpty(); ) {
            var part = far.receive(unfilled);
            assertThat(part.descriptors()).isEmpty();
            unfilled.drop(part.byteCount());
        }

        assertThat(sender.get()).isEqualTo(sent.length);
        assertThat(received).isEqualTo(Bytes.wrap(sent));
    }

    @Test
    void closingEndsAnotherThreadsWait() throws IOException {
        var receiver = new FutureTask<>(() -> far.receive(vectors(MutableBytes.allocate(1))));
        Thread thread = Thread.startVirtualThread(receiver);
        while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
        }

        far.close();

        assertThatExceptionOfType(ExecutionException.class)
                .isThrownBy(receiver::get)
                .withCauseInstanceOf(AsynchronousCloseException.class);
        assertThatIOException().isThrownBy(() -> near.send(vectors(Bytes.utf8("x")), List.of()));
    }

    @Test
    void anInterruptEndsAWaitAndLeavesTheSocketOpen() {
        Thread.currentThread().interrupt();

        assertThatExceptionOfType(InterruptedIOException.class).isThrownBy(() -> far.peek(MutableBytes.allocate(1)));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(far.descriptor().isOpen()).isTrue();
    }

    @Test
    void misuseIsRefusedBeforeAnyByteMoves() throws IOException {
        Descriptor closed = deletedFileOf("");
        closed.close();
        MutableIoVectors message = vectors(Bytes.utf8("x"));

        assertThatExceptionOfType(ClosedChannelException.class).isThrownBy(() -> near.send(message, List.of(closed)));
        assertThatIllegalArgumentException().isThrownBy(() -> near.send(vectors(), List.of()));
        assertThatIllegalArgumentException().isThrownBy(() -> far.receive(message));
        assertThatIllegalArgumentException().isThrownBy(() -> far.receive(vectors()));
        assertThat(message.byteCount()).isEqualTo(1);
    }

    @Test
    void aPathThatCannotServeIsNamedInTheFailure() {
        Path missing = folder.resolve("missing");

        assertThatIOException()
                .isThrownBy(() -> UnixSocket.connect(missing))
                .withMessageStartingWith("connect " + missing);
        assertThatIOException().isThrownBy(() -> UnixListener.bind(folder)).withMessageStartingWith("bind " + folder);
        assertThatIOException()
                .isThrownBy(() -> UnixListener.bind(folder.resolve("x".repeat(108))))
                .withMessageContaining("1 to 107 bytes");
    }
}
