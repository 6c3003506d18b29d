package dev.weft.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor.Requires;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedModulesTest {
    @Test
    void theBomListsEveryPublishedModuleAndNothingElse() throws IOException {
        assertThat(find("bom/pom.xml", "<dependency>\\s*<groupId>.*\\s*<artifactId>(.*)</artifactId>"))
                .containsExactlyInAnyOrderElementsOf(BuiltModule.published().stream()
                        .map(module -> "weft-" + module)
                        .toList());
    }

    @Test
    void theBomHasTheVersionOfTheModules() throws IOException {
        String version = "<version>(.*)</version>";

        assertThat(find("bom/pom.xml", version).getFirst())
                .isEqualTo(find("pom.xml", version).getFirst());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bytes", "protocol", "server", "web"})
    void theCoreRunsOnJavaBaseAlone(String folder) {
        assertThat(BuiltModule.named(folder).descriptor().requires())
                .filteredOn(required -> !required.modifiers().contains(Requires.Modifier.STATIC))
                .extracting(Requires::name)
                .allMatch(name -> name.matches("java\\.base|dev\\.weft\\.(bytes|protocol|server)"));
    }

    private static List<String> find(String file, String regex) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(BuiltModule.ROOT.resolve(file)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
