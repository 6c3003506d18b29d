package dev.weft.web.files;

import dev.weft.protocol.MediaType;
import dev.weft.web.compression.Compression;
import dev.weft.web.files.Validators.DateHistory;
import java.io.IOException;
import java.util.List;

/**
 * Describes files for responses. Finding a file's type may mean reading it, so the result is remembered for as long as
 * the file's version stays the same. The same record shows when a file has changed while its date has not.
 */
final class FileInspector {
    /** A file as it is stored, and whether files of its type may have compressed siblings. */
    record Description(Representation representation, boolean compressible) {}

    private record Remembered(
            String name,
            String version,
            long second,
            DateHistory history,
            ContentTypes.Detected detected,
            boolean compressible) {}

    private final ContentTypes types;
    private final PathCache<Remembered> cache = new PathCache<>();

    FileInspector(StaticFilesOptions options) {
        this.types = new ContentTypes(options);
    }

    Description describe(List<String> path, FileEntry file) throws IOException {
        Remembered known = cache.get(path);
        long second = file.modified().getEpochSecond();
        if (known != null
                && known.version.equals(file.version())
                && known.second == second
                && known.name.equals(file.name())) {
            return description(file, known, known.history);
        }
        boolean sameDate = known != null && known.second == second;
        ContentTypes.Detected detected = types.detect(file);
        MediaType type = MediaType.parse(detected.type()).orElseThrow();
        var fresh = new Remembered(
                file.name(),
                file.version(),
                second,
                sameDate ? DateHistory.SEVERAL_VERSIONS : DateHistory.ONE_VERSION,
                detected,
                Compression.isCompressible(type) || type.essence().equals("application/octet-stream"));
        cache.put(path, fresh);
        // This version has not been served yet, so a date in this request must have come from somewhere else.
        return description(file, fresh, sameDate ? DateHistory.SEVERAL_VERSIONS : DateHistory.UNKNOWN);
    }

    private static Description description(FileEntry file, Remembered known, DateHistory history) {
        return new Description(
                new Representation(file, known.detected.type(), known.detected.coding(), Validators.of(file, history)),
                known.compressible);
    }
}
