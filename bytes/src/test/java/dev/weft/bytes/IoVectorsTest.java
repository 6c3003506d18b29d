package dev.weft.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.nio.ByteBuffer;
import java.util.Iterator;
import org.junit.jupiter.api.Test;

class IoVectorsTest extends OnEveryBacking {
    @Test
    void anyRunOfAppendsAndDropsMatchesAString() {
        var vectors = new MutableIoVectors();
        var model = new StringBuilder();
        for (int round = 0; round < 4 * ROUNDS; round++) {
            if (random.nextInt(4) > 0) {
                byte[] more = anyBytes(6);
                vectors.append(backing.of(more));
                model.append(text(more));
            } else {
                int count = between(0, model.length());
                vectors.drop(count);
                model.delete(0, count);
            }
            var front = ByteBuffer.allocate(between(0, 30));
            vectors.copyTo(front);

            assertThat(text(Bytes.join(Bytes.empty(), vectors))).isEqualTo(model.toString());
            assertThat(text(Bytes.wrap(front.flip())))
                    .isEqualTo(model.substring(0, Math.min(front.capacity(), model.length())));
            assertThat(vectors.byteCount()).isEqualTo(model.length());
            assertThat(vectors.isEmpty()).isEqualTo(model.isEmpty());
            assertThat(vectors).hasSize(vectors.count()).noneMatch(Bytes::isEmpty);
        }
    }

    @Test
    void droppingMoreThanIsThereDropsNothing() {
        var vectors = new MutableIoVectors().append(backing.of("abc"));

        assertThatIndexOutOfBoundsException().isThrownBy(() -> vectors.drop(4));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> vectors.drop(-1));
        assertThat(vectors).containsExactly(Bytes.utf8("abc"));
    }

    @Test
    void anIteratorIgnoresLaterChanges() {
        var vectors = new MutableIoVectors().append(backing.of("ab")).append(backing.of("c"));
        Iterator<Bytes> views = vectors.iterator();

        vectors.drop(3);

        assertThat(views).toIterable().containsExactly(Bytes.utf8("ab"), Bytes.utf8("c"));
    }
}
