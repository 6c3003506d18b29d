package dev.weft.cli;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Describes an exception for the user. The JDK's message for a file error is often only the file's name. */
final class FailureMessages {
    private FailureMessages() {}

    static String explain(Exception failure) {
        return switch (failure) {
            case NoSuchFileException e -> e.getFile() + " does not exist";
            case AccessDeniedException e -> e.getFile() + ": permission denied";
            case NotDirectoryException e -> e.getFile() + " is not a folder";
            case FileSystemLoopException e -> e.getFile() + " is a link to a folder above it";
            default -> failure.getMessage() == null ? failure.toString() : failure.getMessage();
        };
    }
}
