package dev.weft.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs outside programs, and reads their reports. */
final class Commands {
    private Commands() {}

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** Returns the command, kept to a list of cores such as {@code 0,1}. */
    static List<String> pinned(String cores, List<String> command) {
        var pinned = new ArrayList<>(List.of("taskset", "-c", cores));
        pinned.addAll(command);
        return pinned;
    }

    static String output(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + output);
        }
        return output;
    }

    static Matcher find(String regex, String report) throws IOException {
        Matcher matcher = Pattern.compile(regex).matcher(report);
        if (!matcher.find()) {
            throw new IOException("nothing like " + regex + " in:\n" + report);
        }
        return matcher;
    }
}
