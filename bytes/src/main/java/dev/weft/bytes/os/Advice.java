package dev.weft.bytes.os;

/** How a program will use part of a mapped file. */
public final class Advice {
    /** Read ahead as usual. */
    public static final Advice NORMAL = new Advice("NORMAL", 0);

    /** Do not read ahead. */
    public static final Advice RANDOM = new Advice("RANDOM", 1);

    /** Read far ahead, and let pages go once they are passed. */
    public static final Advice SEQUENTIAL = new Advice("SEQUENTIAL", 2);

    /** Start reading these pages now. */
    public static final Advice WILL_NEED = new Advice("WILL_NEED", 3);

    /** Let these pages go. A private mapping loses what was written to them. */
    public static final Advice DONT_NEED = new Advice("DONT_NEED", 4);

    private final String name;
    final int code;

    private Advice(String name, int code) {
        this.name = name;
        this.code = code;
    }

    @Override
    public String toString() {
        return name;
    }
}
