package dev.weft.bytes;

/** Hashes of a view's contents, a word at a time. */
final class Hashes {
    /** 2<sup>64</sup> over the golden ratio: an odd number with well-mixed bits. */
    private static final long MIXER = 0x9e3779b97f4a7c15L;

    private static final int FINAL_ROUNDS = 3;

    private Hashes() {}

    static int quick(Bytes view) {
        long hash = 0;
        for (long at = 0; at <= view.length; at += Long.BYTES) {
            hash = (hash ^ word(view, at)) * MIXER;
            hash ^= hash >>> 32;
        }
        return (int) hash;
    }

    /** SipHash-1-3, with the seed as both halves of the key. */
    static long seeded(Bytes view, long seed) {
        long v0 = seed ^ 0x736f6d6570736575L;
        long v1 = seed ^ 0x646f72616e646f6dL;
        long v2 = seed ^ 0x6c7967656e657261L;
        long v3 = seed ^ 0x7465646279746573L;
        long words = view.length / Long.BYTES + 1;
        for (long round = 0; round < words + FINAL_ROUNDS; round++) {
            long word = round < words ? word(view, round * Long.BYTES) : 0;
            if (round == words) {
                v2 ^= 0xff;
            }
            v3 ^= word;
            v0 += v1;
            v2 += v3;
            v1 = Long.rotateLeft(v1, 13) ^ v0;
            v3 = Long.rotateLeft(v3, 16) ^ v2;
            v0 = Long.rotateLeft(v0, 32) + v3;
            v2 += v1;
            v1 = Long.rotateLeft(v1, 17) ^ v2;
            v3 = Long.rotateLeft(v3, 21) ^ v0;
            v2 = Long.rotateLeft(v2, 32);
            v0 ^= word;
        }
        return v0 ^ v1 ^ v2 ^ v3;
    }

    /** Returns the next eight bytes or, if fewer are left, those under a top byte that holds the length. */
    private static long word(Bytes view, long at) {
        if (view.length - at >= Long.BYTES) {
            return Memory.getLong(view, at);
        }
        long word = view.length << 56;
        for (int i = 0; at + i < view.length; i++) {
            word |= (Memory.getByte(view, at + i) & 0xffL) << (i * Byte.SIZE);
        }
        return word;
    }
}
