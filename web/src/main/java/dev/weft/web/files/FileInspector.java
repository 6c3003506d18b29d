package dev.weft.web.files;

import dev.weft.protocol.MediaType;
import dev.weft.server.internal.files.DateHistories;
import dev.weft.server.internal.files.PathCache;
import dev.weft.server.internal.files.Validators;
import dev.weft.server.internal.files.Validators.DateHistory;
import dev.weft.web.compression.Compression;
import java.io.IOException;
import java.util.List;

/**
 * Describes files for responses. Finding a file's type may mean reading it, so the result is remembered for as long as
 * the file's version stays the same.
 */
final class FileInspector {
    /** A file as it is stored, and whether files of its type may have compressed siblings. */
    record Description(Representation representation, boolean compressible) {}

    private record Remembered(String name, String version, ContentTypes.Detected detected, boolean compressible) {}

    private final ContentTypes types;
    private final PathCache<Remembered> cache = new PathCache<>();
    private final DateHistories histories = new DateHistories();

    FileInspector(StaticFilesOptions options) {
        this.types = new ContentTypes(options);
    }

    Description describe(List<String> path, FileEntry file) throws IOException {
        Remembered known = cache.get(path);
        if (known == null || !known.version.equals(file.version()) || !known.name.equals(file.name())) {
            known = inspect(file);
            cache.put(path, known);
        }
        DateHistory history = histories.note(path, file.version(), file.modified());
        Validators validators = Validators.of(file.version(), file.modified(), file.changed(), history);
        return new Description(
                new Representation(file, known.detected.type(), known.detected.coding(), validators),
                known.compressible);
    }

    private Remembered inspect(FileEntry file) throws IOException {
        ContentTypes.Detected detected = types.detect(file);
        MediaType type = MediaType.parse(detected.type()).orElseThrow();
        boolean compressible =
                Compression.isCompressible(type) || type.essence().equals("application/octet-stream");
        return new Remembered(file.name(), file.version(), detected, compressible);
    }
}
