package dev.weft.web.files;

import java.io.IOException;

/** The file that was opened is not the one that was found a moment before, so the request must start over. */
final class FileChangedException extends IOException {
    static final int ATTEMPTS = 8;

    private static final long serialVersionUID = 1;

    FileChangedException(Object file) {
        super(file + " changed while it was being opened");
    }
}
