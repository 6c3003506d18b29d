package dev.weft.cli;

import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.HttpException;
import dev.weft.web.files.ConflictPolicy;
import dev.weft.web.files.StaticFiles;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that allow uploads and deletions, and limit them. */
final class WriteOptions {
    private static final long DEFAULT_MIN_FREE = 256 << 20;

    @Option(names = "--upload", negatable = true, description = "Allow uploads and new folders.")
    boolean upload;

    @Option(names = "--delete", negatable = true, description = "Allow deleting files and empty folders.")
    boolean delete;

    @Option(
            names = "--max-upload",
            paramLabel = "N[k|M|G]",
            description = "The largest upload (default: whatever fits).")
    @Nullable
    String maxUpload;

    @Option(
            names = "--min-free",
            paramLabel = "N[k|M|G]",
            description = "Refuse uploads that would leave less disk space (default: 256M, or 5%% of a small disk).")
    @Nullable
    String minFree;

    @Option(
            names = "--on-conflict",
            paramLabel = "replace|rename|refuse",
            completionCandidates = PolicyNames.class,
            description =
                    "What to do with an upload whose name is taken (default: replace, or rename with --no-download).")
    @Nullable
    String onConflict;

    boolean allowsChanges() {
        return upload || delete;
    }

    void applyTo(StaticFiles.Builder files, SiteRoot root) {
        if (allowsChanges() && !root.source().isWritable()) {
            throw new IllegalArgumentException("--upload and --delete need a folder, and " + root.path() + " is a zip");
        }
        files.upload(upload).delete(delete);
        files.maxUploadSize(maxUpload == null ? Long.MAX_VALUE : ByteSize.parse("--max-upload", maxUpload));
        files.minFreeSpace(minFreeSpace(root.path().toFile().getTotalSpace()));
        if (onConflict != null) {
            files.onConflict(parsePolicy(onConflict));
        }
    }

    /**
     * Returns the bytes to leave free on a disk of that size. A fixed amount would shut a small disk to all uploads.
     */
    long minFreeSpace(long diskSize) {
        return minFree == null ? Math.min(DEFAULT_MIN_FREE, diskSize / 20) : ByteSize.parse("--min-free", minFree);
    }

    private static ConflictPolicy parsePolicy(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "replace" -> ConflictPolicy.REPLACE;
            case "rename" -> ConflictPolicy.RENAME;
            case "refuse" -> ConflictPolicy.REFUSE;
            default ->
                throw new IllegalArgumentException(
                        "--on-conflict must be replace, rename or refuse, not '" + name + "'");
        };
    }

    /** Returns a filter that names the command's option when an upload is refused for its size. */
    static Filter optionNames() {
        return Filter.recover((_, failure) -> {
            if (failure instanceof HttpException refusal) {
                Status status = refusal.status();
                String message = refusal.getMessage();
                if (status.equals(Status.CONTENT_TOO_LARGE)) {
                    throw new HttpException(status, message.replace("(maxUploadSize)", "(--max-upload)"), refusal);
                }
                if (status.equals(Status.INSUFFICIENT_STORAGE)) {
                    throw new HttpException(
                            status, message + " Uploads must leave some space free (--min-free).", refusal);
                }
            }
            throw failure;
        });
    }

    /** The values that shell completion offers for {@code --on-conflict}. */
    static final class PolicyNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("replace", "rename", "refuse").iterator();
        }
    }
}
