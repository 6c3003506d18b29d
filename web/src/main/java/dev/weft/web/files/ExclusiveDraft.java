package dev.weft.web.files;

import java.io.IOException;

/** A draft that can take a name only if it is free, in one step that holds against other handlers and processes. */
interface ExclusiveDraft extends FileSource.Draft {
    /** Commits under this name, in the folder that the draft was staged for. Returns false if the name is taken. */
    boolean commitIfAbsent(String name) throws IOException;
}
