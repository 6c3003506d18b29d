package dev.weft.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BodyWrappingTest {
    private final AtomicInteger closes = new AtomicInteger();
    private final List<Delivery> deliveries = new ArrayList<>();

    private OutputStream withEnding(OutputStream out) {
        return new FilterOutputStream(out) {
            @Override
            public void close() throws IOException {
                closes.incrementAndGet();
                out.write('!');
            }
        };
    }

    @Test
    void aWrapperEndsAWholeBody() throws IOException {
        Body body = Body.of("hi").through(this::withEnding);
        assertThat(body.length()).isEmpty();
        assertThat(body.text()).isEqualTo("hi!");
    }

    @Test
    void aFailedBodyGetsNoEndingEvenIfItsWriterClosesTheStream() {
        Body body = Body.writer(out -> {
                    try (out) {
                        out.write('h');
                        throw new IOException("failed");
                    }
                })
                .through(this::withEnding);
        var sent = new ByteArrayOutputStream();
        assertThatThrownBy(() -> body.writeTo(sent)).hasMessage("failed");
        assertThat(sent.toString(UTF_8)).isEqualTo("h");
        assertThat(closes).hasValue(1);
    }

    @Test
    void eachListenerHearsOnceOfTheSameBytes() throws IOException {
        Body body = Body.of("hello").onDelivery(deliveries::add).onDelivery(deliveries::add);
        assertThat(body.length()).hasValue(5);
        assertThat(body.text()).isEqualTo("hello");
        body.close();
        assertThat(deliveries).hasSize(2).allMatch(delivery -> delivery.isComplete() && delivery.bytes() == 5);
    }

    @Test
    void aBodyShorterThanDeclaredIsNotComplete() throws IOException {
        Body.writer(5, out -> out.write(1)).onDelivery(deliveries::add).bytes();
        assertThat(deliveries.getFirst().isComplete()).isFalse();
        assertThat(deliveries.getFirst().earlyFailure()).isPresent();
    }
}
