package dev.weft.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Random;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a subclass's tests on each kind of memory, with the same seeded inputs. */
@ParameterizedClass
@EnumSource(Backing.class)
abstract class OnEveryBacking {
    static final int ROUNDS = 500;

    /** Values that trip word-at-a-time code: neighbours, the sign bit, and both ends. */
    private static final byte[] AWKWARD = {0, 1, (byte) 0x80, (byte) 0xff, 0x7f, (byte) 0x81};

    @Parameter
    Backing backing;

    final Random random = new Random(20_240_229);

    byte[] anyBytes(int maxLength) {
        var bytes = new byte[random.nextInt(maxLength + 1)];
        random.nextBytes(bytes);
        return bytes;
    }

    /** Draws from so few values that searches and comparisons often match. */
    byte[] similarBytes(int maxLength, int values) {
        byte[] bytes = anyBytes(maxLength);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = AWKWARD[random.nextInt(values)];
        }
        return bytes;
    }

    Backing anyBacking() {
        return Backing.any(random);
    }

    int between(int lowest, int highest) {
        return random.nextInt(lowest, highest + 1);
    }

    static String text(Bytes bytes) {
        return bytes.toString(ISO_8859_1);
    }

    static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }
}
