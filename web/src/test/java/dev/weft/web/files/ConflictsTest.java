package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.PUT;
import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.put;
import static dev.weft.web.files.Calls.request;
import static dev.weft.web.files.Calls.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.web.testing.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConflictsTest {
    @TempDir
    Path root;

    @BeforeEach
    void storeAReport() throws IOException {
        write(root, "report.pdf", "old");
    }

    private StaticFiles.Builder uploads() throws IOException {
        return StaticFiles.builder(FileSource.folder(root)).upload(true);
    }

    private static Reply send(Handler site, String target, String body, String... headers) {
        return Reply.of(site, request(PUT, target, headers).withBody(body));
    }

    @ParameterizedTest
    @CsvSource({"REPLACE, 204, new", "RENAME, 201, old", "REFUSE, 409, old"})
    void thePolicyDecidesUnlessTheClientDoes(ConflictPolicy policy, int status, String content) throws IOException {
        Handler site = uploads().onConflict(policy).build();

        assertThat(put(site, "/report.pdf", "x", "If-None-Match", "*")).isEqualTo(412);
        assertThat(send(site, "/report.pdf?keep-both", "both").header("Location"))
                .hasValue("/report%20%281%29.pdf");
        assertThat(send(site, "/free?keep-both", "free").header("Location")).hasValue("/free");
        assertThat(put(site, "/report.pdf", "new")).isEqualTo(status);
        assertThat(root.resolve("report.pdf")).hasContent(content);
        assertThat(root.resolve("report (1).pdf")).hasContent("both");
    }

    @ParameterizedTest
    @CsvSource({
        "a.tar.gz, a (2).tar.gz",
        "README, README (2)",
        ".env, .env (2)",
        "v1. final, v1. final (2)",
        "a.b.c, a.b (2).c"
    })
    void theNumberGoesBeforeTheExtension(String name, String numbered) {
        assertThat(NumberedNames.candidate(name, 2)).isEqualTo(numbered);
    }

    @Test
    void aNameOfTheGreatestLengthIsShortenedForItsNumber() {
        assertThat(NumberedNames.candidate("é".repeat(125) + ".txt", 1)).isEqualTo("é".repeat(123) + " (1).txt");
    }

    @ParameterizedTest
    @CsvSource({
        "NAME, X-Any, 1",
        "NAME, If-None-Match, *",
        "NAME, If-Match, *",
        "NAME, If-Unmodified-Since, 'Thu, 02 Jan 2020 03:04:05 GMT'",
        "NAME/, X-Any, 1",
        "NAME/inner, X-Any, 1"
    })
    void aDropBoxAnswersAlikeWhetherANameExistsOrNot(String target, String header, String value) throws IOException {
        Files.createDirectory(root.resolve("folder"));
        Files.createSymbolicLink(root.resolve("broken"), root.resolve("none"));
        Handler box = uploads().download(false).build();

        assertThat(Stream.of("free", "report.pdf", "folder", "broken")
                        .map(name -> {
                            Reply reply = send(box, "/" + target.replace("NAME", name), "", header, value);
                            return reply.status()
                                    + reply.header("Location").orElse("").replace(name, "NAME")
                                    + reply.text();
                        })
                        .distinct())
                .hasSize(1);
        assertThat(root.resolve("report.pdf")).hasContent("old");
    }

    @Test
    void aDropBoxKeepsBothUnlessAPolicyIsSet() throws IOException {
        assertThat(put(uploads().download(false).build(), "/report.pdf", "second"))
                .isEqualTo(201);
        assertThat(put(
                        uploads()
                                .download(false)
                                .onConflict(ConflictPolicy.REPLACE)
                                .build(),
                        "/report.pdf",
                        "third"))
                .isEqualTo(204);
        assertThat(root.resolve("report (1).pdf")).hasContent("second");
        assertThat(root.resolve("report.pdf")).hasContent("third");
    }

    @ParameterizedTest
    @ValueSource(strings = {"one handler", "a handler each", "memory", "own source"})
    void uploadsOfOneNameAtOnceAreAllKept(String setting) throws Exception {
        FileSource source = switch (setting) {
            case "memory" -> FileSource.memory(Map.of());
            case "own source" -> withPlainDrafts(FileSource.folder(root));
            default -> FileSource.folder(root);
        };
        StaticFiles.Builder builder = StaticFiles.builder(source).upload(true).onConflict(ConflictPolicy.RENAME);
        Handler shared = builder.build();
        int senders = 8;
        var allSending = new CyclicBarrier(senders);
        var locations = new ArrayList<Future<String>>();
        try (var threads = Executors.newFixedThreadPool(senders)) {
            for (int i = 0; i < senders; i++) {
                Handler site = setting.equals("a handler each") || setting.equals("memory") ? builder.build() : shared;
                Request upload = request(PUT, "/new/a.txt").withBody(endingAt(allSending, "sender " + i));
                locations.add(threads.submit(
                        () -> Reply.of(site, upload).header("Location").orElseThrow()));
            }
        }

        for (int i = 0; i < senders; i++) {
            assertThat(get(shared, locations.get(i).get()).text()).isEqualTo("sender " + i);
        }
        assertThat(source.list(List.of("new"))).hasSize(senders);
    }

    private static InputStream endingAt(CyclicBarrier barrier, String text) {
        var body = new ByteArrayInputStream(text.getBytes(UTF_8)) {
            @Override
            public void close() throws IOException {
                try {
                    barrier.await(60, TimeUnit.SECONDS);
                } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
                    throw new IOException(e);
                }
            }
        };
        return new SequenceInputStream(body, InputStream.nullInputStream());
    }

    /** Hides what the built-in drafts can do, as a program's own source would. */
    private static FileSource withPlainDrafts(FileSource folder) {
        return new FileSource() {
            @Override
            public Optional<FileEntry> find(List<String> path) throws IOException {
                return folder.find(path);
            }

            @Override
            public List<FileEntry> list(List<String> path) throws IOException {
                return folder.list(path);
            }

            @Override
            public boolean isWritable() {
                return true;
            }

            @Override
            public Draft stage(List<String> path, InputStream content) throws IOException {
                Draft draft = folder.stage(path, content);
                return new Draft() {
                    @Override
                    public void commit() throws IOException {
                        draft.commit();
                    }

                    @Override
                    public void close() throws IOException {
                        draft.close();
                    }
                };
            }
        };
    }
}
