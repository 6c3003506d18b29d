package dev.weft.web.forms;

import dev.weft.protocol.PercentEncoding;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Asks a destination for a file's path, whatever the locale.
 *
 * <p>Under {@code LC_ALL=C}, {@code folder.resolve("é")} throws. The destination is then asked again with an ASCII
 * stand-in, and the real name is put back through a file URI, which keeps its UTF-8 bytes.
 */
final class UploadPaths {
    private UploadPaths() {}

    static Path choose(Upload.Destination destination, String field, String fileName) throws IOException {
        try {
            return destination.pathFor(field, fileName);
        } catch (InvalidPathException e) {
            if (fileName.chars().allMatch(c -> c < 0x80)) {
                throw e;
            }
            String standIn = PercentEncoding.encode(fileName);
            Path path = destination.pathFor(field, standIn);
            String chosen = String.valueOf(path.getFileName());
            if (!chosen.contains(standIn) || !path.getFileSystem().equals(FileSystems.getDefault())) {
                return path;
            }
            URI real = URI.create("file:///" + PercentEncoding.encode(chosen.replace(standIn, fileName)));
            return path.resolveSibling(Path.of(real).getFileName());
        }
    }
}
