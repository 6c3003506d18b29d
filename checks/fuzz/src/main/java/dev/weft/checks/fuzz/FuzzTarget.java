package dev.weft.checks.fuzz;

import java.util.List;

/** One parser, and what must hold for it on every input. */
public interface FuzzTarget {
    /** Returns inputs that reach deep into the parser, for the fuzzer to vary. */
    List<byte[]> seeds() throws Exception;

    /** Runs the parser. Whatever this throws is a finding. */
    void check(byte[] input) throws Exception;
}
