package dev.weft.checks.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** curl, ApacheBench and nginx against the reference app. */
@Tag("interop")
class OutsideClientsTest {
    private static final long FIVE_GB = 5L << 30;

    @TempDir
    static Path folder;

    @AutoClose
    static AppProcess app;

    @BeforeAll
    static void start() throws IOException {
        app = new AppProcess("--dir", folder.toString());
    }

    @Test
    void curlReusesItsConnectionForEveryKindOfBody() throws Exception {
        assertThat(app.shell("curl -sS -w ' %{num_connects}\\n' $URL/plaintext $URL/bytes/3 $URL/"))
                .isEqualTo("Hello, World! 1\naaa 0\nok 0\n");
    }

    @Test
    void curlGetsALargeEchoBackWhileItSends() throws Exception {
        assertThat(app.shell("cmp <(seq 10000000) <(seq 10000000 | curl -sS -X POST -T - $URL/echo) && echo same"))
                .isEqualTo("same\n");
    }

    @Test
    void curlSendsNothingOfARefusedUpload() throws Exception {
        assertThat(
                        app.shell(
                                "head -c 9000000 /dev/zero | curl -sS --data-binary @- -w '%{http_code} %{size_upload}' $URL/ignore"))
                .isEqualTo("401 0");
    }

    @Test
    void apacheBenchKeepsItsConnectionsAlive() throws Exception {
        assertThat(app.shell("ab -q -k -n 5000 -c 20 $URL/plaintext"))
                .containsPattern("Failed requests: +0\n")
                .containsPattern("Keep-Alive requests: +5000\n");
    }

    @Test
    void nginxProxiesWithItsDefaults(@TempDir Path home) throws Exception {
        Files.writeString(home.resolve("nginx.conf"), """
                master_process off; pid pid; events {}
                http {
                  access_log off;
                  client_body_temp_path body; proxy_temp_path proxy;
                  fastcgi_temp_path other; uwsgi_temp_path other; scgi_temp_path other;
                  server { listen unix:%s/socket; location / { proxy_pass http://127.0.0.1:%d; } }
                }
                """.formatted(home, app.port()));

        String output = app.shell("cd " + home + """

                PATH=$PATH:/usr/sbin nginx -p . -c nginx.conf -e log > /dev/null 2>&1
                trap 'kill $(cat pid)' EXIT
                via() { curl -sSf --unix-socket socket "$@"; }
                via http://proxy/plaintext
                via -d ' posted ' http://proxy/
                via http://proxy/bytes/3000000 | wc -c
                cat log
                """);

        assertThat(output).isEqualTo("Hello, World! posted 3000000\n");
    }

    @Test
    @Timeout(600)
    void fiveGigabytesGoUpThroughASmallHeap() throws Exception {
        String zeros = "head -c " + FIVE_GB + " /dev/zero";

        assertThat(app.shell(zeros + " | curl -sS -X POST -T - $URL/sink"))
                .isEqualTo(FIVE_GB + " "
                        + app.shell(zeros + " | openssl sha256 -r").substring(0, 64));
    }

    @Test
    @Timeout(600)
    void fiveGigabytesComeDownFromAWriterAndFromAFile() throws Exception {
        app.shell("truncate -s " + FIVE_GB + " " + folder.resolve("large"));

        for (String path : new String[] {"/bytes/" + FIVE_GB, "/files/large"}) {
            assertThat(app.shell("curl -sSf -o /dev/null -w '%{size_download}' $URL" + path))
                    .isEqualTo("" + FIVE_GB);
        }
    }
}
