package dev.weft.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.internal.Log;
import java.io.FileInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DescriptorShortageTest {
    @Test
    @EnabledOnOs(OS.LINUX)
    void aShortageRightAfterTheStartIsReportedAndLeavesLoggingIntact(@TempDir Path folder) throws IOException {
        List<String> limited = List.of("/bin/sh", "-c", "ulimit -n 128 && exec \"$@\"", "sh");
        try (var child = new ChildJvm(folder, limited, List.of(), Program.class)) {
            assertThat(child.readLine()).isEqualTo("200");
            assertThat(child.errors()).contains("Cannot accept connections", "the program's own message");
        }
    }

    static final class Program {
        private Program() {}

        public static void main(String[] arguments) throws Exception {
            try (var server = Server.builder().port(0).start(_ -> Response.text("ok"));
                    var waiting = SocketChannel.open()) {
                // Loading a class from a folder takes a descriptor too, which loading it from a jar does not.
                Class.forName(Log.class.getName());
                status(server);
                while (server.connectionCount() > 0) {
                    Thread.sleep(1);
                }
                List<FileInputStream> files = takeAllDescriptors();
                waiting.connect(server.addresses().getFirst());
                Thread.sleep(1000);
                for (FileInputStream file : files) {
                    file.close();
                }
                System.getLogger("program").log(System.Logger.Level.ERROR, "the program's own message");
                System.out.println(status(server));
            }
        }

        private static int status(Server server) throws IOException {
            try (var client = new RawClient(server, new Socket())) {
                return client.get("/").status();
            }
        }

        /** Tries twice, because the selector releases a closed connection's descriptor a moment later. */
        private static List<FileInputStream> takeAllDescriptors() throws InterruptedException {
            var files = new ArrayList<FileInputStream>();
            for (int failures = 0; failures < 2; ) {
                try {
                    files.add(new FileInputStream("/dev/null"));
                } catch (IOException _) {
                    failures++;
                    Thread.sleep(50);
                }
            }
            return files;
        }
    }
}
