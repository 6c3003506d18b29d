package dev.weft.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;

/** Decodes the names of a zip's entries, which tools write in several ways. */
final class ZipNames {
    /** The format's original charset. It gives every byte a character, so the stored bytes can be recovered. */
    static final Charset LEGACY = Charset.forName("IBM437");

    private static final short UNICODE_PATH_ID = 0x7075;

    /** A Unicode Path field starts with a version byte and the CRC-32 of the stored name. */
    private static final int UNICODE_PATH_PREFIX = 5;

    private ZipNames() {}

    /**
     * Returns an entry's path, with slashes.
     *
     * @param openedWith the charset that the archive was opened with
     */
    static String of(ZipEntry entry, Charset openedWith) {
        String name = entry.getName();
        byte[] extra = entry.getExtra();
        boolean isLegacy = openedWith.equals(LEGACY) && LEGACY.newEncoder().canEncode(name);
        byte[] stored = name.getBytes(isLegacy ? LEGACY : UTF_8);
        Optional<String> unicode = extra == null ? Optional.empty() : unicodePath(extra, stored);
        // One legacy name makes the whole archive open as legacy, although its other names may be UTF-8.
        // Some Windows tools write backslashes as separators.
        return unicode.or(() -> isLegacy ? strictUtf8(ByteBuffer.wrap(stored)) : Optional.empty())
                .orElse(name)
                .replace('\\', '/');
    }

    /**
     * Returns the name in Info-ZIP's Unicode Path extra field. The field is ignored if its checksum shows that a tool
     * which did not know it has renamed the entry.
     */
    static Optional<String> unicodePath(byte[] extra, byte[] storedName) {
        var fields = ByteBuffer.wrap(extra).order(ByteOrder.LITTLE_ENDIAN);
        while (fields.remaining() >= 4) {
            short id = fields.getShort();
            int size = fields.getShort() & 0xffff;
            int start = fields.position();
            if (size > fields.remaining()) {
                break;
            }
            if (id == UNICODE_PATH_ID && size > UNICODE_PATH_PREFIX && fields.get(start) == 1) {
                var checksum = new CRC32();
                checksum.update(storedName);
                return fields.getInt(start + 1) == (int) checksum.getValue()
                        ? strictUtf8(fields.slice(start + UNICODE_PATH_PREFIX, size - UNICODE_PATH_PREFIX))
                        : Optional.empty();
            }
            fields.position(start + size);
        }
        return Optional.empty();
    }

    private static Optional<String> strictUtf8(ByteBuffer bytes) {
        try {
            return Optional.of(UTF_8.newDecoder().decode(bytes).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}
