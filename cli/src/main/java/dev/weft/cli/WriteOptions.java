package dev.weft.cli;

import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.HttpException;
import dev.weft.web.files.StaticFiles;
import picocli.CommandLine.Option;

/** The options that allow uploads and deletions, and limit them. */
final class WriteOptions {
    @Option(names = "--upload", negatable = true, description = "Allow uploads and new folders.")
    boolean upload;

    @Option(names = "--delete", negatable = true, description = "Allow deleting files and empty folders.")
    boolean delete;

    @Option(names = "--max-upload", paramLabel = "N[k|M|G]", description = "The largest upload (default: 10M).")
    String maxUpload = "10M";

    boolean allowsChanges() {
        return upload || delete;
    }

    void applyTo(StaticFiles.Builder files, SiteRoot root) {
        if (allowsChanges() && !root.source().isWritable()) {
            throw new IllegalArgumentException("--upload and --delete need a folder, and " + root.path() + " is a zip");
        }
        files.upload(upload).delete(delete).maxUploadSize(ByteSize.parse("--max-upload", maxUpload));
    }

    /** Returns a filter that makes a refusal name the command's option, where it names the library's. */
    static Filter optionNames() {
        return Filter.recover((_, failure) -> {
            if (failure instanceof HttpException refusal && refusal.status().equals(Status.CONTENT_TOO_LARGE)) {
                throw new HttpException(
                        refusal.status(),
                        String.valueOf(refusal.getMessage()).replace("(maxUploadSize)", "(--max-upload)"));
            }
            throw failure;
        });
    }
}
