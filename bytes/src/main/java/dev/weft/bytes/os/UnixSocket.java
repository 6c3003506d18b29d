package dev.weft.bytes.os;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.bytes.MutableBytes;
import dev.weft.bytes.MutableIoVectors;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * A Unix stream socket that carries open descriptors along with its bytes, by {@code sendmsg} and {@code recvmsg}.
 *
 * <p>Each call copies, moves at most 1 MiB, and waits as a {@link Descriptor} does. It leaves the vectors as they are. One
 * thread may send while another receives. For bytes alone, the JDK's own Unix socket channels are faster.
 */
public final class UnixSocket implements Closeable {
    private static final int EINVAL = 22;
    private static final int MSG_OOB = 0x1;
    private static final int MSG_PEEK = 0x2;
    private static final int MSG_DONTWAIT = 0x40;
    private static final int MSG_NOSIGNAL = 0x4000;
    private static final int MSG_CMSG_CLOEXEC = 0x40000000;

    private final Descriptor descriptor;

    private UnixSocket(Descriptor descriptor) {
        this.descriptor = descriptor;
    }

    /** Connects to the socket file at the path. */
    public static UnixSocket connect(Path path) throws IOException {
        return wrap(Sockets.connect(path));
    }

    /** Returns two sockets that are connected to each other. */
    public static List<UnixSocket> pair() throws IOException {
        return Sockets.pair().stream().map(UnixSocket::wrap).toList();
    }

    /** Takes over the descriptor of a connected socket, such as one that was received or inherited. */
    public static UnixSocket wrap(Descriptor descriptor) {
        return new UnixSocket(descriptor);
    }

    /** Shares the socket's own descriptor, to pass it on or to use it as a channel. */
    public Descriptor descriptor() {
        return descriptor;
    }

    /**
     * Sends bytes from the front of the vectors, and returns how many went. The descriptors go with the first byte and
     * stay open here; send any bytes that are left without them.
     *
     * @throws IllegalArgumentException if the vectors are empty, or there are over 253 descriptors
     */
    public long send(IoVectors source, List<Descriptor> descriptors) throws IOException {
        if (source.isEmpty() || descriptors.size() > MessageHeader.MOST_DESCRIPTORS) {
            throw new IllegalArgumentException(
                    "a message takes at least one byte and at most " + MessageHeader.MOST_DESCRIPTORS + " descriptors");
        }
        var retained = new ArrayList<Descriptor>();
        try (var arena = Arena.ofConfined()) {
            for (Descriptor passed : descriptors) {
                passed.retain();
                retained.add(passed);
            }
            var message = new MessageHeader(arena, source.byteCount(), retained.size());
            source.copyTo(message.data().asByteBuffer());
            message.attach(retained);
            return descriptor.whenReady(
                    Descriptor.WRITABLE, SystemCall.SENDMSG, message.pointer(), MSG_DONTWAIT | MSG_NOSIGNAL);
        } finally {
            for (Descriptor passed : retained) {
                passed.release();
            }
        }
    }

    /**
     * Waits for bytes, and puts them in the front of the vectors.
     *
     * @throws IllegalArgumentException if the vectors are empty or hold a view that is not a {@link MutableBytes}
     * @throws IOException if descriptors were lost, as when the process has too many open
     */
    public Received receive(IoVectors target) throws IOException {
        List<MemorySegment> parts = writableParts(target);
        try (var arena = Arena.ofConfined()) {
            var message = new MessageHeader(arena, target.byteCount(), MessageHeader.MOST_DESCRIPTORS);
            long count = receive(message, MSG_CMSG_CLOEXEC);
            List<Descriptor> descriptors = message.detach();
            try {
                if (message.lostDescriptors()) {
                    throw new IOException("descriptors were lost on receipt: the process may have too many open");
                }
                scatter(message.data().asSlice(0, count), parts);
            } catch (IOException | RuntimeException e) {
                for (Descriptor received : descriptors) {
                    received.close();
                }
                throw e;
            }
            return new Received(count == 0 ? -1 : count, descriptors);
        }
    }

