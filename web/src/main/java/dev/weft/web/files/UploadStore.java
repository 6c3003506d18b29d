package dev.weft.web.files;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;

/**
 * Stores uploaded files and makes folders, and applies the conflict policy. The caller has checked the access rules.
 */
final class UploadStore {
    /**
     * What the client is told about its upload. A drop box always reports a new file under the name that was sent.
     *
     * @param isNew false if the upload replaced a file, or the folder existed
     */
    record Stored(List<String> path, boolean isNew) {}

    private final FileSource source;
    private final BiConsumer<Request, List<String>> onStored;
    private final boolean concealsNames;
    private final WriteLock lock;

    /**
     * The free names that running uploads have chosen. A source fixes a draft's name before the content arrives, so two
     * uploads must not choose the same one.
     */
    private final Set<List<String>> claimed = ConcurrentHashMap.newKeySet();

    UploadStore(StaticFilesOptions options, AccessRules rules, WriteLock lock) {
        this.source = options.source();
        this.onStored = options.onStored();
        this.concealsNames = rules.concealsNames();
        this.lock = lock;
    }

    Stored storeFile(Request request, List<String> requested, InputStream content, ConflictPolicy policy)
            throws IOException {
        Stored stored = store(request, UnicodeNames.asStored(source, requested), content, policy);
        onStored.accept(request, List.copyOf(stored.path()));
        return concealsNames ? new Stored(requested, true) : stored;
    }

    private Stored store(Request request, List<String> path, InputStream content, ConflictPolicy policy)
            throws IOException {
        if (concealsNames) {
            Preconditions.checkChange(request, null);
            List<String> wanted = Names.child(aroundFiles(Names.parent(path)), path.getLast());
            return new Stored(storeUnderFreeName(wanted, content), true);
        }
        if (policy == ConflictPolicy.RENAME) {
            Preconditions.checkChange(request, source.find(path).orElse(null));
            return new Stored(storeUnderFreeName(path, content), true);
        }
        // The target is checked before the body is asked for, and again when the body has arrived.
        checkTarget(request, path, policy);
        try (FileSource.Draft draft = source.stage(path, content)) {
            return lock.holding(() -> commit(request, path, draft, policy));
        }
    }

    /** Makes a folder. One that exists is no conflict under any policy, since nothing in it is lost. */
    Stored createFolder(Request request, List<String> requested) throws IOException {
        List<String> path = UnicodeNames.asStored(source, requested);
        return lock.holding(() -> {
            if (concealsNames) {
                Preconditions.checkChange(request, null);
                source.createFolder(aroundFiles(path));
                return new Stored(requested, true);
            }
            FileEntry old = source.find(path).orElse(null);
            if (old != null && !old.isFolder()) {
                throw new FileAlreadyExistsException(path.getLast());
            }
            Preconditions.checkChange(request, old);
            source.createFolder(path);
            return new Stored(path, old == null);
        });
    }

    private Stored commit(Request request, List<String> path, FileSource.Draft draft, ConflictPolicy policy)
            throws IOException {
        boolean isNew = checkTarget(request, path, policy);
        boolean mustBeNew = policy == ConflictPolicy.REFUSE || request.headers().hasElement("If-None-Match", "*");
        if (!mustBeNew || !(draft instanceof ExclusiveDraft exclusive)) {
            draft.commit();
        } else if (!exclusive.commitIfAbsent(path.getLast())) {
            // Another process has just taken the name. Checking again gives the status that the client expects.
            checkTarget(request, path, policy);
            throw nameTaken();
        }
        return new Stored(path, isNew);
    }

    /** Throws unless a file may be stored at the path, and returns whether the path is free. */
    private boolean checkTarget(Request request, List<String> path, ConflictPolicy policy) throws IOException {
        FileEntry old = source.find(path).orElse(null);
        if (old != null && old.isFolder()) {
            throw new FileAlreadyExistsException(path.getLast());
        }
        Preconditions.checkChange(request, old);
        if (old != null && policy == ConflictPolicy.REFUSE) {
            throw nameTaken();
        }
        return old == null;
    }

    private List<String> storeUnderFreeName(List<String> wanted, InputStream content) throws IOException {
        List<String> path = claimFreeName(wanted);
        try (FileSource.Draft draft = source.stage(path, content)) {
            return lock.holding(() -> commitUnderFreeName(wanted, path, draft));
        } finally {
            claimed.remove(path);
        }
    }

    private List<String> claimFreeName(List<String> wanted) throws IOException {
        for (int attempt = 0; ; attempt++) {
            List<String> path = Names.sibling(wanted, NumberedNames.candidate(wanted.getLast(), attempt));
            // The claim comes first. An upload gives up its claim only after its file exists.
            if (claimed.add(path)) {
                boolean isFree = false;
                try {
                    isFree = !isTaken(path);
                } finally {
                    if (!isFree) {
                        claimed.remove(path);
                    }
                }
                if (isFree) {
                    return path;
                }
            }
        }
    }

    /** Commits under the claimed name, or under the next free one if someone else took it while the body arrived. */
    private List<String> commitUnderFreeName(List<String> wanted, List<String> staged, FileSource.Draft draft)
            throws IOException {
        if (!(draft instanceof ExclusiveDraft exclusive)) {
            if (isTaken(staged)) {
                throw new HttpException(
                        Status.CONFLICT, "The folder changed during the upload, so send the file again.");
            }
            draft.commit();
            return staged;
        }
        String name = staged.getLast();
        for (int attempt = 1; !exclusive.commitIfAbsent(name); attempt++) {
            name = NumberedNames.candidate(wanted.getLast(), attempt);
        }
        return Names.sibling(wanted, name);
    }

    /**
     * Returns the folder's path with a numbered name wherever a file is in the way. A refusal would reveal that file.
     */
    private List<String> aroundFiles(List<String> folder) throws IOException {
        List<String> parent = List.of();
        for (String name : folder) {
            List<String> path = Names.child(parent, name);
            for (int attempt = 1;
                    isTaken(path)
                            && source.find(path).filter(FileEntry::isFolder).isEmpty();
                    attempt++) {
                path = Names.child(parent, NumberedNames.candidate(name, attempt));
            }
            parent = path;
        }
        return parent;
    }

    private boolean isTaken(List<String> path) throws IOException {
        return source instanceof FolderSource folder
                ? folder.exists(path)
                : source.find(path).isPresent();
    }

    private static HttpException nameTaken() {
        return new HttpException(Status.CONFLICT, "A file of that name already exists.");
    }
}
