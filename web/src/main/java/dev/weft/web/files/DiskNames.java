package dev.weft.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.weft.protocol.PercentEncoding;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Converts between names and paths, whatever the locale.
 *
 * <p>On Unix a name is bytes, which the JVM converts by the locale: under {@code LC_ALL=C} it cannot represent {@code
 * é}. A file URI keeps the bytes, so names that the JVM would get wrong go through one, and are taken as UTF-8. A byte
 * that is not UTF-8 is mapped to a private-use character from U+EF80 to U+EFFF, so that such a file still has a URL.
 */
final class DiskNames {
    private static final boolean UNIX = File.separatorChar == '/';
    private static final boolean UTF8_LOCALE = "UTF-8".equalsIgnoreCase(System.getProperty("sun.jnu.encoding"));
    private static final int RAW = 0xEF00;

    private DiskNames() {}

    /** Returns a direct child of the folder, or throws if the file system would read the name as anything else. */
    static Path child(Path folder, String name) throws IOException {
        if (!Names.isPlain(name)) {
            throw new NoSuchFileException(name);
        }
        if (needsBytes(folder, name)) {
            var uri = new StringBuilder("file:///");
            name.codePoints()
                    .forEach(c -> uri.append(
                            isRaw(c)
                                    ? "%" + Integer.toHexString(c - RAW)
                                    : PercentEncoding.encode(Character.toString(c))));
            return folder.resolve(Path.of(URI.create(uri.toString())).getFileName());
        }
        try {
            Path child = folder.resolve(name);
            if ((UNIX && isNative(folder)) || (folder.equals(child.getParent()) && isRealName(child, name))) {
                return child;
            }
        } catch (InvalidPathException e) {
            throw new NoSuchFileException(name, null, e.getReason());
        }
        throw new NoSuchFileException(name);
    }

    static String nameOf(Path path) {
        String name = String.valueOf(path.getFileName());
        if (!needsBytes(path, name)) {
            return name;
        }
        String encoded = Names.split(path.toUri().getRawPath()).getLast();
        var bytes = ByteBuffer.allocate(encoded.length());
        for (int i = 0; i < encoded.length(); i++) {
            if (encoded.charAt(i) == '%') {
                bytes.put((byte) HexFormat.fromHexDigits(encoded, i + 1, i + 3));
                i += 2;
            } else {
                bytes.put((byte) encoded.charAt(i));
            }
        }
        return decode(bytes.flip());
    }

    static boolean isNative(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault());
    }

    private static String decode(ByteBuffer bytes) {
        var name = new StringBuilder();
        var run = CharBuffer.allocate(bytes.remaining());
        while (bytes.hasRemaining()) {
            boolean stopped =
                    UTF_8.newDecoder().decode(bytes, run.clear(), true).isError();
            for (char c : run.flip().toString().toCharArray()) {
                if (isRaw(c)) {
                    // A real character in that range is mapped byte by byte, or it would be mistaken for a mapped byte.
                    for (byte octet : String.valueOf(c).getBytes(UTF_8)) {
                        name.append(raw(octet));
                    }
                } else {
                    name.append(c);
                }
            }
            if (stopped) {
                name.append(raw(bytes.get()));
            }
        }
        return name.toString();
    }

    /**
     * Whether the name is the file's real one. Windows also accepts aliases, such as {@code GIT~1} for {@code .git}.
     */
    private static boolean isRealName(Path child, String name) throws IOException {
        Path own = isNative(child) && Files.exists(child, NOFOLLOW_LINKS) ? child.toRealPath(NOFOLLOW_LINKS) : child;
        return name.equalsIgnoreCase(String.valueOf(own.getFileName()));
    }

    private static boolean needsBytes(Path near, String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c >= 0x80 && (!UTF8_LOCALE || c == '\uFFFD' || isRaw(c))) {
                return UNIX && isNative(near);
            }
        }
        return false;
    }

    private static char raw(byte octet) {
        return (char) (RAW + (octet & 0xff));
    }

    private static boolean isRaw(int c) {
        return c >= RAW + 0x80 && c <= RAW + 0xff;
    }
}
