package dev.weft.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/**
 * Merges the folders of one name from all the jars and folders of a class loader. Each is a layer, and the first wins.
 */
final class ClassPathSource implements FileSource {
    private final List<FileSource> layers = new ArrayList<>();

    ClassPathSource(ClassLoader loader, String folder) throws IOException {
        if (Names.split(folder).isEmpty()) {
            throw new IllegalArgumentException(
                    "the top of the class path holds the program itself: keep the files in a folder, such as public");
        }
        String name = String.join("/", Names.parse(folder)) + "/";
        for (URL url : Collections.list(loader.getResources(name))) {
            try {
                layers.add(layer(url));
            } catch (URISyntaxException | FileSystemNotFoundException e) {
                throw new IOException("cannot read the resources at " + url, e);
            }
        }
        if (layers.isEmpty()) {
            throw new NoSuchFileException(name, null, "not on the class path (a jar needs entries for its folders)");
        }
    }

    private static FileSource layer(URL url) throws IOException, URISyntaxException {
        if (!(url.openConnection() instanceof JarURLConnection jar)) {
            // Some build tools fill their output folder with links, so links may lead anywhere.
            return new FolderSource(Path.of(url.toURI()), true);
        }
        return jar.getJarFileURL().getProtocol().equals("file")
                        && !jar.getEntryName().contains("!/")
                ? new ZipSource(Path.of(jar.getJarFileURL().toURI()), jar.getEntryName())
                : ZipSource.index(jar.getJarFile(), UTF_8, jar.getEntryName(), Instant.now(), Instant.now());
    }

    @Override
    public Optional<FileEntry> find(List<String> path) throws IOException {
        for (FileSource layer : layers) {
            Optional<FileEntry> entry = layer.find(path);
            if (entry.isPresent()) {
                return entry;
            }
        }
        return Optional.empty();
    }

    /** Whether the first jar or folder that has either path has both. */
    boolean areInSameLayer(List<String> one, List<String> other) throws IOException {
        for (FileSource layer : layers) {
            boolean hasOne = layer.find(one).isPresent();
            boolean hasOther = layer.find(other).isPresent();
            if (hasOne || hasOther) {
                return hasOne && hasOther;
            }
        }
        return false;
    }

    @Override
    public List<FileEntry> list(List<String> folder) throws IOException {
        var byName = new HashMap<String, FileEntry>();
        for (FileSource layer : layers) {
            if (layer.find(folder).filter(FileEntry::isFolder).isPresent()) {
                layer.list(folder).forEach(entry -> byName.putIfAbsent(entry.name(), entry));
            }
        }
        return List.copyOf(byName.values());
    }

    @Override
    public void close() throws IOException {
        for (FileSource layer : layers) {
            layer.close();
        }
    }
}
