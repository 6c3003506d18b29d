package dev.weft.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsLinksTest {
    /** The target of an inline link or an image, or of a reference's definition. */
    private static final Pattern TARGET = Pattern.compile("(?:]\\(|^\\[[^]]+]: +)([^)\\s]+)");

    private static final Pattern CODE = Pattern.compile("(`+).+?\\1");
    private static final Pattern HEADING = Pattern.compile("#{1,6} +(.*)");

    @Test
    void everyLinkWithinTheProjectLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Page page : Page.manual()) {
            broken.addAll(brokenLinks(page));
        }

        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLinksToEveryPageOfTheDocs() throws IOException {
        String readme = Files.readString(BuiltModule.ROOT.resolve("README.md"));

        assertThat(Page.manual())
                .filteredOn(page -> page.file().getParent().equals(BuiltModule.ROOT.resolve("docs")))
                .extracting(page -> "](docs/" + page.name() + ".md)")
                .isNotEmpty()
                .allMatch(readme::contains);
    }

    @Test
    void aMissingFileOrHeadingIsNamedWithItsLine(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("other.md"), "# `weft serve`, again\n## Twice\n## Twice\n```\n# Code\n```\n");
        Path file = Files.writeString(folder.resolve("page.md"), """
                # Top
                [a](#top) [b](other.md#weft-serve-again) [c](other.md#twice-1) [d](https://example.com/) `[e](code)`
                ![f](gone.png) [g](other.md#code)
                [h]: #bottom
                """);

        assertThat(brokenLinks(Page.read(file)))
                .containsExactly(file + ":3: gone.png", file + ":3: other.md#code", file + ":4: #bottom");
    }

    private static List<String> brokenLinks(Page page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (int i = 0; i < page.prose().size(); i++) {
            var targets = TARGET.matcher(CODE.matcher(page.prose().get(i)).replaceAll(""));
            while (targets.find()) {
                URI link = URI.create(targets.group(1));
                if (!link.isAbsolute() && !exists(page.file(), link)) {
                    broken.add(page.file() + ":" + (i + 1) + ": " + link);
                }
            }
        }
        return broken;
    }

    private static boolean exists(Path from, URI link) throws IOException {
        Path file = link.getPath().isEmpty() ? from : from.resolveSibling(link.getPath());
        return Files.exists(file)
                && (link.getFragment() == null
                        || !Page.isMarkdown(file)
                        || anchors(Page.read(file)).contains(link.getFragment()));
    }

    /** Names the headings as GitHub does. */
    private static Set<String> anchors(Page page) {
        Set<String> anchors = new HashSet<>();
        for (String line : page.prose()) {
            var heading = HEADING.matcher(line.strip());
            if (heading.matches()) {
                String name = heading.group(1)
                        .replaceAll("]\\([^)]*\\)|[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-')
                        .toLowerCase(Locale.ROOT);
                String anchor = name;
                for (int repeat = 1; !anchors.add(anchor); repeat++) {
                    anchor = name + "-" + repeat;
                }
            }
        }
        return anchors;
    }
}
