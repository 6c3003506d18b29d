package dev.weft.web.files;

import dev.weft.bytes.Bytes;
import dev.weft.server.Body;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** A tree of entries on the heap. Changes hold this object's lock, and readers need none. */
final class MemorySource implements FileSource {
    private record Node(FileEntry entry, Map<String, Node> children) {
        static Node folder(String name, Instant time) {
            return new Node(FileEntry.folder(name, time), new ConcurrentHashMap<>());
        }
    }

    private final Node root = Node.folder("", Instant.now());

    MemorySource(Map<String, Bytes> files) {
        files.forEach((path, content) -> {
            try {
                // All files get the same time, or a compressed sibling could seem older than its file.
                put(Names.parse(path), content, root.entry.modified());
            } catch (FileAlreadyExistsException e) {
                throw new IllegalArgumentException("\"" + e.getFile() + "\" cannot be both a file and a folder", e);
            }
        });
    }

    @Override
    public Optional<FileEntry> find(List<String> path) {
        return node(path).map(Node::entry);
    }

    @Override
    public List<FileEntry> list(List<String> folder) throws IOException {
        return existing(folder).children.values().stream().map(Node::entry).toList();
    }

    @Override
    public boolean isWritable() {
        return true;
    }

    @Override
    public Draft stage(List<String> path, InputStream content) throws IOException {
        Bytes bytes = Bytes.wrap(content.readAllBytes());
        return new ExclusiveDraft() {
            @Override
            public void commit() throws IOException {
                put(path, bytes, Instant.now());
            }

            @Override
            public boolean commitIfAbsent(String name) throws IOException {
                return putIfAbsent(Names.sibling(path, name), bytes);
            }
        };
    }

    @Override
    public void createFolder(List<String> path) throws IOException {
        add(path, FileEntry.folder(path.getLast(), Instant.now()));
    }

    @Override
    public synchronized void delete(List<String> path) throws IOException {
        if (!existing(path).children.isEmpty()) {
            throw new DirectoryNotEmptyException(String.join("/", path));
        }
        existing(Names.parent(path)).children.remove(path.getLast());
    }

    /**
     * Adds the entry and the folders above it. A file replaces a file of the same name. A folder that exists is kept.
     */
    synchronized void add(List<String> path, FileEntry entry) throws FileAlreadyExistsException {
        Node parent = root;
        for (String name : Names.parent(path)) {
            parent = parent.children.computeIfAbsent(name, _ -> Node.folder(name, entry.modified()));
            if (!parent.entry.isFolder()) {
                throw new FileAlreadyExistsException(name);
            }
        }
        Node old = parent.children.get(entry.name());
        if (old != null && old.entry.isFolder() != entry.isFolder()) {
            throw new FileAlreadyExistsException(entry.name());
        }
        if (!entry.isFolder()) {
            parent.children.put(entry.name(), new Node(entry, Map.of()));
        } else if (old == null) {
            parent.children.put(entry.name(), new Node(entry, new ConcurrentHashMap<>()));
        }
    }

    private synchronized boolean putIfAbsent(List<String> path, Bytes content) throws FileAlreadyExistsException {
        if (node(path).isPresent()) {
            return false;
        }
        put(path, content, Instant.now());
        return true;
    }

    private void put(List<String> path, Bytes content, Instant time) throws FileAlreadyExistsException {
        FileEntry.Opener opener = (position, length) -> Body.wrap(content.slice(position, position + length));
        var metadata = new FileEntry.Metadata(time, () -> 0, false);
        add(
                path,
                new FileEntry(
                        path.getLast(),
                        content.length(),
                        time,
                        UUID.randomUUID().toString(),
                        opener,
                        metadata));
    }

    private Node existing(List<String> path) throws NoSuchFileException {
        return node(path).orElseThrow(() -> new NoSuchFileException(String.join("/", path)));
    }

    private Optional<Node> node(List<String> path) {
        Node node = root;
        for (int i = 0; i < path.size() && node != null; i++) {
            node = node.children.get(path.get(i));
        }
        return Optional.ofNullable(node);
    }
}
