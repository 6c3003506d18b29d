package dev.weft.cli;

import dev.weft.web.files.FileEntry;
import dev.weft.web.files.FileSource;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A read-only tree that holds one file. No other name is ever looked up on the disk, so nothing beside the file can be
 * reached. The file is looked up by its name for each request, so it may be rewritten or replaced while it is served.
 */
final class SingleFileSource implements FileSource {
    private final FileSource folder;
    private final List<String> filePath;

    SingleFileSource(Path file) throws IOException {
        if (!Files.isReadable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        // The user named this file, so it is served even if it is a link to another folder.
        this.folder = FileSource.folderFollowingLinks(
                Objects.requireNonNull(file.toAbsolutePath().getParent()));
        this.filePath = List.of(String.valueOf(file.getFileName()));
    }

    @Override
    public Optional<FileEntry> find(List<String> path) throws IOException {
        if (path.isEmpty()) {
            return Optional.of(FileEntry.folder("", Instant.EPOCH));
        }
        return path.equals(filePath) ? folder.find(path).filter(entry -> !entry.isFolder()) : Optional.empty();
    }

    @Override
    public List<FileEntry> list(List<String> path) throws IOException {
        return path.isEmpty() ? find(filePath).stream().toList() : List.of();
    }
}
