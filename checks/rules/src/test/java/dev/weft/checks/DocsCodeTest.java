package dev.weft.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsCodeTest {
    private static final String CONTEXTS = "checks/rules/src/test/resources/contexts";

    @TempDir
    Path folder;

    @Test
    void everyJavaBlockCompiles() throws IOException {
        List<Page> pages = Page.manual();

        assertThat(pages.stream().flatMap(page -> page.javaBlocks().stream())).isNotEmpty();
        assertThat(BlockCompiler.errors(pages, BuiltModule.ROOT.resolve(CONTEXTS)))
                .as("What a fragment needs but does not show belongs in its page's file in " + CONTEXTS)
                .isEmpty();
    }

    @Test
    void helloHasAtMostTenLinesAndOneImport() throws IOException {
        Page readme = Page.read(BuiltModule.ROOT.resolve("README.md"));
        String hello = readme.javaBlocks().getFirst().code();

        assertThat(hello).contains("void main(");
        assertThat(hello.lines()).hasSizeLessThanOrEqualTo(10);
        assertThat(hello.lines()).filteredOn(line -> line.startsWith("import")).hasSize(1);
    }

    @Test
    void aWrongBlockOfAnyKindFailsWithItsPageAndLine() throws IOException {
        Files.writeString(folder.resolve("page.java"), """
                import module dev.weft.web;
                abstract class Context { Handler app; }
                """);
        Page page = page("""
                ```java
                Server.builder().start(app);
                ```
                ```java
                import java.util.List;
                List<Response> all = List.of(Response.txet("a slip"));
                ```
                - In a list:
                  ~~~Java
                  void start() { Server.builder().start(app); }
                  ~~~
                ```java
                import module dev.weft.web;
                void main() throws Exception { Server.builder().start(app); }
                ```
                ```java
                dev.weft.server.internal.lifecycle.Transport hidden;
                ```
                ```java
                module shop { requires dev.weft.nothing; }
                ```
                ```sh
                this is no Java
                ```
                """);

        assertThat(BlockCompiler.errors(List.of(page), folder))
                .satisfiesExactlyInAnyOrder(
                        error -> assertThat(error).contains("page.md:6: ", "txet"),
                        error -> assertThat(error).contains("page.md:10: ", "unreported exception"),
                        error -> assertThat(error).contains("page.md:14: ", "variable app"),
                        error -> assertThat(error).contains("page.md:17: ", "not visible"),
                        error -> assertThat(error).contains("page.md:20: ", "dev.weft.nothing"));
    }

    @Test
    void badSyntaxFailsOnAPageWithNoContext() throws IOException {
        Page page = page("# New\r\n\r\n```java\r\nint one = 1;\r\nint two = 2\r\n```\r\n");

        assertThat(BlockCompiler.errors(List.of(page), folder)).containsExactly(page.file() + ":5: ';' expected");
    }

    @Test
    void aBlockThatIsNeverClosedFails() {
        assertThatIOException().isThrownBy(() -> page("\n```java\nint x;\n")).withMessageContaining("page.md:2: ");
    }

    private Page page(String text) throws IOException {
        return Page.read(Files.writeString(folder.resolve("page.md"), text));
    }
}
