package dev.weft.bench.micro;

/** One library's best way to do each job, on bytes that it holds in its own types. */
interface Subject {
    /** Makes a subject by its name in {@link BytesBenchmark#library}. */
    static Subject of(String library, Input input) {
        return switch (library) {
            case "weft" -> new WeftSubject(input, false);
            case "weft-offheap" -> new WeftSubject(input, true);
            case "nio" -> new NioSubject(input, false);
            case "nio-offheap" -> new NioSubject(input, true);
            case "netty" -> new NettySubject(input, false);
            case "netty-offheap" -> new NettySubject(input, true);
            case "okio" -> new OkioSubject(input);
            default -> throw new IllegalArgumentException("no such library: " + library);
        };
    }

    /** Returns the first index of the value in the head. */
    long indexOf(byte value);

    /** Returns the first index of the blank line in the head. */
    long indexOfBlankLine();

    /** Orders the head and its twin. */
    int compare();

    boolean isHeadUtf8();

    boolean isProseUtf8();

    /** Adds up the head as big-endian 32-bit integers. */
    int sumInts();
}
