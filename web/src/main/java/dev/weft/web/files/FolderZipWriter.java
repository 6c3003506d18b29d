package dev.weft.web.files;

import dev.weft.server.Body;
import dev.weft.server.Response;
import dev.weft.web.compression.Compression;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Streams a folder as a zip. What cannot be read is left out, and named in the archive's comment. */
final class FolderZipWriter extends ZipOutputStream {
    private final StaticFilesOptions options;
    private final ZipPermissions.Writer permissions;
    private final List<String> skipped = new ArrayList<>();

    /** The versions of the folders above the current one. A link may lead back to one of them. */
    private final Set<String> ancestors = new HashSet<>();

    /**
     * The folders that links inside linked folders have led to. Each is added once, or the work could grow
     * exponentially.
     */
    private final Set<String> reachedByNestedLinks = new HashSet<>();

    private FolderZipWriter(StaticFilesOptions options, ZipPermissions.Writer permissions) {
        super(permissions);
        this.permissions = permissions;
        this.options = options;
    }

    static Response respond(StaticFilesOptions options, List<String> path, FileEntry folder) throws IOException {
        List<FileEntry> entries = Listing.of(options, path).entries();
        Body body = Body.writer(
                out -> new FolderZipWriter(options, new ZipPermissions.Writer(new BufferedOutputStream(out)))
                        .writeAll(path, folder, entries));
        return Response.of("application/zip", body)
                .withAttachment((path.isEmpty() ? "files" : path.getLast()) + ".zip");
    }

    private void writeAll(List<String> path, FileEntry folder, List<FileEntry> entries) throws IOException {
        // The stream is not closed on failure, because closing would make a partial archive look complete.
        try {
            ancestors.add(folder.version());
            addAll(path, "", entries, false);
            if (!skipped.isEmpty()) {
                setComment(skipped.size() + " were left out, being unreadable or repeated by links:\n"
                        + String.join("\n", skipped.subList(0, Math.min(skipped.size(), 10))));
            }
            closeEntry();
            permissions.startCentralDirectory();
            finish();
            flush();
        } finally {
            def.end();
        }
    }

    private void addAll(List<String> folder, String prefix, List<FileEntry> entries, boolean linked)
            throws IOException {
        Set<String> taken = entries.stream().map(FileEntry::name).collect(Collectors.toCollection(HashSet::new));
        for (FileEntry entry : entries) {
            String name = prefix + withoutBackslashes(entry.name(), taken);
            try {
                if (entry.isFolder()) {
                    addFolder(Names.child(folder, entry.name()), name + "/", entry, linked);
                } else {
                    addFile(Names.child(folder, entry.name()), name);
                }
            } catch (FileSystemException e) {
                skipped.add(name);
            }
        }
    }

    /** Windows would unpack a backslash as a separator, so it becomes a full-width one. A new name is added to those taken. */
    private static String withoutBackslashes(String name, Set<String> taken) {
        if (name.indexOf('\\') < 0) {
            return name;
        }
        for (int attempt = 0; ; attempt++) {
            String candidate = NumberedNames.candidate(name.replace('\\', '\uFF3C'), attempt);
            if (taken.add(candidate)) {
                return candidate;
            }
        }
    }

    private void addFolder(List<String> path, String name, FileEntry folder, boolean linked) throws IOException {
        if (!folder.version().isEmpty() && ancestors.contains(folder.version())) {
            return;
        }
        if (linked && folder.isLink() && !reachedByNestedLinks.add(folder.version())) {
            skipped.add(name);
            return;
        }
        List<FileEntry> entries = Listing.of(options, path).entries();
        beginEntry(name, folder);
        ancestors.add(folder.version());
        addAll(path, name, entries, linked || folder.isLink());
        ancestors.remove(folder.version());
    }

    /** Finds the file again, since the listing may be minutes old. */
    private void addFile(List<String> path, String name) throws IOException {
        for (int attempt = 0; attempt < FileChangedException.MAX_ATTEMPTS; attempt++) {
            try {
                addCurrent(path, name);
                return;
            } catch (FileChangedException _) {
                // Nothing of the file has been written yet, so it can be tried again.
            }
        }
        skipped.add(name);
    }

    private void addCurrent(List<String> path, String name) throws IOException {
        FileEntry file =
                options.source().find(path).filter(found -> !found.isFolder()).orElse(null);
        if (file != null) {
            try (Body content = file.open(0, file.size())) {
                beginEntry(name, file);
                content.writeTo(this);
            }
        }
    }

    private void beginEntry(String name, FileEntry source) throws IOException {
        var entry = new ZipEntry(name);
        // This adds an extra field, without which unzip overlooks that a name is UTF-8.
        entry.setLastModifiedTime(FileTime.from(source.modified()));
        closeEntry();
        setLevel(Compression.isCompressible(options.typeOf(name)) ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
        putNextEntry(entry);
        permissions.add(source);
    }
}
