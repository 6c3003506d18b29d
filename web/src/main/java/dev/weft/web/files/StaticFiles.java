package dev.weft.web.files;

import dev.weft.protocol.Method;
import dev.weft.protocol.PercentEncoding;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;

/**
 * Serves a folder, read-only: its files, and for each folder its {@code index.html} or else a listing. Nothing outside
 * the folder is served, also not through a symbolic link, and no name that starts with a dot but {@code .well-known}.
 */
public final class StaticFiles implements Handler {
    private final Path root;

    private StaticFiles(Path root) {
        this.root = root;
    }

    /**
     * Serves that folder.
     *
     * @throws IOException if it is missing or is no folder
     */
    public static StaticFiles of(Path folder) throws IOException {
        Path root = folder.toRealPath();
        if (!Files.isDirectory(root)) {
            throw new NotDirectoryException(folder.toString());
        }
        return new StaticFiles(root);
    }

    @Override
    public Response handle(Request request) throws IOException {
        if (!request.method().equals(Method.GET) && !request.method().equals(Method.HEAD)) {
            boolean asks = request.method().equals(Method.OPTIONS);
            return (asks ? Response.of(Status.NO_CONTENT) : plain(Status.METHOD_NOT_ALLOWED))
                    .withHeader("Allow", "GET, HEAD, OPTIONS");
        }
        try {
            return serve(request);
        } catch (AccessDeniedException e) {
            return plain(Status.FORBIDDEN);
        } catch (FileSystemException | InvalidPathException e) {
            return plain(Status.NOT_FOUND);
        }
    }

    static boolean isHidden(String name) {
        return name.startsWith(".") && !name.equals(".well-known");
    }

    private Response serve(Request request) throws IOException {
        boolean slash = request.target().path().endsWith("/");
        List<String> names =
                request.segments().stream().filter(name -> !name.isEmpty()).toList();
        Path path = resolve(names);
        if (!Files.isDirectory(path)) {
            return slash ? plain(Status.NOT_FOUND) : file(path, names.getLast());
        }
        if (!slash) {
            var location = new StringBuilder(request.mountPath()).append('/');
            names.forEach(name -> location.append(PercentEncoding.encode(name)).append('/'));
            request.target().query().ifPresent(query -> location.append('?').append(query));
            return Response.of(Status.MOVED_PERMANENTLY).withHeader("Location", location.toString());
        }
        Path index = path.resolve("index.html");
        if (Files.isRegularFile(index) && index.toRealPath().startsWith(root)) {
            return file(index, "index.html");
        }
        return Response.html(Listing.of(path, names));
    }

    private Path resolve(List<String> names) throws IOException {
        Path path = root;
        for (String name : names) {
            Path child = path.resolve(name);
            if (isHidden(name)
                    || !path.equals(child.getParent())
                    || !name.equals(String.valueOf(child.getFileName()))) {
                throw new NoSuchFileException(name);
            }
            path = child;
        }
        Path real = path.toRealPath();
        if (!real.startsWith(root)) {
            throw new NoSuchFileException(path.toString());
        }
        return real;
    }

    private static Response file(Path path, String name) throws IOException {
        return Response.of(MediaTypes.of(name), Body.file(path));
    }

    private static Response plain(Status status) {
        return Response.text(status.reason() + "\n").withStatus(status);
    }
}
