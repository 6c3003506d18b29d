package dev.weft.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.ValueLayout;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ViewsTest extends OnEveryBacking {
    @Test
    void writesThroughSlicesMatchThoseToAnArray() {
        for (int round = 0; round < ROUNDS; round++) {
            byte[] model = anyBytes(100);
            MutableBytes view = backing.of(model);
            Bytes watcher = view.readOnly();
            for (int step = 0; step < 8; step++) {
                int from = between(0, model.length);
                int to = between(from, model.length);
                int at = between(0, model.length - (to - from));
                byte value = (byte) random.nextInt();
                if (step % 4 == 0) {
                    view.slice(from, to).fill(value);
                    Arrays.fill(model, from, to, value);
                } else if (step % 4 == 1 && from < model.length) {
                    view.slice(from).set(0, value);
                    model[from] = value;
                } else {
                    view.slice(from, to).copyTo(view, at);
                    System.arraycopy(model, from, model, at, to - from);
                }
                assertThat(watcher.toArray()).isEqualTo(model);
            }
        }
    }

    @Test
    void everyConversionGivesTheSameBytes() {
        for (int round = 0; round < ROUNDS; round++) {
            byte[] model = anyBytes(80);
            Bytes view = backing.of(model).readOnly();

            assertThat(view.asByteBuffer()).isEqualTo(ByteBuffer.wrap(model));
            assertThat(view.asSegment().toArray(ValueLayout.JAVA_BYTE)).isEqualTo(model);
            assertThat(view.toHex()).isEqualTo(HexFormat.of().formatHex(model));
            assertThat(view.toString(UTF_8)).isEqualTo(new String(model, UTF_8));
            assertThat(view.toString(UTF_16)).isEqualTo(new String(model, UTF_16));
            assertThat(List.of(
                            Bytes.wrap(view.asByteBuffer()),
                            Bytes.wrap(view.asSegment()),
                            Bytes.fromHex(view.toHex()),
                            Escapes.decode(Escapes.encode(view)),
                            Bytes.of(view.asIntStream().parallel()),
                            Bytes.of(text(model), ISO_8859_1),
                            view.copy()))
                    .allSatisfy(back -> assertThat(back.toArray()).isEqualTo(model));
        }
    }

    @Test
    void bytesCopyToEveryKindOfTarget() throws IOException {
        byte[] model = new byte[40_000];
        random.nextBytes(model);
        Bytes view = backing.of(model);

        var out = new ByteArrayOutputStream();
        view.writeTo(out);
        assertThat(out.toByteArray()).isEqualTo(model);
        for (Backing other : Backing.values()) {
            MutableBytes target = other.zeros(model.length + 3);
            view.copyTo(target, 3);
            assertThat(target.slice(3).toArray()).isEqualTo(model);

            ByteBuffer buffer = target.fill((byte) 0).asByteBuffer().position(3);
            view.copyTo(buffer);
            assertThat(buffer.hasRemaining()).isFalse();
            assertThat(target.slice(3).toArray()).isEqualTo(model);
        }
    }

    @Test
    void aCopyThatDoesNotFitWritesNothing() {
        Bytes view = backing.of("abc");
        MutableBytes target = backing.zeros(4);

        assertThatIndexOutOfBoundsException().isThrownBy(() -> view.copyTo(target, 2));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> view.copyTo(target, -1));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> view.copyTo(new byte[4], 2));
        assertThatExceptionOfType(BufferOverflowException.class)
                .isThrownBy(() -> view.copyTo(target.slice(2).asByteBuffer()));
        assertThatExceptionOfType(ReadOnlyBufferException.class)
                .isThrownBy(() -> view.copyTo(target.readOnly().asByteBuffer()));
        assertThat(target.toHex()).isEqualTo("00000000");
    }

    @Test
    void noIndexReachesOutsideTheView() {
        MutableBytes view = backing.of("abc");

        for (long index : new long[] {-1, 4, 1L << 32, (1L << 32) + 1, Long.MIN_VALUE, Long.MAX_VALUE}) {
            assertThatIndexOutOfBoundsException().isThrownBy(() -> view.get(index));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> view.set(index, (byte) 0));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> view.slice(index));
            assertThatIndexOutOfBoundsException()
                    .isThrownBy(() -> view.readOnly().slice(0, index));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> view.indexOf((byte) 0, 0, index));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> view.lastIndexOf(view, index, 3));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> view.compareRange(0, 1, view, 0, index));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> view.equalsIgnoreAsciiCase("a", 0, index));
        }
        assertThatIndexOutOfBoundsException().isThrownBy(() -> view.get(3));
    }

    @Test
    void aReadOnlyViewGivesNoWayToWrite() throws IOException {
        Bytes view = backing.of("abc").readOnly();

        assertThat(List.of(
                        view,
                        view.slice(1),
                        view.trim(),
                        Span.atStart(view, _ -> true).taken()))
                .noneMatch(MutableBytes.class::isInstance);
        assertThat(view.asByteBuffer().isReadOnly()).isTrue();
        assertThat(view.asSegment().isReadOnly()).isTrue();
        assertThat(view.asSegment().heapBase()).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> MutableBytes.wrap(view.asSegment()));
        assertThatIllegalArgumentException().isThrownBy(() -> MutableBytes.wrap(view.asByteBuffer()));

        view.toArray()[0] = 0;
        view.copy().fill((byte) 0);
        view.writeTo(new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] given, int offset, int length) {
                Arrays.fill(given, (byte) 0);
            }
        });
        assertThat(text(view)).isEqualTo("abc");
    }

    @Test
    void buffersAndSegmentsShareBothWays() {
        MutableBytes view = backing.of("....");
        ByteBuffer buffer = view.asByteBuffer().position(1).limit(3);

        MutableBytes.wrap(buffer).set(0, (byte) 'b');
        MutableBytes.wrap(view.asSegment()).set(3, (byte) 'd');

        assertThat(text(view)).isEqualTo(".b.d");
        assertThat(text(Bytes.wrap(buffer))).isEqualTo("b.");
        assertThat(buffer.position()).isEqualTo(1);
        assertThat(view.isMapped()).isEqualTo(backing == Backing.MAPPED);
    }

    @Test
    void extendingPadsWithZerosOrCuts() {
        Bytes view = backing.of("abc");

        for (int before = -5; before <= 5; before++) {
            for (int after = -3 - before; after <= 5; after++) {
                String padded = "\0".repeat(9) + "abc" + "\0".repeat(9);
                assertThat(text(view.extend(before, after))).isEqualTo(padded.substring(9 - before, 12 + after));
            }
        }
        assertThatIllegalArgumentException().isThrownBy(() -> view.extend(-2, -2));
    }

    @Test
    void joiningPutsTheSeparatorBetweenEvenEmptyParts() {
        List<Bytes> parts = List.of(Bytes.empty(), backing.of("a"), Bytes.empty(), Bytes.utf8("bc"));

        assertThat(text(Bytes.join(backing.of(", "), parts))).isEqualTo(", a, , bc");
        assertThat(text(Bytes.join(backing.of(", "), List.of()))).isEmpty();
        assertThat(text(Bytes.concat(parts.toArray(Bytes[]::new)))).isEqualTo("abc");
    }

    @Test
    void functionsSeeUnsignedBytesInOrder() {
        Bytes view = backing.of("aÿc");
        Bytes.Folder<String> listing = (text, index, value) -> text + index + "=" + value + ";";
        var seen = new ArrayList<Long>();

        assertThat(view.fold("", listing)).isEqualTo("0=97;1=255;2=99;");
        assertThat(view.foldBackward("", listing)).isEqualTo("2=99;1=255;0=97;");
        assertThat(view.map(value -> value + 1).toHex()).isEqualTo("620064");
        assertThat(view.asIntStream()).containsExactly(97, 255, 99);
        assertThat(Bytes.of(IntStream.of(0x1ff, -2)).toHex()).isEqualTo("fffe");
        assertThat(MutableBytes.generate(3, index -> seen.add(index) ? 7 : 0).toHex())
                .isEqualTo("070707");
        assertThat(seen).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aLongViewShowsOnlyItsStart() {
        assertThat(backing.of("ab")).hasToString("Bytes[6162]");
        assertThat(backing.zeros(300)).hasToString("Bytes[" + "00".repeat(256) + " and 44 more]");
    }
}
