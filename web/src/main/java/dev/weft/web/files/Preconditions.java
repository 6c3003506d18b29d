package dev.weft.web.files;

import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.internal.files.ConditionalRequest;
import dev.weft.server.internal.files.Validators;
import org.jspecify.annotations.Nullable;

/** Applies {@link ConditionalRequest} to this package's requests and entries. A condition that fails is a 412. */
final class Preconditions {
    private Preconditions() {}

    static ConditionalRequest of(Request request) {
        return new ConditionalRequest(request.method(), request.headers(), HttpException::new);
    }

    /** Returns whether a GET or a HEAD is to be answered with a 304. */
    static boolean isNotModified(Request request, Validators current) {
        return of(request).isNotModified(current);
    }

    /** Checks the conditions of a request that changes something. The entry is null if nothing is at the target. */
    static void checkChange(Request request, @Nullable FileEntry entry) {
        of(request).checkChange(entry == null ? null : validatorsOf(entry));
    }

    private static Validators validatorsOf(FileEntry entry) {
        return entry.isFolder()
                ? Validators.NONE
                : Validators.of(entry.version(), entry.modified(), entry.changed(), Validators.DateHistory.UNKNOWN);
    }
}
