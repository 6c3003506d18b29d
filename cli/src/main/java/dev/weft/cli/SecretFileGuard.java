package dev.weft.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Keeps the command from serving its own private key or password file. */
record SecretFileGuard(Path root, boolean servesDotFiles, boolean followsLinks) {
    /** Fails if the secret is one of the files that are served, or if its path goes through a link that is served. */
    void checkNotServed(@Nullable Path secret, String description) throws IOException {
        if (secret == null || !Files.isRegularFile(secret)) {
            return;
        }
        if (Files.isSameFile(secret, root)) {
            throw new IOException(description + " " + secret + " is the very file that would be served");
        }
        Path realSecret = secret.toRealPath();
        boolean linksReachIt = followsLinks || realSecret.startsWith(root.toRealPath());
        if (isServed(realSecret) || (linksReachIt && isServed(secret.toAbsolutePath()))) {
            throw new IOException(description + " " + secret + " would be served too: move it out of " + root);
        }
    }

    /** Whether the path passes through the root, and through no hidden name after it. */
    private boolean isServed(Path path) throws IOException {
        for (Path at = path; at.getParent() != null; at = at.getParent()) {
            String name = String.valueOf(at.getFileName());
            boolean dotFile = name.startsWith(".") && !name.equals(".") && !name.equals(".well-known");
            if (name.equals("..") || (dotFile && !servesDotFiles)) {
                return false;
            }
            if (Files.isSameFile(at.getParent(), root)) {
                return true;
            }
        }
        return false;
    }
}
