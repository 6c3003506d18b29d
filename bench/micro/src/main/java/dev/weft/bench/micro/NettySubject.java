package dev.weft.bench.micro;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;

final class NettySubject implements Subject {
    private final ByteBuf blankLine;
    private final ByteBuf head;
    private final ByteBuf twin;
    private final ByteBuf prose;

    NettySubject(Input input, boolean offHeap) {
        blankLine = hold(input.blankLine, offHeap);
        head = hold(input.head, offHeap);
        twin = hold(input.twin, offHeap);
        prose = hold(input.prose, offHeap);
    }

    /** Allocates rather than wraps, since only then does Netty pick its fastest kind of buffer. */
    private static ByteBuf hold(byte[] bytes, boolean offHeap) {
        return (offHeap ? Unpooled.directBuffer(bytes.length) : Unpooled.buffer(bytes.length)).writeBytes(bytes);
    }

    @Override
    public long indexOf(byte value) {
        return head.indexOf(0, head.writerIndex(), value);
    }

    @Override
    public long indexOfBlankLine() {
        return ByteBufUtil.indexOf(blankLine, head);
    }

    @Override
    public int compare() {
        return ByteBufUtil.compare(head, twin);
    }

    @Override
    public boolean isHeadUtf8() {
        return ByteBufUtil.isText(head, StandardCharsets.UTF_8);
    }

    @Override
    public boolean isProseUtf8() {
        return ByteBufUtil.isText(prose, StandardCharsets.UTF_8);
    }

    @Override
    public int sumInts() {
        int sum = 0;
        for (int at = 0, end = head.writerIndex(); at < end; at += Integer.BYTES) {
            sum += head.getInt(at);
        }
        return sum;
    }
}
