package dev.weft.bytes;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class IntegersTest extends OnEveryBacking {
    private static final List<ByteOrder> ORDERS = List.of(BIG_ENDIAN, LITTLE_ENDIAN, ByteOrder.nativeOrder());

    @Test
    void readsAndWritesMatchThoseOfAByteBuffer() {
        MutableBytes view = backing.zeros(24);
        var model = ByteBuffer.allocate(24);
        for (int round = 0; round < 4 * ROUNDS; round++) {
            ByteOrder order = ORDERS.get(random.nextInt(3));
            long value = random.nextLong();
            int a = between(0, 16);
            int b = between(0, 20);
            int c = between(0, 22);
            model.order(order).putLong(a, value).putInt(b, (int) value).putShort(c, (short) value);
            view.setLong(a, value, order);
            view.setInt(b, (int) value, order);
            view.setShort(c, (short) value, order);

            assertThat(view.toArray()).isEqualTo(model.array());
            assertThat(view.getLong(a, order)).isEqualTo(model.getLong(a));
            assertThat(view.getInt(b, order)).isEqualTo(model.getInt(b));
            assertThat(view.getUnsignedInt(b, order)).isEqualTo(model.getInt(b) & 0xffffffffL);
            assertThat(view.getShort(c, order)).isEqualTo(model.getShort(c));
            assertThat(view.getUnsignedShort(c, order)).isEqualTo(model.getChar(c));
            assertThat(view.get(c)).isEqualTo(model.get(c));
            assertThat(view.getUnsigned(c)).isEqualTo(model.get(c) & 0xff);
        }
    }

    @Test
    void checkedWritesTakeExactlyTheNumbersThatFit() {
        for (int size = 1; size <= 8; size++) {
            for (int bit = 0; bit < 64; bit++) {
                for (long value : new long[] {1L << bit, (1L << bit) - 1, -(1L << bit), -(1L << bit) - 1}) {
                    checkWrites(size, value);
                }
            }
        }
    }

    private void checkWrites(int size, long value) {
        MutableBytes signed = backing.zeros(size);
        MutableBytes unsigned = backing.zeros(size);
        var number = BigInteger.valueOf(value);
        boolean fitsSigned = number.bitLength() < size * 8;
        boolean fitsUnsigned = value >= 0 && number.bitLength() <= size * 8;

        runOrOverflow(fitsSigned, () -> signed.setSigned(0, size, value, BIG_ENDIAN));
        runOrOverflow(fitsUnsigned, () -> unsigned.setUnsigned(0, size, value, LITTLE_ENDIAN));

        Bytes reversed = MutableBytes.generate(size, index -> unsigned.get(size - 1 - index));
        assertThat(new BigInteger(signed.toArray())).isEqualTo(fitsSigned ? number : BigInteger.ZERO);
        assertThat(new BigInteger(1, reversed.toArray())).isEqualTo(fitsUnsigned ? number : BigInteger.ZERO);
    }

    private static void runOrOverflow(boolean fits, Runnable write) {
        if (fits) {
            write.run();
        } else {
            assertThatExceptionOfType(ArithmeticException.class).isThrownBy(write::run);
        }
    }

    @Test
    void anUnsignedLongMustFitInALong() {
        Bytes view = backing.of("\u007f\0\0\0\0\0\0\u0080");

        assertThat(view.getUnsignedLong(0, BIG_ENDIAN)).isEqualTo(0x7f00000000000080L);
        assertThatExceptionOfType(ArithmeticException.class).isThrownBy(() -> view.getUnsignedLong(0, LITTLE_ENDIAN));
    }

    @Test
    void aNumberMustLieWhollyInTheView() {
        MutableBytes view = backing.zeros(7);
        List<ThrowingCallable> overruns = List.of(
                () -> view.getShort(6, BIG_ENDIAN),
                () -> view.getInt(4, BIG_ENDIAN),
                () -> view.getInt(-1, BIG_ENDIAN),
                () -> view.getInt(1L << 32, BIG_ENDIAN),
                () -> view.getLong(0, BIG_ENDIAN),
                () -> view.setShort(6, (short) -1, BIG_ENDIAN),
                () -> view.setInt(4, -1, BIG_ENDIAN),
                () -> view.setLong(0, -1, BIG_ENDIAN),
                () -> view.setSigned(5, 3, -1, LITTLE_ENDIAN));

        overruns.forEach(overrun -> assertThatIndexOutOfBoundsException().isThrownBy(overrun));
        assertThatIllegalArgumentException().isThrownBy(() -> view.setSigned(0, 0, 0, BIG_ENDIAN));
        assertThatIllegalArgumentException().isThrownBy(() -> view.setUnsigned(0, 9, 0, BIG_ENDIAN));
        assertThat(view.toArray()).containsOnly(0);
    }
}
