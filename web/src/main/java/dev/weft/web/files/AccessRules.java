package dev.weft.web.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.web.internal.Origins;
import java.util.List;

/** Decides which methods are allowed, and which paths a client may read or change. Every change is checked here. */
final class AccessRules {
    private static final int MAX_DEPTH = 128;

    private final StaticFilesOptions options;

    AccessRules(StaticFilesOptions options) {
        this.options = options;
    }

    /** Returns the value of the Allow header. */
    String allowedMethods() {
        return (options.download() ? "GET, HEAD, " : "")
                + (options.upload() ? "PUT, POST, " : "")
                + (options.delete() ? "DELETE, " : "")
                + "OPTIONS";
    }

    /** Whether the path stays inside the root and has no hidden name. */
    boolean isVisible(List<String> path) {
        for (String name : path) {
            if (!options.shows(name)) {
                return false;
            }
        }
        return true;
    }

    /** Whether this is a drop box, whose answers to uploads must not reveal which names exist. */
    boolean concealsNames() {
        return !options.download() && options.onConflict() == ConflictPolicy.RENAME;
    }

    /** Throws unless the request may store files in the folder, which may be the root. */
    void checkUploadInto(Request request, List<String> folder) {
        checkChange(request, folder, options.upload());
        if (folder.size() > MAX_DEPTH) {
            throw new HttpException(Status.BAD_REQUEST, "The path passes the limit of " + MAX_DEPTH + " names.");
        }
    }

    /** Throws unless the request may create or replace the path. */
    void checkUpload(Request request, List<String> path) {
        checkUploadInto(request, path);
        checkNotRoot(path);
    }

    /** Throws unless the request may delete the path. */
    void checkDelete(Request request, List<String> path) {
        checkChange(request, path, options.delete());
        checkNotRoot(path);
    }

    /** Returns the 405 for a method that is switched off or unknown. */
    HttpException methodNotAllowed(HttpMethod method) {
        String message = switch (method.toString()) {
            case "GET", "HEAD" -> "Downloads are not allowed here.";
            case "PUT", "POST" -> "Uploads are not allowed here.";
            case "DELETE" -> "Deleting is not allowed here.";
            default -> "This method is not allowed here.";
        };
        return new HttpException(Status.METHOD_NOT_ALLOWED, message, Headers.of("Allow", allowedMethods()));
    }

    private void checkChange(Request request, List<String> path, boolean allowed) {
        if (!allowed) {
            throw methodNotAllowed(request.method());
        }
        if (Origins.isFromAnother(request)) {
            throw new HttpException(Status.FORBIDDEN, "A page from another origin cannot change these files.");
        }
        if (!path.stream().allMatch(Names::isPlain)) {
            throw new HttpException(Status.FORBIDDEN, "A name cannot be \"..\", or hold a slash or a NUL.");
        }
        if (!isVisible(path)) {
            throw new HttpException(
                    Status.FORBIDDEN, "A name that starts with a dot is hidden here, so it cannot be made or changed.");
        }
    }

    private static void checkNotRoot(List<String> path) {
        if (path.isEmpty()) {
            throw new HttpException(Status.FORBIDDEN, "The top folder cannot be replaced or deleted.");
        }
    }
}
