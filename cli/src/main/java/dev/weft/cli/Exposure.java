package dev.weft.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What of the disk a site shows, so that the command's own secrets can be kept out of it. */
record Exposure(Path root, boolean hidden, boolean followLinks) {
    /** Fails if a secret lies where anyone could download it, or is named through a link that is served. */
    void refuseToServe(@Nullable Path secret, String what) throws IOException {
        if (secret == null || !Files.isRegularFile(secret)) {
            return;
        }
        Path real = secret.toRealPath();
        Path top = root.toRealPath();
        if (isShown(real, top) || ((followLinks || real.startsWith(top)) && isShown(secret.toAbsolutePath(), top))) {
            throw new IOException(what + " " + secret + " would be served too: move it out of " + root);
        }
    }

    /** Whether the path passes through the top folder, and through no hidden name after it. */
    private boolean isShown(Path path, Path top) throws IOException {
        for (Path at = path; at.getParent() != null; at = at.getParent()) {
            String name = String.valueOf(at.getFileName());
            boolean dotted = name.startsWith(".") && !name.equals(".") && !name.equals(".well-known");
            if (name.equals("..") || (dotted && !hidden)) {
                return false;
            }
            if (Files.isSameFile(at.getParent(), top)) {
                return true;
            }
        }
        return false;
    }
}
