package dev.weft.bytes;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "off heap: {0}")
@ValueSource(booleans = {false, true})
class BytesBuilderTest {
    private static final List<Charset> CHARSETS = List.of(UTF_8, ISO_8859_1, US_ASCII, UTF_16LE);
    private static final List<String> TEXTS = List.of("", "plain", "é", "aš", "a🧵", "\ud800", "long ".repeat(20));

    @Parameter
    boolean offHeap;

    private final Random random = new Random(7);

    private BytesBuilder builder(int capacity) {
        return offHeap ? BytesBuilder.offHeap(capacity) : BytesBuilder.onHeap(capacity);
    }

    private static String text(BytesBuilder builder) {
        return builder.view().toString(UTF_8);
    }

    @Test
    void anyRunOfAppendsMatchesAByteBuffer() {
        for (int round = 0; round < 300; round++) {
            BytesBuilder builder = builder(random.nextInt(40));
            var model = ByteBuffer.allocate(8192);
            for (int step = 0; step < 20; step++) {
                appendToBoth(builder, model);
            }

            assertThat(builder.length()).isEqualTo(model.position());
            assertThat(builder.view().asByteBuffer()).isEqualTo(model.flip());
        }
    }

    private void appendToBoth(BytesBuilder builder, ByteBuffer model) {
        long number = random.nextLong() >> random.nextInt(64);
        var bytes = new byte[1 + random.nextInt(30)];
        random.nextBytes(bytes);
        String text = TEXTS.get(random.nextInt(TEXTS.size()));
        Charset charset = CHARSETS.get(random.nextInt(CHARSETS.size()));
        switch (random.nextInt(6)) {
            case 0 -> {
                builder.append((byte) number).append(bytes, 1, bytes.length - 1);
                model.put((byte) number).put(bytes, 1, bytes.length - 1);
            }
            case 1 -> {
                builder.append(Backing.any(random).of(bytes));
                model.put(bytes);
            }
            case 2 -> {
                builder.append(text, charset);
                model.put(text.getBytes(charset));
            }
            case 3 -> {
                builder.appendDecimal(number);
                model.put(Long.toString(number).getBytes(US_ASCII));
            }
            case 4 -> {
                builder.appendCodePoint(0x1f9f5, Utf.UTF_16LE).appendCodePoint('é', Utf.UTF_8);
                model.put("🧵".getBytes(UTF_16LE)).put("é".getBytes(UTF_8));
            }
            default -> {
                var order = random.nextBoolean() ? BIG_ENDIAN : LITTLE_ENDIAN;
                builder.appendShort((short) number, order)
                        .appendInt((int) number, order)
                        .appendLong(number, order);
                model.order(order).putShort((short) number).putInt((int) number).putLong(number);
            }
        }
    }

    @Test
    void theExtremeNumbersAreWrittenInFull() {
        for (long number : new long[] {0, -1, 9, 10, -10, Long.MAX_VALUE, Long.MIN_VALUE}) {
            assertThat(text(builder(32).appendDecimal(number))).isEqualTo(Long.toString(number));
        }
    }

    @Test
    void aBuilderCanBeAppendedToItself() {
        BytesBuilder builder = builder(4).append("ab", UTF_8);

        assertThat(text(builder.append(builder).append(builder))).isEqualTo("abababab");
    }

