package dev.weft.bytes.os;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.ChannelIo;
import dev.weft.bytes.MutableBytes;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnLinux
class DescriptorTest {
    @TempDir
    Path folder;

    private String afterWriting(String text, StandardOpenOption... options) throws IOException {
        try (var descriptor = Descriptor.open(folder.resolve("file"), options)) {
            ChannelIo.write(descriptor, Bytes.utf8(text));
        }
        return Files.readString(folder.resolve("file"));
    }

    @Test
    void optionsMeanWhatTheyDoForAFileChannel() throws IOException {
        assertThatIOException()
                .isThrownBy(() -> afterWriting("x", WRITE))
                .withMessageStartingWith("open " + folder.resolve("file") + ": ");
        assertThat(afterWriting("abc", CREATE, WRITE)).isEqualTo("abc");
        assertThat(afterWriting("X", WRITE)).isEqualTo("Xbc");
        assertThat(afterWriting("d", APPEND)).isEqualTo("Xbcd");
        assertThatIOException().isThrownBy(() -> afterWriting("x", CREATE_NEW, WRITE));
        assertThatIOException().isThrownBy(() -> afterWriting("x", TRUNCATE_EXISTING));
        assertThat(folder.resolve("file")).hasContent("Xbcd");
        assertThat(afterWriting("e", TRUNCATE_EXISTING, WRITE)).isEqualTo("e");
    }

    @Test
    void aDuplicateSharesThePositionAndOutlivesTheOriginal() throws IOException {
        var original = Descriptor.open(Files.writeString(folder.resolve("file"), "ab"));
        MutableBytes target = MutableBytes.allocate(2);
        try (var duplicate = Descriptor.duplicate(original.number())) {
            ChannelIo.read(original, target.slice(0, 1));
            original.close();
            original.close();

            assertThat(ChannelIo.read(duplicate, target.slice(1))).isEqualTo(1);
            assertThat(ChannelIo.read(duplicate, target)).isEqualTo(-1);
            assertThat(target).isEqualTo(Bytes.utf8("ab"));
            assertThatExceptionOfType(ClosedChannelException.class).isThrownBy(() -> ChannelIo.read(original, target));
        }
    }
}
