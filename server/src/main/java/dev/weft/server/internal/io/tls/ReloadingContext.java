package dev.weft.server.internal.io.tls;

import dev.weft.server.internal.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;

/** A context that is loaded again when its files change. Checking them for each handshake costs a thousandth of the handshake. */
final class ReloadingContext implements Supplier<SSLContext> {
    interface Loader {
        SSLContext load() throws IOException, GeneralSecurityException;
    }

    private final List<Path> files;
    private final Loader loader;
    private volatile List<String> stamps;
    private volatile SSLContext context;

    ReloadingContext(List<Path> files, Loader loader) throws IOException {
        this.files = files;
        this.loader = loader;
        this.stamps = stamps();
        this.context = load();
    }

    @Override
    public SSLContext get() {
        if (!stamps().equals(stamps)) {
            reload();
        }
        return context;
    }

    private synchronized void reload() {
        List<String> now = stamps();
        if (!now.equals(stamps)) {
            try {
                context = load();
            } catch (IOException e) {
                // A renewal may have written one file and not yet the other.
                Log.warning("Keeping the certificate in use, because " + e.getMessage());
            }
            stamps = now;
        }
    }

    private SSLContext load() throws IOException {
        try {
            return loader.load();
        } catch (GeneralSecurityException e) {
            throw new IOException("TLS cannot use " + files + ": " + e.getMessage(), e);
        }
    }

    private List<String> stamps() {
        return files.stream().map(ReloadingContext::stamp).toList();
    }

    private static String stamp(Path file) {
        try {
            var attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.fileKey() + " " + attributes.lastModifiedTime().toInstant() + " " + attributes.size()
                    + " " + Files.isReadable(file);
        } catch (IOException e) {
            return "";
        }
    }
}
