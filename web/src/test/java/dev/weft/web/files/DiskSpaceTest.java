package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.PUT;
import static dev.weft.web.files.Calls.put;
import static dev.weft.web.files.Calls.request;
import static dev.weft.web.files.Calls.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.web.testing.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskSpaceTest {
    private static final int MIB = 1 << 20;

    private final AtomicLong free = new AtomicLong(15 * MIB);
    private final DiskSpace.Disk disk = free::get;
    private final DiskSpace space = new DiskSpace(5 * MIB);

    /** Writes 8 KiB, and returns false if that is refused. */
    private boolean tryWrite(DiskSpace.Reservation upload) throws IOException {
        try {
            upload.use(8192);
            free.addAndGet(-8192);
            return true;
        } catch (HttpException e) {
            assertThat(e.status().code()).isEqualTo(507);
            return false;
        }
    }

    @Test
    void uploadsOfKnownLengthCannotPromiseTheSameRoom() throws IOException {
        try (var first = space.reserve(disk, 6 * MIB)) {
            assertThat(tryWrite(first)).isTrue();
            assertThatThrownBy(() -> space.reserve(disk, 5 * MIB)).hasMessageContaining("no room");
            space.reserve(disk, 3 * MIB).close();
        }
        space.reserve(disk, 9 * MIB).close();
    }

    @Test
    void uploadsOfUnknownLengthStopAtTheMinimumAndSpareWhatIsReserved() throws IOException {
        try (var known = space.reserve(disk, 4 * MIB);
                var first = space.reserve(disk, 0);
                var second = space.reserve(disk, 0)) {
            for (int i = 0; i < 2000; i++) {
                tryWrite(first);
                tryWrite(second);
            }
            assertThat(free.get()).isBetween(9L * MIB, 9L * MIB + 32 * 1024);
            for (int i = 0; i < 4 * MIB / 8192; i++) {
                assertThat(tryWrite(known)).isTrue();
            }
        }
    }

    @Test
    void anUploadStopsWhenAnotherProgramFillsTheDisk() throws IOException {
        try (var upload = space.reserve(disk, 8 * MIB)) {
            free.set(5 * MIB);
            for (int i = 0; i < 1000; i++) {
                tryWrite(upload);
            }

            assertThat(free.get()).isGreaterThanOrEqualTo(5 * MIB - DiskSpace.STEP);
        }
    }

    @Test
    void anUploadThatDoesNotFitIsA507BeforeItsBodyIsRead(@TempDir Path root) throws IOException {
        Handler full = StaticFiles.builder(FileSource.folder(root))
                .upload(true)
                .minFreeSpace(Long.MAX_VALUE)
                .build();
        var body = new ByteArrayInputStream(new byte[10]);

        assertThat(put(full, "/new/a", "text")).isEqualTo(507);
        assertThat(Reply.of(full, request(PUT, "/a").withBody(body)).status().code())
                .isEqualTo(507);
        assertThat(body.available()).isEqualTo(10);
        assertThat(tree(root)).isEmpty();
    }
}
