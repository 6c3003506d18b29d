package dev.weft.web.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads a file as a stream, although a {@link FileEntry} only offers bodies. It opens one chunk at a time. */
final class EntryInputStream extends InputStream {
    private static final int CHUNK_SIZE = 256 * 1024;

    private final FileEntry file;
    private long nextChunk;
    private ByteBuffer chunk = ByteBuffer.allocate(0);

    EntryInputStream(FileEntry file) {
        this.file = file;
    }

    @Override
    public int read() throws IOException {
        return fill() ? chunk.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, chunk.remaining());
        chunk.get(target, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        if (!chunk.hasRemaining() && nextChunk < file.size()) {
            chunk = ByteBuffer.wrap(file.read(nextChunk, CHUNK_SIZE));
            nextChunk += CHUNK_SIZE;
        }
        return chunk.hasRemaining();
    }
}
