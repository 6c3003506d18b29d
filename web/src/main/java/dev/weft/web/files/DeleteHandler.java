package dev.weft.web.files;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Answers DELETE. A folder must be empty, but one that looks empty often holds a file that an operating system left in
 * it. With {@code ?hidden} those files are deleted too. Other hidden entries are someone's data, and are never deleted.
 */
final class DeleteHandler {
    /** In lower case. macOS keeps a folder's custom icon in a file whose name ends in a carriage return. */
    private static final Set<String> SYSTEM_FILES = Set.of(
            ".ds_store",
            ".localized",
            "icon\r",
            ".directory",
            "thumbs.db",
            "ehthumbs.db",
            "ehthumbs_vista.db",
            "desktop.ini");

    private final StaticFilesOptions options;
    private final AccessRules rules;
    private final FileSource source;
    private final WriteLock lock;

    DeleteHandler(StaticFilesOptions options, AccessRules rules, WriteLock lock) {
        this.options = options;
        this.rules = rules;
        this.source = options.source();
        this.lock = lock;
    }

    Response respond(Request request, RequestPath requested) throws IOException {
        rules.checkDelete(request, requested.names());
        List<String> path = UnicodeNames.asStored(source, requested.names());
        return lock.holding(() -> {
            Optional<FileEntry> entry = source.find(path).filter(found -> found.isFolder() || !requested.meansFolder());
            if (entry.isEmpty()) {
                return Response.text("There is no such file or folder.\n").withStatus(Status.NOT_FOUND);
            }
            Preconditions.checkChange(request, entry.get());
            if (!tryDelete(path)) {
                deleteLeftovers(path, Preferences.hasFlag(request, "hidden"));
                require(tryDelete(path), "The folder is not empty.");
            }
            return Response.of(Status.NO_CONTENT);
        });
    }

    /** Returns false for a folder that is not empty. */
    private boolean tryDelete(List<String> path) throws IOException {
        try {
            source.delete(path);
            return true;
        } catch (DirectoryNotEmptyException e) {
            return false;
        }
    }

    /** Empties the folder if it holds nothing but leftovers. Otherwise it deletes nothing, and throws the reason. */
    private void deleteLeftovers(List<String> folder, boolean asked) throws IOException {
        FolderContents contents = FolderContents.of(source, folder);
        List<FileEntry> blocking = contents.entries().stream()
                .filter(entry -> !asked || !isLeftover(entry))
                .toList();
        require(blocking.stream().noneMatch(entry -> options.shows(entry.name())), "The folder is not empty.");
        require(
                blocking.stream().noneMatch(entry -> TempFileDraft.isInUse(entry.name())),
                "The folder holds a hidden file of an upload that is still running.");
        require(
                !contents.hasUnservableEntries(),
                "The folder holds hidden entries, such as broken links, that can only be deleted on the server.");
        require(
                blocking.stream().allMatch(DeleteHandler::isLeftover),
                "The folder holds hidden data, such as a .git folder or an .env file, that can only be deleted on the server.");
        require(blocking.isEmpty(), "The folder holds only hidden files that a system left behind, such as .DS_Store.");
        for (FileEntry leftover : contents.entries()) {
            source.delete(Names.child(folder, leftover.name()));
        }
    }

    private static boolean isLeftover(FileEntry entry) {
        String name = entry.name();
        return !entry.isFolder()
                && (SYSTEM_FILES.contains(name.toLowerCase(Locale.ROOT))
                        || name.startsWith("._")
                        || (name.startsWith(Names.DRAFT) && !TempFileDraft.isInUse(name)));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new HttpException(Status.CONFLICT, otherwise);
        }
    }
}
