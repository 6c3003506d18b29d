package dev.weft.bytes.os;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.channels.FileChannel.MapMode.PRIVATE;
import static java.nio.channels.FileChannel.MapMode.READ_ONLY;
import static java.nio.channels.FileChannel.MapMode.READ_WRITE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.bytes.MutableBytes;
import dev.weft.bytes.Utf;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedFileTest {
    @TempDir
    Path folder;

    private Path fileOf(String text) throws IOException {
        return Files.writeString(folder.resolve("text"), text);
    }

    private MappedFile mapNewFile(long offset, long length) throws IOException {
        try (var channel = FileChannel.open(folder.resolve("sparse"), CREATE_NEW, SPARSE, READ, WRITE)) {
            return MappedFile.map(channel, READ_WRITE, offset, length);
        }
    }

    @Test
    void sharedWritesReachTheFileAndPrivateOnesDoNot() throws IOException {
        Path file = fileOf("abc");
        try (var shared = MappedFile.open(file, READ_WRITE);
                var own = MappedFile.open(file, PRIVATE);
                var reader = MappedFile.open(file, READ_ONLY)) {
            shared.mutableView().set(0, (byte) 'S');
            shared.force();
            own.mutableView().set(1, (byte) 'P');

            assertThat(own.view()).isEqualTo(Bytes.utf8("SPc"));
            assertThat(reader.view()).isEqualTo(Bytes.utf8("Sbc"));
            assertThat(reader.view().isMapped()).isTrue();
            assertThatIllegalStateException().isThrownBy(reader::mutableView);
        }
        assertThat(file).hasContent("Sbc");
    }

    @Test
    void anyPartOfAFileCanBeMappedButNoMore() throws IOException {
        Path file = fileOf("abcdef");
        try (var channel = FileChannel.open(file, READ, WRITE);
                var part = MappedFile.map(channel, READ_ONLY, 1, 3);
                var nothing = MappedFile.map(channel, READ_ONLY, 6, 0)) {
            assertThat(part.view()).isEqualTo(Bytes.utf8("bcd"));
            assertThat(nothing.view()).isEqualTo(Bytes.empty());
            assertThatIOException().isThrownBy(() -> MappedFile.map(channel, PRIVATE, 4, 3));
        }
        assertThat(file).hasSize(6);
    }

    @Test
    void aFileOfFiveGigabytesIsOneView() throws IOException {
        long size = 5L << 30;
        long far = size - 100;
        Bytes word = Bytes.utf8("needle");
        try (var file = mapNewFile(0, size)) {
            MutableBytes view = file.mutableView();
            word.copyTo(view, far);
            view.setInt(size - 4, 42, BIG_ENDIAN);

            assertThat(view.length()).isEqualTo(size);
            assertThat(view.indexOf(word, far - 5000, size)).isEqualTo(far);
            assertThat(view.indexOf((byte) 'n', far - 5000, size)).isEqualTo(far);
            assertThat(view.lastIndexOf(word)).isEqualTo(far);
            assertThat(view.slice(far, far + 6)).isEqualTo(word);
            assertThat(view.getInt(size - 4, BIG_ENDIAN)).isEqualTo(42);
            assertThat(view.get(far & 0xffffffffL)).isZero();
            assertThatIllegalStateException().isThrownBy(view::toArray);
            assertThatIllegalStateException().isThrownBy(view::asByteBuffer);
            assertThatIllegalStateException()
                    .isThrownBy(() -> BytesBuilder.onHeap(0).append(view));
        }
    }

    @Test
    void everyUseAfterCloseIsAnException() throws IOException {
        var file = MappedFile.open(fileOf("a".repeat(200)), READ_WRITE);
        MutableBytes view = file.mutableView().slice(1);
        ByteBuffer buffer = view.asByteBuffer();

        file.close();
        file.close();

        for (ThrowingCallable use : List.<ThrowingCallable>of(
                () -> view.get(0),
                () -> view.setLong(0, 0, BIG_ENDIAN),
                () -> view.fill((byte) 0),
                () -> view.indexOf((byte) 0),
                () -> view.compareTo(view.slice(1)),
                () -> view.copyTo(ByteBuffer.allocateDirect(200)),
                () -> Utf.UTF_8.isValid(view),
                view::toArray,
                buffer::get,
                file::force)) {
            assertThatIllegalStateException().isThrownBy(use);
        }
    }

    @Test
    @OnLinux
    void aPageIsResidentOnceItHasBeenAwaited() throws IOException, InterruptedException {
        long page = Os.pageSize();
        try (var file = mapNewFile(100, 4096 * page)) {
            long index = 2000 * page;
            file.advise(Advice.RANDOM, 0, file.view().length());
            assertThat(file.residentPages(index, index + 1).isEmpty()).isTrue();

            file.awaitResident(index);

            assertThat(file.residentPages(index - 3 * page, index + 1).get(3)).isTrue();
            assertThat(file.residentPages(index, index).isEmpty()).isTrue();
            assertThatIndexOutOfBoundsException().isThrownBy(() -> file.awaitResident(4096 * page));
        }
    }

    @Test
    @OnLinux
    void onlyDontNeedDiscardsPrivateWrites() throws IOException {
        var file = MappedFile.open(fileOf("abc"), PRIVATE);
        file.mutableView().set(0, (byte) 'X');

        for (Advice advice : List.of(Advice.NORMAL, Advice.RANDOM, Advice.SEQUENTIAL, Advice.WILL_NEED)) {
            file.advise(advice, 1, 3);
        }
        file.advise(Advice.DONT_NEED, 1, 1);
        assertThat(file.view()).isEqualTo(Bytes.utf8("Xbc"));
        file.advise(Advice.DONT_NEED, 1, 3);
        assertThat(file.view()).isEqualTo(Bytes.utf8("abc"));

        assertThatIndexOutOfBoundsException().isThrownBy(() -> file.advise(Advice.NORMAL, 0, 4));
        file.close();
        assertThatIllegalStateException().isThrownBy(() -> file.advise(Advice.DONT_NEED, 0, 3));
    }
}
