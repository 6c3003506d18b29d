package dev.weft.bytes;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FootprintTest {
    /** What a server does for a response. */
    static final class HeapWork {
        public static void main(String[] arguments) {
            Bytes request = Bytes.utf8("GET /index.html HTTP/1.1\r\n\r\n");
            var head = BytesBuilder.onHeap(4).append(request.slice(0, request.indexOf((byte) '\r')));
            head.append("é", UTF_8).appendDecimal(request.indexOf(Bytes.utf8("\r\n\r\n")));
            head.appendInt(request.hashCode(), BIG_ENDIAN).append(Utf.UTF_8.isValid(request) ? request.get(0) : 0);
            var vectors = new MutableIoVectors().append(head.view()).append(request.copy());
            vectors.drop(request.equalsIgnoreAsciiCase("get", 0, 3) ? 1 : 0);
            vectors.copyTo(ByteBuffer.allocate(16));
            System.out.println(request.toString(UTF_8));
        }
    }

    @Test
    void workOnTheHeapLoadsNothingForeign() throws IOException, InterruptedException {
        String loaded = ChildJvm.outputOf(ChildJvm.start(List.of("-Xlog:class+load"), HeapWork.class));

        assertThat(loaded.lines().dropWhile(line -> !line.contains("dev.weft.")))
                .anyMatch(line -> line.contains("dev.weft.bytes.MutableIoVectors"))
                .noneMatch(line -> line.contains(".foreign.") || line.contains("dev.weft.bytes.os."));
    }

    @ParameterizedTest
    @EnumSource
    void readsAndSearchesAllocateNothing(Backing backing) {
        Bytes view = backing.of("a".repeat(200) + "\r\n");
        Bytes other = backing.of("a".repeat(200));
        Bytes crafted = Bytes.utf8("a".repeat(20) + "ba");

        assertThat(allocatedBy(() -> view.get(1)
                        + view.getLong(3, BIG_ENDIAN)
                        + view.indexOf((byte) '\n')
                        + view.lastIndexOf((byte) 0)
                        + view.indexOf(crafted)
                        + view.lastIndexOf(crafted)
                        + Integer.signum(view.compareTo(other))
                        + view.hashCode()
                        + view.hash(1)
                        + Utf.UTF_8.decode(view, 0)
                        + (Utf.UTF_8.isValid(view) && view.equalsIgnoreAsciiCase("AA", 0, 2) ? 1 : 0)))
                .isZero();
    }

    @Test
    void aBuilderAndVectorsWithRoomAllocateNothing() {
        var builder = BytesBuilder.onHeap(64);
        var vectors = new MutableIoVectors();
        var buffer = ByteBuffer.allocate(4);
        Bytes body = Bytes.utf8("hello");

        assertThat(allocatedBy(() -> {
                    builder.clear();
                    builder.append("length: ", UTF_8)
                            .appendDecimal(12345)
                            .append((byte) '\n')
                            .append(body);
                    vectors.append(body).append(body).copyTo(buffer.clear());
                    vectors.drop(vectors.byteCount());
                    return builder.length();
                }))
                .isZero();
    }

    /** Takes the least of a few runs, since the first ones also load classes. */
    private static long allocatedBy(LongSupplier work) {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return LongStream.range(0, 10)
                .map(_ -> {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    long _ = work.getAsLong();
                    return threads.getCurrentThreadAllocatedBytes() - before;
                })
                .min()
                .orElseThrow();
    }
}
