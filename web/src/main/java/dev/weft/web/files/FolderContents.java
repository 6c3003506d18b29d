package dev.weft.web.files;

import java.io.IOException;
import java.util.List;

/**
 * All that a folder holds, in any order, including hidden names.
 *
 * @param hasUnservableEntries whether it also holds what a source leaves out, such as broken links and pipes
 */
record FolderContents(List<FileEntry> entries, boolean hasUnservableEntries) {
    static FolderContents of(FileSource source, List<String> folder) throws IOException {
        return source instanceof FolderSource onDisk
                ? onDisk.contents(folder)
                : new FolderContents(source.list(folder), false);
    }
}
