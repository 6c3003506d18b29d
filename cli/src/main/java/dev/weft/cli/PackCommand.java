package dev.weft.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs {@code weft pack}, which collects entries from its options and writes an {@link Archive}. */
@Command(name = "pack", description = "Packs files into a reproducible zip, for the class path or for 'weft serve'.")
final class PackCommand implements Callable<Integer> {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The zip to write (default: standard output).")
    @Nullable
    Path output;

    @Option(names = "--file", paramLabel = "NAME,PATH", description = "Add a file under that name. Repeatable.")
    List<String> files = new ArrayList<>();

    @Option(names = "--mirror", paramLabel = "[PREFIX,]DIR", description = "Add all that is in a folder. Repeatable.")
    List<String> mirrors = new ArrayList<>();

    @Option(names = "--url", paramLabel = "NAME,URL", description = "Add a download under that name. Repeatable.")
    List<String> urls = new ArrayList<>();

    @Option(
            names = {"-F", "--list"},
            paramLabel = "LIST",
            description = "Add a file's lines of NAME,PATH or NAME,URL. Repeatable.")
    List<Path> lists = new ArrayList<>();

    @Option(
            names = {"-v", "--verbose"},
            description = "Name each file on standard error.")
    boolean verbose;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        if (files.isEmpty() && mirrors.isEmpty() && urls.isEmpty() && lists.isEmpty()) {
            throw misuse("there is nothing to pack: give --mirror, --file, --url or --list");
        }
        if (output == null
                && Optional.ofNullable(System.console())
                        .filter(Console::isTerminal)
                        .isPresent()) {
            throw misuse("a zip does not belong on a terminal: give -o FILE");
        }
        var target = new ArchiveFile(output == null ? Path.of("/dev/stdout") : output);
        if (output != null) {
            target.checkCanBeReplaced();
        }
        Archive archive = collectEntries(target);
        Consumer<String> log = verbose ? spec.commandLine().getErr()::println : _ -> {};
        if (output == null) {
            archive.writeTo(new FileOutputStream(FileDescriptor.out), log);
        } else {
            target.write(out -> archive.writeTo(out, log));
        }
        return 0;
    }

    private Archive collectEntries(ArchiveFile target) throws IOException {
        var archive = new Archive(target);
        for (String file : files) {
            String[] pair = pair(file, "--file must be NAME,PATH");
            archive.addFile(pair[0], Path.of(pair[1]));
        }
        for (String mirror : mirrors) {
            int comma = Files.isDirectory(Path.of(mirror)) ? -1 : mirror.indexOf(',');
            if (comma == mirror.length() - 1) {
                throw misuse("--mirror must be [PREFIX,]DIR, not '" + mirror + "'");
            }
            archive.addFolder(mirror.substring(0, Math.max(comma, 0)), Path.of(mirror.substring(comma + 1)));
        }
        for (String url : urls) {
            String[] pair = pair(url, "--url must be NAME,URL");
            archive.add(pair[0], UrlContent.of(pair[1]));
        }
        for (Path list : lists) {
            PackList.read(list, archive);
        }
        return archive;
    }

    private String[] pair(String value, String rule) {
        String[] pair = value.split(",", 2);
        if (pair.length < 2 || pair[0].isEmpty() || pair[1].isEmpty()) {
            throw misuse(rule + ", not '" + value + "'");
        }
        return pair;
    }

    private ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
