package dev.weft.web.files;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The file that was opened is not the one that was found a moment before, so the request must start over. */
final class FileChangedException extends IOException {
    /** How often a request starts over before it gives up. */
    static final int MAX_ATTEMPTS = 8;

    private static final long serialVersionUID = 1;

    FileChangedException(Object file, @Nullable Throwable cause) {
        super(file + " changed while it was being opened", cause);
    }
}
