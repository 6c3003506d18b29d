package dev.weft.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.GatheringByteChannel;
import java.nio.channels.IllegalBlockingModeException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.ScatteringByteChannel;
import java.nio.channels.SelectableChannel;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.Optional;

/**
 * Moves bytes between views and channels. The channel works on the views' own memory: nothing is copied here.
 *
 * <p>{@code read} and {@code write} make one call to the channel, which may move fewer bytes than it was offered. They
 * leave vectors as they are: {@linkplain MutableIoVectors#drop drop} what was moved to carry on from there. One call
 * offers at most 1 MiB from at most 1,024 views; on a connected datagram channel, that is one datagram.
 */
public final class ChannelIo {
    /** The JDK copies all the heap bytes that it is offered to native memory, however few the system then takes. */
    private static final int MOST_BYTES = 1 << 20;

    /** The limit of Linux and macOS. Where a system's is lower, the JDK keeps to it. */
    private static final int MOST_VIEWS = 1024;

    private ChannelIo() {}

    /** Writes from the start of the view, and returns how many bytes went. */
    public static int write(WritableByteChannel channel, Bytes source) throws IOException {
        return channel.write(window(source, MOST_BYTES).asReadOnlyBuffer());
    }

    /** Makes a gathering write, and returns how many bytes went. */
    public static long write(GatheringByteChannel channel, IoVectors source) throws IOException {
        ByteBuffer[] buffers = windows(source);
        for (int i = 0; i < buffers.length; i++) {
            buffers[i] = buffers[i].asReadOnlyBuffer();
        }
        return channel.write(buffers);
    }

    /**
     * Writes until the vectors are empty. After a failure they hold what did not go.
     *
     * @throws IllegalBlockingModeException if the channel is not in blocking mode
     */
    public static void writeFully(GatheringByteChannel channel, MutableIoVectors source) throws IOException {
        checkBlocking(channel);
        while (!source.isEmpty()) {
            source.drop(write(channel, source));
        }
    }

    /** Reads into the start of the view, and returns how many bytes came, or -1 at the end of the stream. */
    public static int read(ReadableByteChannel channel, MutableBytes target) throws IOException {
        return channel.read(window(target, MOST_BYTES));
    }

    /**
     * Makes a scattering read, and returns how many bytes came, or -1 at the end of the stream.
     *
     * @throws IllegalArgumentException if it would fill a view that is not a {@link MutableBytes}; nothing is then read
     */
    public static long read(ScatteringByteChannel channel, IoVectors target) throws IOException {
        ByteBuffer[] buffers = windows(target);
        for (ByteBuffer buffer : buffers) {
            if (buffer.isReadOnly()) {
                throw new IllegalArgumentException("cannot read into a read-only view: append only MutableBytes");
            }
        }
        return channel.read(buffers);
    }

    /**
     * Reads until the vectors are empty, and so their views full. After a failure they hold what was not filled.
     *
     * @throws EOFException if the stream ends first
     * @throws IllegalBlockingModeException if the channel is not in blocking mode
     */
    public static void readFully(ScatteringByteChannel channel, MutableIoVectors target) throws IOException {
        checkBlocking(channel);
        while (!target.isEmpty()) {
            target.drop(checkNotEnded((int) read(channel, target), target.byteCount()));
        }
    }

    /** Sends the view as one datagram. Returns its length, or 0 if a non-blocking channel has no room for it. */
    public static int send(DatagramChannel channel, Bytes datagram, SocketAddress receiver) throws IOException {
        return channel.send(datagram.asByteBuffer(), receiver);
    }

    /**
     * Receives one datagram into the start of the view; what does not fit is lost. The result is empty if a
     * non-blocking channel has none waiting.
     */
    public static Optional<Datagram> receive(DatagramChannel channel, MutableBytes target) throws IOException {
        ByteBuffer buffer = window(target, MOST_BYTES);
        return Optional.ofNullable(channel.receive(buffer))
                .map(sender -> new Datagram(sender, target.slice(0, buffer.position())));
    }

    /** A datagram that has arrived. */
    public static final class Datagram {
        private final SocketAddress sender;
        private final MutableBytes bytes;

        private Datagram(SocketAddress sender, MutableBytes bytes) {
            this.sender = sender;
            this.bytes = bytes;
        }

        public SocketAddress sender() {
            return sender;
        }

        /** Shares the part of the receiving view that the datagram filled. */
        public MutableBytes bytes() {
            return bytes;
        }
    }

    /** A loop on a non-blocking channel would spin. */
    static void checkBlocking(Channel channel) {
        if (channel instanceof SelectableChannel selectable && !selectable.isBlocking()) {
            throw new IllegalBlockingModeException();
        }
    }

    static int checkNotEnded(int read, long missing) throws EOFException {
        if (read < 0) {
            throw new EOFException("the stream ended " + missing + " bytes short");
        }
        return read;
    }

    private static ByteBuffer[] windows(IoVectors vectors) {
        var buffers = new ArrayList<ByteBuffer>();
        int room = MOST_BYTES;
        for (int i = 0; i < Math.min(vectors.count(), MOST_VIEWS) && room > 0; i++) {
            buffers.add(window(vectors.view(i), room));
            room -= buffers.getLast().remaining();
        }
        return buffers.toArray(new ByteBuffer[0]);
    }

    private static ByteBuffer window(Bytes view, int most) {
        return (view.length > most ? view.slice(0, most) : view).asByteBuffer();
    }
}
