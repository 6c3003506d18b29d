package dev.weft.web.files;

import dev.weft.server.HttpException;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps uploads from filling a disk. Thread-safe.
 *
 * <p>The free space that the system reports does not include what running uploads have yet to write. So each upload
 * reserves its length before it starts, or a step at a time if the length is unknown. The price is that a stalled
 * upload holds its reservation until its connection times out.
 */
final class DiskSpace {
    /** How much an upload may write before the disk is asked again. Other programs use it too. */
    static final long STEP = 1 << 20;

    /** A disk. Two objects for the same disk are equal. */
    interface Disk {
        /** Stands for storage that cannot tell how much room it has. */
        Disk UNLIMITED = () -> Long.MAX_VALUE;

        long freeBytes() throws IOException;
    }

    private record StoreDisk(FileStore store) implements Disk {
        @Override
        public long freeBytes() throws IOException {
            return store.getUsableSpace();
        }
    }

    private final long minFreeSpace;

    /** The bytes that running uploads have reserved and not yet written. Guarded by this. */
    private final Map<Disk, Long> reserved = new HashMap<>();

    DiskSpace(long minFreeSpace) {
        this.minFreeSpace = minFreeSpace;
    }

    /** Returns the disk of a path that exists. Some network and FUSE file systems report a size of 0. */
    static Disk diskOf(Path path) {
        try {
            FileStore store = Files.getFileStore(path);
            return store.getTotalSpace() == 0 ? Disk.UNLIMITED : new StoreDisk(store);
        } catch (IOException e) {
            return Disk.UNLIMITED;
        }
    }

    /**
     * Reserves room for an upload. The caller closes the reservation.
     *
     * @param length the upload's length, or 0 if it is unknown
     * @throws HttpException 507 if it does not fit
     */
    synchronized Reservation reserve(Disk disk, long length) throws IOException {
        var reservation = new Reservation(disk);
        if (!disk.equals(Disk.UNLIMITED)) {
            reservation.requireRoom(length);
            reservation.resize(length);
        }
        return reservation;
    }

    /** The room of one request, for the thread that reads its body. */
    final class Reservation implements AutoCloseable {
        private final Disk disk;
        private long size;
        private long beingWritten;
        private long sinceLastCheck;

        private Reservation(Disk disk) {
            this.disk = disk;
        }

        /**
         * Accounts for bytes that are about to be written. Those of the previous call must have been written.
         *
         * @throws HttpException 507 if they do not fit
         */
        void use(int count) throws IOException {
            if (disk.equals(Disk.UNLIMITED)) {
                return;
            }
            synchronized (DiskSpace.this) {
                resize(size - beingWritten);
                beingWritten = 0;
                sinceLastCheck += count;
                if (count > size || sinceLastCheck >= STEP) {
                    long room = requireRoom(count);
                    resize(Math.max(size, Math.clamp(STEP, count, room)));
                    sinceLastCheck = 0;
                }
                beingWritten = count;
            }
        }

        @Override
        public void close() {
            synchronized (DiskSpace.this) {
                resize(0);
            }
        }

        /** Returns how much this upload could write without taking the minimum free space or the others' room. */
        private long requireRoom(long needed) throws IOException {
            long ofOthers = reserved.getOrDefault(disk, 0L) - size;
            long room = Math.max(disk.freeBytes() - minFreeSpace, -1) - ofOthers;
            if (needed > room) {
                throw WriteFailures.noSpace();
            }
            return room;
        }

        private void resize(long newSize) {
            long total = reserved.getOrDefault(disk, 0L) - size + newSize;
            if (total == 0) {
                reserved.remove(disk);
            } else {
                reserved.put(disk, total);
            }
            size = newSize;
        }
    }
}
