package dev.weft.bench.load;

/** Where the server and the load run, as lists for taskset. The benchmark's own process stays on core 1. */
enum Cores {
    APART("0", "1", 1),
    SHARED("0,1", "0,1", 2);

    final String server;
    final String load;
    final int serverCount;

    Cores(String server, String load, int serverCount) {
        this.server = server;
        this.load = load;
        this.serverCount = serverCount;
    }
}
