package dev.weft.bytes.os;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.ChildJvm;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class OsTest {
    static final class Elsewhere {
        public static void main(String[] arguments) throws IOException {
            System.out.println(Os.isSupported());
            try {
                UnixSocket.pair();
            } catch (UnsupportedOperationException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void anUnsupportedPlatformIsToldWhatItLacks() throws IOException, InterruptedException {
        Process child = ChildJvm.start(List.of("-Dos.name=Haiku", "-Dos.arch=riscv64"), Elsewhere.class);

        assertThat(ChildJvm.outputOf(child).lines())
                .containsExactly("false", "socketpair needs Linux on x86-64 or AArch64, and this is Haiku on riscv64");
    }

    @Test
    @OnLinux
    @Tag("interop")
    void theLimitsAreThoseThatGetconfPrints() throws IOException, InterruptedException {
        assertThat(Os.pageSize()).isEqualTo(getconf("PAGESIZE"));
        assertThat(Os.ioVectorLimit()).isEqualTo(getconf("IOV_MAX"));
    }

    private static int getconf(String name) throws IOException, InterruptedException {
        return Integer.parseInt(
                ChildJvm.outputOf(new ProcessBuilder("getconf", name).start()).strip());
    }
}
