package dev.weft.bench.micro;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jmh.annotations.Param;

class BytesBenchmarkTest {
    static String[] libraries() throws NoSuchFieldException {
        return BytesBenchmark.class
                .getField("library")
                .getAnnotation(Param.class)
                .value();
    }

    @ParameterizedTest
    @MethodSource("libraries")
    void everyLibraryGivesTheRightAnswersEachTime(String library) {
        for (int size : new int[] {64, 65536}) {
            var benchmark = new BytesBenchmark();
            benchmark.library = library;
            benchmark.size = size;
            benchmark.setUp();
            var ints = new int[size / Integer.BYTES];
            ByteBuffer.wrap(new Input(size).head).asIntBuffer().get(ints);

            for (int round = 0; round < 2; round++) {
                assertThat(benchmark.byteSearch()).isEqualTo(size - 5);
                assertThat(benchmark.sequenceSearch()).isEqualTo(size - 4);
                assertThat(benchmark.compare()).isNegative();
                assertThat(benchmark.utf8Ascii()).isTrue();
                assertThat(benchmark.utf8Mixed()).isTrue();
                assertThat(benchmark.intReads()).isEqualTo(Arrays.stream(ints).sum());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("libraries")
    void everyLibraryRefusesMalformedUtf8(String library) {
        var input = new Input(64);
        input.prose[63] = (byte) 0xff;

        assertThat(Subject.of(library, input).isProseUtf8()).isFalse();
    }
}
