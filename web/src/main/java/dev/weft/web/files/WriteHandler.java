package dev.weft.web.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.internal.Origins;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Answers PUT and DELETE. */
final class WriteHandler {
    private static final int DEEPEST = 128;

    private final StaticFilesOptions options;
    private final FileSource source;

    /** Makes a precondition and its change one step. It is never held while a client sends. */
    private final ReentrantLock lock = new ReentrantLock();

    WriteHandler(StaticFilesOptions options) {
        this.options = options;
        this.source = options.source();
    }

    /** A path that ends in a slash means a folder. */
    Response respond(Request request, List<String> path, boolean slash) throws IOException {
        if (Origins.isFromAnother(request)) {
            throw new HttpException(Status.FORBIDDEN, "A page from another origin cannot change these files.");
        }
        if (path.isEmpty() || !path.stream().allMatch(options::shows)) {
            throw new HttpException(Status.FORBIDDEN, "The root, a hidden name or a path with dots cannot be changed.");
        }
        try {
            List<String> stored = Names.asStored(source, path);
            return request.method().equals(HttpMethod.DELETE)
                    ? delete(request, stored, slash)
                    : put(request, stored, slash);
        } catch (DirectoryNotEmptyException e) {
            throw new HttpException(Status.CONFLICT, "The folder is not empty.", e);
        } catch (FileAlreadyExistsException e) {
            throw new HttpException(Status.CONFLICT, "A file and a folder cannot have the same name.", e);
        } catch (NoSuchFileException e) {
            throw new HttpException(Status.CONFLICT, "The path is gone, or is not possible on this file system.", e);
        } catch (IOException e) {
            throw explained(e).orElseThrow(() -> e);
        }
    }

    private Response put(Request request, List<String> path, boolean slash) throws IOException {
        if (request.headers().contains("Content-Range")) {
            throw new HttpException(Status.BAD_REQUEST, "Content-Range is not supported: send the whole file.");
        }
        if (!request.header("Content-Encoding").orElse("identity").equalsIgnoreCase("identity")) {
            throw new HttpException(
                    Status.UNSUPPORTED_MEDIA_TYPE,
                    "Send the file without a Content-Encoding.",
                    Headers.of("Accept-Encoding", "identity"));
        }
        if (path.size() > DEEPEST) {
            throw new HttpException(Status.BAD_REQUEST, "The path passes the limit of " + DEEPEST + " names.");
        }
        if (slash && (request.bodyLength().orElse(0) > 0 || request.stream().read() >= 0)) {
            throw new HttpException(
                    Status.BAD_REQUEST, "A path that ends in a slash makes a folder, and takes no body.");
        }
        checkSize(request.bodyLength().orElse(0));
        // Once before the body is asked for, and once more when it is here.
        replaced(request, path, slash);
        try (FileSource.Draft draft =
                slash ? () -> source.createFolder(path) : source.stage(path, limited(request.stream()))) {
            lock.lock();
            try {
                boolean isNew = replaced(request, path, slash) == null;
                draft.commit();
                return isNew
                        ? Response.created(request.mountPath() + Names.encode(path) + (slash ? "/" : ""))
                        : Response.of(Status.NO_CONTENT);
            } finally {
                lock.unlock();
            }
        }
    }

    /** Returns what a PUT would replace, if it may. */
    private @Nullable FileEntry replaced(Request request, List<String> path, boolean folder) throws IOException {
        FileEntry old = source.find(path).orElse(null);
        if (old != null && old.isFolder() != folder) {
            throw new FileAlreadyExistsException(path.getLast());
        }
        Preconditions.check(request, old);
        return old;
    }

    private Response delete(Request request, List<String> path, boolean slash) throws IOException {
        lock.lock();
        try {
            Optional<FileEntry> entry = source.find(path).filter(found -> found.isFolder() || !slash);
            if (entry.isEmpty()) {
                return Response.text(Status.NOT_FOUND);
            }
            Preconditions.check(request, entry.get());
            source.delete(path);
            return Response.of(Status.NO_CONTENT);
        } finally {
            lock.unlock();
        }
    }

    /** The JDK has no types for these errors, only the system's words. */
    private static Optional<HttpException> explained(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.matches(
                "(?is).*(no space left on device|quota exceeded|not enough space on the disk|file too large)\\.?")) {
            return Optional.of(
                    new HttpException(Status.INSUFFICIENT_STORAGE, "The disk has no room for this.", failure));
        }
        if (message.endsWith("File name too long")) {
            return Optional.of(new HttpException(Status.BAD_REQUEST, "The name is too long.", failure));
        }
        return message.endsWith("Read-only file system") || message.endsWith("Operation not permitted")
                ? Optional.of(new HttpException(Status.FORBIDDEN, "The file system does not allow this.", failure))
                : Optional.empty();
    }

    private void checkSize(long size) {
        if (size > options.maxUploadSize()) {
            throw new HttpException(
                    Status.CONTENT_TOO_LARGE,
                    "The upload passes the limit of " + options.maxUploadSize() + " bytes (maxUploadSize).");
        }
    }

    /** Not {@code request.withMaxBodySize}, which would lift a lower limit that a filter has set. */
    private InputStream limited(InputStream body) {
        return new InputStream() {
            private long total;

            @Override
            public int read() throws IOException {
                var one = new byte[1];
                return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] target, int offset, int most) throws IOException {
                int count = body.read(target, offset, most);
                total += Math.max(count, 0);
                checkSize(total);
                return count;
            }
        };
    }
}
