package dev.weft.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;

/** Small modules that break a rule on purpose. */
final class Fixture {
    private Fixture() {}

    /** Compiles sources, which are given by the name of their file, without its suffix. */
    static BuiltModule compile(Path folder, Map<String, String> sources) throws IOException {
        var module = new BuiltModule(folder);
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-d", module.output().toString()));
        for (var source : sources.entrySet()) {
            Path file = module.sources().resolve(source.getKey() + ".java");
            Files.createDirectories(file.getParent());
            arguments.add(Files.writeString(file, source.getValue()).toString());
        }
        var messages = new StringWriter();
        var out = new PrintWriter(messages);
        int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString()).isZero();
        return module;
    }
}
