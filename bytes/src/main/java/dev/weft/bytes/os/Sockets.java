package dev.weft.bytes.os;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.List;

/** Makes the descriptors of Unix stream sockets. */
final class Sockets {
    private static final int AF_UNIX = 1;
    private static final int STREAM = 1 | Descriptor.CLOSE_ON_EXEC;
    private static final int NON_BLOCKING = 0x800;
    private static final int BACKLOG = 128;
    private static final int PATH_ROOM = 108;

    private Sockets() {}

    static List<Descriptor> pair() throws IOException {
        try (var arena = Arena.ofConfined()) {
            MemorySegment ends = arena.allocate(ValueLayout.JAVA_INT, 2);
            SystemCall.SOCKETPAIR.call("AF_UNIX", AF_UNIX, STREAM, 0, ends);
            int[] numbers = ends.toArray(ValueLayout.JAVA_INT);
            return List.of(new Descriptor(numbers[0]), new Descriptor(numbers[1]));
        }
    }

    static Descriptor connect(Path path) throws IOException {
        return open(path, false);
    }

    static Descriptor listen(Path path) throws IOException {
        return open(path, true);
    }

    /** A listener does not block, since another thread may accept the connection that woke this one. */
    private static Descriptor open(Path path, boolean listens) throws IOException {
        int type = listens ? STREAM | NON_BLOCKING : STREAM;
        var socket = new Descriptor((int) SystemCall.SOCKET.call(path, AF_UNIX, type, 0));
        try (var arena = Arena.ofConfined()) {
            MemorySegment address = address(path, arena);
            SystemCall attach = listens ? SystemCall.BIND : SystemCall.CONNECT;
            attach.call(path, socket.number(), address, (int) address.byteSize());
            if (listens) {
                SystemCall.LISTEN.call(path, socket.number(), BACKLOG);
            }
            return socket;
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    /** Builds a {@code sockaddr_un}. */
    private static MemorySegment address(Path path, Arena arena) throws IOException {
        MemorySegment name = SystemCall.nameOf(path, arena);
        if (name.byteSize() == 1 || name.byteSize() > PATH_ROOM) {
            throw new IOException("a socket's path takes 1 to " + (PATH_ROOM - 1) + " bytes: " + path);
        }
        MemorySegment address = arena.allocate(Short.BYTES + PATH_ROOM, Short.BYTES);
        address.set(ValueLayout.JAVA_SHORT, 0, (short) AF_UNIX);
        address.asSlice(Short.BYTES).copyFrom(name);
        return address;
    }
}
