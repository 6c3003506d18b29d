package dev.weft.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program of the tests that runs in a JVM of its own. It reports on standard output, and its errors go to a file. */
final class ChildJvm implements AutoCloseable {
    /** Another build of the server can be tried by naming its class path in this property. */
    private static final String CLASS_PATH =
            System.getProperty("weft.childClassPath", System.getProperty("java.class.path"));

    final Process process;
    private final BufferedReader output;
    private final Path errors;

    ChildJvm(Path folder, List<String> options, Class<?> program, String... arguments) throws IOException {
        this(folder, List.of(), options, program, arguments);
    }

    /** Runs the JVM behind a prefix, which must exec it. */
    ChildJvm(Path folder, List<String> prefix, List<String> options, Class<?> program, String... arguments)
            throws IOException {
        var command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        command.addAll(List.of("-cp", CLASS_PATH, program.getName()));
        command.addAll(List.of(arguments));
        errors = Files.createTempFile(folder, "errors", ".txt");
        process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
        output = process.inputReader(UTF_8);
    }

    String readLine() throws IOException {
        String line = output.readLine();
        if (line == null) {
            throw new EOFException("the program has ended: " + errors());
        }
        return line;
    }

    String errors() throws IOException {
        return new String(Files.readAllBytes(errors), UTF_8);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
