package dev.weft.protocol;

/** The limits on what a protocol machine takes from its peer. Instances are immutable. */
public final class Limits {
    private static final Limits DEFAULTS = new Limits(16 * 1024, 64 * 1024, 200, 256 * 1024, 256);

    private final int maxRequestLine;
    private final int maxHeadSize;
    private final int maxFields;
    private final long maxDrain;
    private final int maxStreams;

    private Limits(int maxRequestLine, int maxHeadSize, int maxFields, long maxDrain, int maxStreams) {
        this.maxRequestLine = maxRequestLine;
        this.maxHeadSize = maxHeadSize;
        this.maxFields = maxFields;
        this.maxDrain = maxDrain;
        this.maxStreams = maxStreams;
    }

    public static Limits defaults() {
        return DEFAULTS;
    }

    /** Returns the most bytes in a request line, without its CRLF. A longer one gets a 414. The default is 16 KiB. */
    public int maxRequestLine() {
        return maxRequestLine;
    }

    /**
     * Returns the most bytes in a head, from its request line to its empty line, or in trailers. A request with more
     * gets a 431. The default is 64 KiB.
     */
    public int maxHeadSize() {
        return maxHeadSize;
    }

    /** Returns the most headers in a head, or in trailers. A request with more gets a 431. The default is 200. */
    public int maxFields() {
        return maxFields;
    }

    /**
     * Returns the most bytes of an unread body that are discarded. A longer body ends its connection, or in HTTP/2 its
     * stream. The default is 256 KiB.
     */
    public long maxDrain() {
        return maxDrain;
    }

    /**
     * Returns the most HTTP/2 streams of a connection that are open or whose handler still runs. A further stream is
     * refused. The default is 256.
     */
    public int maxStreams() {
        return maxStreams;
    }

    public Limits withMaxRequestLine(int bytes) {
        requireAtLeast(1, bytes, "maxRequestLine");
        return new Limits(bytes, maxHeadSize, maxFields, maxDrain, maxStreams);
    }

    public Limits withMaxHeadSize(int bytes) {
        requireAtLeast(1, bytes, "maxHeadSize");
        return new Limits(maxRequestLine, bytes, maxFields, maxDrain, maxStreams);
    }

    public Limits withMaxFields(int count) {
        requireAtLeast(1, count, "maxFields");
        return new Limits(maxRequestLine, maxHeadSize, count, maxDrain, maxStreams);
    }

    public Limits withMaxDrain(long bytes) {
        requireAtLeast(0, bytes, "maxDrain");
        return new Limits(maxRequestLine, maxHeadSize, maxFields, bytes, maxStreams);
    }

    public Limits withMaxStreams(int count) {
        requireAtLeast(1, count, "maxStreams");
        return new Limits(maxRequestLine, maxHeadSize, maxFields, maxDrain, count);
    }

    private static void requireAtLeast(long least, long value, String name) {
        if (value < least) {
            throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
        }
    }
}
