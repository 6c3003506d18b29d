package dev.weft.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An outside program that is running, with its output kept in a file. Closing it kills it. */
final class Command implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 60;

    /** Guarded by the class's lock. */
    private static boolean exiting;

    private final String name;
    private final Process process;
    private final Path output;

    /** Starts the program on a list of cores such as {@code 0,1}. */
    Command(String cores, Words words, Map<String, String> environment) throws IOException {
        var pinned = new ArrayList<>(List.of("taskset", "-c", cores));
        pinned.addAll(words.toList());
        name = Path.of(words.toList().getFirst()).getFileName().toString();
        output = Files.createTempFile("weft-benchmark", ".log");
        output.toFile().deleteOnExit();
        var builder = new ProcessBuilder(pinned).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().putAll(environment);
        process = start(builder);
    }

    private static synchronized Process start(ProcessBuilder builder) throws IOException {
        if (exiting) {
            throw new IOException("the benchmark is ending");
        }
        return builder.start();
    }

    /** Kills every program that the benchmark started, and lets no more start. */
    static synchronized void killAll() {
        exiting = true;
        ProcessHandle.current().children().forEach(Command::kill);
    }

    static synchronized boolean isExiting() {
        return exiting;
    }

    /** Runs a program away from the server's core, and returns its output. */
    static String run(Words words, Map<String, String> environment) throws IOException, InterruptedException {
        try (var command = new Command(Cores.APART.load, words, environment)) {
            return command.finish();
        }
    }

    static Matcher find(String regex, String report) throws IOException {
        Matcher matcher = Pattern.compile(regex).matcher(report);
        if (!matcher.find()) {
            throw new IOException("nothing like " + regex + " in: " + report);
        }
        return matcher;
    }

    private static void kill(ProcessHandle process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    void checkAlive() throws IOException {
        if (!process.isAlive()) {
            throw ended();
        }
    }

    /** Waits for the program to end well, and returns its output. */
    String finish() throws IOException, InterruptedException {
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            throw new IOException(name + " did not end within " + PATIENCE_SECONDS + " s");
        }
        if (process.exitValue() != 0) {
            throw ended();
        }
        return output();
    }

    private IOException ended() throws IOException {
        return new IOException(name + " ended with status " + process.exitValue() + ": " + output());
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8);
    }

    @Override
    public void close() {
        kill(handle());
        process.onExit().join();
    }
}
