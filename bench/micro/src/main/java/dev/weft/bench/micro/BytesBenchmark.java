package dev.weft.bench.micro;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Times each job in each library. A fork loads one library only, so the call through {@link Subject} is inlined.
 *
 * <p>The flag lets Netty use {@code sun.misc.Unsafe}, which it leaves alone by default on JDK 25.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 3, jvmArgs = "--sun-misc-unsafe-memory-access=allow")
@Warmup(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class BytesBenchmark {
    @Param({"weft", "nio", "netty", "okio", "weft-offheap", "nio-offheap", "netty-offheap"})
    public String library;

    @Param({"64", "65536"})
    public int size;

    private Subject subject;

    /** Not final, so that the compiler cannot fold it into the search. */
    private byte mark;

    @Setup
    public void setUp() {
        subject = Subject.of(library, new Input(size));
        mark = Input.MARK;
    }

    @Benchmark
    public long byteSearch() {
        return subject.indexOf(mark);
    }

    @Benchmark
    public long sequenceSearch() {
        return subject.indexOfBlankLine();
    }

    @Benchmark
    public int compare() {
        return subject.compare();
    }

    @Benchmark
    public boolean utf8Ascii() {
        return subject.isHeadUtf8();
    }

    @Benchmark
    public boolean utf8Mixed() {
        return subject.isProseUtf8();
    }

    @Benchmark
    public int intReads() {
        return subject.sumInts();
    }
}