    /**
     * Waits for bytes and copies them into the start of the view, leaving them and their descriptors to be received.
     * Returns their number, or -1 at the end of the stream.
     *
     * @throws IllegalArgumentException if the view is empty
     */
    public long peek(MutableBytes target) throws IOException {
        List<MemorySegment> parts = writableParts(new MutableIoVectors().append(target));
        try (var arena = Arena.ofConfined()) {
            var message = new MessageHeader(arena, target.length(), 0);
            long count = receive(message, MSG_PEEK);
            scatter(message.data().asSlice(0, count), parts);
            return count == 0 ? -1 : count;
        }
    }

    /**
     * Sends a byte out of band, which the peer can take ahead of those that wait. One that it has not taken yet joins the
     * ordinary bytes.
     *
     * @throws IOException if the kernel lacks this, as before Linux 5.15
     */
    public void sendUrgent(byte value) throws IOException {
        try (var arena = Arena.ofConfined()) {
            var message = new MessageHeader(arena, 1, 0);
            message.data().fill(value);
            descriptor.whenReady(
                    Descriptor.WRITABLE, SystemCall.SENDMSG, message.pointer(), MSG_OOB | MSG_DONTWAIT | MSG_NOSIGNAL);
        }
    }

    /**
     * Returns the byte that was {@linkplain #sendUrgent sent out of band}, from 0 to 255, if one is here. This never waits.
     * A {@link #receive} stops short of that byte's place in the stream, and the one after it drops the byte.
     */
    public OptionalInt receiveUrgent() throws IOException {
        int number = descriptor.retain();
        try (var arena = Arena.ofConfined()) {
            var message = new MessageHeader(arena, 1, 0);
            long result = SystemCall.RECVMSG.attempt(number, message.pointer(), MSG_OOB | MSG_DONTWAIT);
            // Linux says EINVAL when there is none.
            if (result == -EINVAL
                    || SystemCall.isTransient(result)
                    || SystemCall.RECVMSG.check(descriptor, result) == 0) {
                return OptionalInt.empty();
            }
            return OptionalInt.of(Byte.toUnsignedInt(message.data().get(ValueLayout.JAVA_BYTE, 0)));
        } finally {
            descriptor.release();
        }
    }

    @Override
    public void close() throws IOException {
        descriptor.close();
    }

    /** What one {@link #receive} brought. */
    public static final class Received {
        private final long byteCount;
        private final List<Descriptor> descriptors;

        private Received(long byteCount, List<Descriptor> descriptors) {
            this.byteCount = byteCount;
            this.descriptors = descriptors;
        }

        /** Returns how many bytes came, or -1 at the end of the stream. */
        public long byteCount() {
            return byteCount;
        }

        /** Returns the descriptors that came with the bytes. The caller must close them. */
        public List<Descriptor> descriptors() {
            return descriptors;
        }
    }

    private long receive(MessageHeader message, int flags) throws IOException {
        return descriptor.whenReady(Descriptor.READABLE, SystemCall.RECVMSG, message.pointer(), flags | MSG_DONTWAIT);
    }

    private static List<MemorySegment> writableParts(IoVectors target) {
        var parts = new ArrayList<MemorySegment>();
        for (Bytes view : target) {
            parts.add(view.asSegment());
        }
        if (parts.isEmpty() || parts.stream().anyMatch(MemorySegment::isReadOnly)) {
            throw new IllegalArgumentException("receiving needs room for at least one byte, all of it MutableBytes");
        }
        return parts;
    }

    private static void scatter(MemorySegment data, List<MemorySegment> parts) {
        long at = 0;
        for (MemorySegment part : parts) {
            long count = Math.min(part.byteSize(), data.byteSize() - at);
            MemorySegment.copy(data, at, part, 0, count);
            at += count;
        }
    }
}
