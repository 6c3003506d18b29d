package dev.weft.web.files;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.regex.Pattern;

/** Turns the file system's errors during a change into refusals that a user can understand. */
final class WriteFailures {
    private static final Pattern DISK_FULL = Pattern.compile(
            "(?is).*(no space left on device|quota exceeded|not enough space on the disk|file too large)\\.?");

    private WriteFailures() {}

    static HttpException noSpace() {
        return new HttpException(Status.INSUFFICIENT_STORAGE, "The disk has no room for this.");
    }

    /**
     * Returns the refusal for a failure.
     *
     * @throws IOException the failure itself, if it is not one that a client can cause
     */
    static HttpException explain(IOException failure) throws IOException {
        HttpException refusal = switch (failure) {
            case AccessDeniedException _ ->
                new HttpException(Status.FORBIDDEN, "The server has no permission to change this.");
            case FileAlreadyExistsException _ ->
                new HttpException(Status.CONFLICT, "A file and a folder cannot have the same name.");
            case NoSuchFileException _ ->
                new HttpException(Status.CONFLICT, "The path is gone, or is not possible on this file system.");
            default -> byMessage(failure);
        };
        return new HttpException(refusal.status(), refusal.getMessage(), failure);
    }

    /** The JDK has no exception types for these errors, so they are recognized by the system's message. */
    private static HttpException byMessage(IOException failure) throws IOException {
        String message = String.valueOf(failure.getMessage());
        if (DISK_FULL.matcher(message).matches()) {
            return noSpace();
        }
        if (message.endsWith("File name too long")) {
            return new HttpException(Status.BAD_REQUEST, "The name is too long.");
        }
        if (message.endsWith("Read-only file system") || message.endsWith("Operation not permitted")) {
            return new HttpException(Status.FORBIDDEN, "The file system does not allow this.");
        }
        throw failure;
    }
}
