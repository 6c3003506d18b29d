package dev.weft.bytes.os;

/** Facts about the operating system. */
public final class Os {
    private static final int SC_PAGESIZE = 30;
    private static final int SC_IOV_MAX = 60;

    private Os() {}

    /** Tells whether this package can call the system here. If not, only mapping files works. */
    public static boolean isSupported() {
        return SystemCall.isSupported();
    }

    /** Returns the size of a page of memory, in bytes. */
    public static int pageSize() {
        return (int) SystemCall.SYSCONF.attempt(SC_PAGESIZE);
    }

    /** Returns how many I/O vectors the system takes in one call. Transfers keep within it by themselves. */
    public static int ioVectorLimit() {
        return (int) SystemCall.SYSCONF.attempt(SC_IOV_MAX);
    }
}
