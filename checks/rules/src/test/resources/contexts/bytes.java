import module dev.weft.bytes;
import module java.base;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.channels.FileChannel.MapMode;

abstract class Context {
    Bytes body;
    SocketChannel channel;
    Path path;
    Path socketPath;
}
