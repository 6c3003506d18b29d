package dev.weft.web.forms;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.web.multipart.BodyPart;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Holds the files of one form under hidden names beside their paths, so that each takes its place whole, by a rename.
 * Closing it before a commit has finished removes all that it made.
 */
final class Staging implements Closeable {
    private record Staged(Path temporary, String fileName) {}

    private final boolean overwrite;
    private final Map<Path, Staged> byTarget = new LinkedHashMap<>();
    private final List<Path> made = new ArrayList<>();

    Staging(boolean overwrite) {
        this.overwrite = overwrite;
    }

    Upload save(BodyPart part, Path path) throws IOException {
        Path target = path.toAbsolutePath();
        var staged = new Staged(
                target.resolveSibling(".upload-" + UUID.randomUUID()),
                part.fileName().orElseThrow());
        if (byTarget.putIfAbsent(target, staged) != null) {
            throw new HttpException(
                    Status.CONFLICT, "The file '" + staged.fileName() + "' would replace another of this form.");
        }
        if (Files.isDirectory(target, NOFOLLOW_LINKS) || (!overwrite && Files.exists(target, NOFOLLOW_LINKS))) {
            throw taken(staged);
        }
        try (OutputStream out = Files.newOutputStream(staged.temporary(), CREATE_NEW)) {
            made.add(staged.temporary());
            return new Upload(part, path, part.stream().transferTo(out));
        }
    }

    void commit() throws IOException {
        // Every path is claimed before any file is replaced.
        // A rename alone would let the later of two racing uploads win.
        for (var entry : byTarget.entrySet()) {
            try {
                made.add(Files.createFile(entry.getKey()));
            } catch (FileAlreadyExistsException e) {
                if (!overwrite) {
                    throw taken(entry.getValue());
                }
            }
        }
        for (var entry : byTarget.entrySet()) {
            Files.move(entry.getValue().temporary(), entry.getKey(), ATOMIC_MOVE);
        }
        made.clear();
    }

    @Override
    public void close() throws IOException {
        IOException failure = null;
        for (Path path : made) {
            try {
                Files.deleteIfExists(path);
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private static HttpException taken(Staged staged) {
        return new HttpException(Status.CONFLICT, "The file '" + staged.fileName() + "' exists already.");
    }
}