    @Test
    void aBadArgumentAppendsNothing() {
        BytesBuilder builder = builder(8).append("ok", UTF_8);

        assertThatIndexOutOfBoundsException().isThrownBy(() -> builder.append(new byte[2], 1, 2));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> builder.append(new byte[2], 0, -1));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> builder.append(new byte[2], 0, Integer.MAX_VALUE));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.appendCodePoint(0xd800, Utf.UTF_8));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.appendFrom(InputStream.nullInputStream(), -1));
        assertThatIllegalArgumentException().isThrownBy(() -> builder(-1));
        assertThat(text(builder)).isEqualTo("ok");
    }

    @Test
    void aViewOutlastsAppendsAndResetButNotClear() {
        BytesBuilder builder = builder(4).append("ab", UTF_8);
        Bytes early = builder.view();
        Bytes late = builder.append("cdefghij", UTF_8).view();
        long grown = builder.capacity();

        builder.clear();
        assertThat(builder.append("X", UTF_8).capacity()).isEqualTo(grown);
        builder.reset();
        assertThat(builder.append("YZ", UTF_8).capacity()).isEqualTo(4);

        assertThat(early).isEqualTo(Bytes.utf8("ab")).isNotInstanceOf(MutableBytes.class);
        assertThat(late).isEqualTo(Bytes.utf8("Xbcdefghij"));
        assertThat(text(builder)).isEqualTo("YZ");
        assertThat(builder.view().asSegment().isNative()).isEqualTo(offHeap);
    }

    @Test
    void aLengthCanBePatchedInAfterwards() {
        BytesBuilder builder = builder(0).appendShort((short) 0, BIG_ENDIAN).append("abc", UTF_8);

        builder.mutableView().setUnsigned(0, 2, builder.length() - 2, BIG_ENDIAN);

        assertThat(builder.view().toHex()).isEqualTo("0003616263");
    }

    @Test
    void exactlyTheBytesAskedForComeFromAStreamOrChannel() throws IOException {
        var bytes = new byte[100_000];
        random.nextBytes(bytes);
        var in = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 777));
            }
        };

        BytesBuilder builder = builder(0).appendFrom(in, 40_000).appendFrom(Channels.newChannel(in), 50_000);

        assertThat(builder.view()).isEqualTo(Bytes.wrap(bytes, 0, 90_000));
        assertThat(in.available()).isEqualTo(10_000);
    }

    @Test
    void aStreamThatEndsEarlyLeavesWhatCameAndCostsLittleMemory() {
        BytesBuilder builder = builder(0);
        var stream = new ByteArrayInputStream(new byte[] {'a'});
        var channel = Channels.newChannel(new ByteArrayInputStream(new byte[] {'b'}));

        assertThatExceptionOfType(EOFException.class).isThrownBy(() -> builder.appendFrom(stream, 1L << 40));
        assertThatExceptionOfType(EOFException.class).isThrownBy(() -> builder.appendFrom(channel, 1L << 40));
        assertThat(text(builder)).isEqualTo("ab");
        assertThat(builder.capacity()).isLessThan(100_000);
    }

    @Test
    void templatesAndFormatsFillInTheirValues() {
        var values = Map.of("a_1", "$b", "b c", "é", "d(e)", "!");

        assertThat(text(builder(0).appendTemplate(UTF_8, "$a_1-${b c}$(d(e)) \\$a \\n \\\\$a_1 $ \\", values::get)))
                .isEqualTo("$b-é! $a \\n \\\\$b $ \\");
        assertThat(text(builder(0).appendFormatted(UTF_8, "%s %.1f", "é", 1.5))).isEqualTo("é 1.5");
    }

    @Test
    void aBrokenTemplateSaysWhatIsWrongAndAppendsNothing() {
        BytesBuilder builder = builder(8);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.appendTemplate(UTF_8, "a ${b{c}", name -> name))
                .withMessage("the { at index 3 of the template is not closed");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.appendTemplate(UTF_8, "a $b", _ -> null))
                .withMessage("no value for $b");
        assertThat(builder.length()).isZero();
    }

    @Test
    void theStreamAdapterAppendsAtOnce() throws IOException {
        BytesBuilder builder = builder(0);

        builder.asOutputStream().write('a');
        builder.asOutputStream().write(new byte[] {'x', 'b', 'c'}, 1, 2);

        assertThat(text(builder)).isEqualTo("abc");
    }

    @Test
    void theAppendableAdapterEncodesItsAppendsAsOneText() throws IOException {
        BytesBuilder builder = builder(0);

        builder.asAppendable(UTF_16).append("a").append('\ud83e').append("x\uddf5b", 1, 3);

        assertThat(builder.view().toArray()).isEqualTo("a🧵b".getBytes(UTF_16));
    }
}
