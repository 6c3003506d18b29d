package dev.weft.web.multipart;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.web.internal.ClientText;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.regex.Pattern;

/** Makes a name that a client chose fit to name a file, and changes no more of it than that takes. */
final class FileNames {
    private static final int LONGEST = 255;
    private static final int LONGEST_EXTENSION = 16;

    private static final Pattern WINDOWS_RESERVED = Pattern.compile("[<>:\"|?*]|[. ]\\z");
    private static final Pattern WINDOWS_DEVICE =
            Pattern.compile("(?i)(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT)[0-9¹²³]) *(\\..*)?");

    private FileNames() {}

    static String safe(String sent) {
        return safe(sent, File.separatorChar == '\\');
    }

    static String safe(String sent, boolean windows) {
        String base = sent.substring(Math.max(sent.lastIndexOf('/'), sent.lastIndexOf('\\')) + 1);
        String name = ClientText.printable(base).strip();
        if (name.isEmpty() || name.equals(".") || name.equals("..")) {
            return "file";
        }
        if (!windows) {
            return shorten(name);
        }
        name = shorten(WINDOWS_DEVICE.matcher(name).matches() ? "_" + name : name);
        return WINDOWS_RESERVED.matcher(name).replaceAll("_");
    }

    /** Cuts between characters, and keeps the extension. */
    private static String shorten(String name) {
        if (name.getBytes(UTF_8).length <= LONGEST) {
            return name;
        }
        int dot = name.lastIndexOf('.');
        String extension = dot > 0 && name.length() - dot <= LONGEST_EXTENSION ? name.substring(dot) : "";
        CharBuffer stem = CharBuffer.wrap(name);
        UTF_8.newEncoder().encode(stem, ByteBuffer.allocate(LONGEST - extension.getBytes(UTF_8).length), true);
        return name.substring(0, stem.position()) + extension;
    }
}
