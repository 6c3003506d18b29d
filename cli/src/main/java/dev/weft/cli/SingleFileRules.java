package dev.weft.cli;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Response;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What differs when the command shares a single file: some options are refused, and the root leads to the file. */
final class SingleFileRules {
    private static final List<String> FOLDER_OPTIONS = List.of(
            "--upload",
            "--delete",
            "--download",
            "--max-upload",
            "--min-free",
            "--on-conflict",
            "--auto-index",
            "--spa",
            "--public-read");

    private SingleFileRules() {}

    /** Fails if an option that needs a folder was changed from its default. So {@code --no-upload} is accepted. */
    static void refuseFolderOptions(CommandSpec command, Path file) {
        for (String name : FOLDER_OPTIONS) {
            OptionSpec option = command.findOption(name);
            Object value = option.getValue();
            if (!Objects.equals(value, option.initialValue())) {
                String typed = option.negatable() && Objects.equals(value, false) ? "--no-" + name.substring(2) : name;
                throw new IllegalArgumentException(typed + " needs a folder, and " + file + " is a single file");
            }
        }
    }

    /**
     * The redirect is temporary, because the same address may serve a folder tomorrow and browsers keep a permanent
     * one.
     */
    static Filter redirectFromRoot(String fileUrlPath) {
        return next -> request -> {
            boolean reads =
                    request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
            boolean atRoot = request.segments().stream().allMatch(name -> name.isEmpty() || name.equals("."));
            if (!reads || !atRoot) {
                return next.handle(request);
            }
            String query = request.target().query().map(text -> "?" + text).orElse("");
            return Response.redirect(Status.FOUND, fileUrlPath + query);
        };
    }
}
