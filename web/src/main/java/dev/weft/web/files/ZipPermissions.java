package dev.weft.web.files;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Reads and writes the Unix permissions of zip entries, for which {@code java.util.zip} has no methods. They stand in
 * each entry's header in the central directory, at the end of the archive.
 */
final class ZipPermissions {
    // The layout of a central directory header.
    private static final int HEADER_SIZE = 46;
    private static final int HOST_SYSTEM_AT = 5;
    private static final int NAME_LENGTH_AT = 28;
    private static final int EXTRA_LENGTH_AT = 30;
    private static final int COMMENT_LENGTH_AT = 32;
    private static final int UNIX_MODE_AT = 40;

    /** How far before the end of an archive with no comment the central directory's offset stands. */
    private static final int DIRECTORY_OFFSET_FROM_END = 6;

    private static final byte HOST_UNIX = 3;
    private static final int TYPE_FILE = 0100000;
    private static final int TYPE_FOLDER = 0040000;

    private ZipPermissions() {}

    /**
     * Returns an entry's permission bits, or 0 if it has none. The JDK keeps them privately and writes them out with a
     * copy of the entry, so this writes an empty copy to memory and reads its header.
     */
    static int of(ZipEntry entry) {
        var copy = new ZipEntry(entry);
        copy.setMethod(ZipEntry.STORED);
        copy.setSize(0);
        copy.setCompressedSize(0);
        copy.setCrc(0);
        var archive = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(archive)) {
            zip.putNextEntry(copy);
        } catch (IOException | IllegalArgumentException e) {
            return 0;
        }
        var bytes = ByteBuffer.wrap(archive.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        int header = bytes.getInt(bytes.limit() - DIRECTORY_OFFSET_FROM_END);
        return bytes.get(header + HOST_SYSTEM_AT) == HOST_UNIX ? bytes.getShort(header + UNIX_MODE_AT) & 0777 : 0;
    }

    /** Stands below a {@link ZipOutputStream}, and fills in the permissions as the central directory passes through. */
    static final class Writer extends FilterOutputStream {
        private final IntStream.Builder modes = IntStream.builder();
        private final ByteBuffer header = ByteBuffer.allocate(HEADER_SIZE).order(ByteOrder.LITTLE_ENDIAN);

        /** The modes of the headers that are still to come. It is empty until the central directory starts. */
        private Iterator<Integer> pending = Collections.emptyIterator();

        /** How many bytes of name, extra fields and comment come before the next header. */
        private int untilNextHeader;

        Writer(OutputStream out) {
            super(out);
        }

        /** Records the permissions of the archive's next entry. */
        void add(FileEntry entry) {
            modes.add((entry.isFolder() ? TYPE_FOLDER : TYPE_FILE) | entry.permissions());
        }

        /** Says that the last entry is complete, so that the next byte starts the central directory. */
        void startCentralDirectory() {
            pending = modes.build().iterator();
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (pending.hasNext()) {
                super.write(bytes, offset, length);
            } else {
                out.write(bytes, offset, length);
            }
        }

        @Override
        public void write(int octet) throws IOException {
            if (!pending.hasNext()) {
                out.write(octet);
            } else if (untilNextHeader > 0) {
                untilNextHeader--;
                out.write(octet);
            } else if (!header.put((byte) octet).hasRemaining()) {
                header.put(HOST_SYSTEM_AT, HOST_UNIX)
                        .putShort(UNIX_MODE_AT, pending.next().shortValue());
                untilNextHeader = header.getChar(NAME_LENGTH_AT)
                        + header.getChar(EXTRA_LENGTH_AT)
                        + header.getChar(COMMENT_LENGTH_AT);
                out.write(header.array());
                header.clear();
            }
        }
    }
}
