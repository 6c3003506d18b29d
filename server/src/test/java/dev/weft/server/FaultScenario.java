package dev.weft.server;

/** What clients do while a fault is injected. Between them, these reach all parts of the transport. */
enum FaultScenario {
    OFFLOADED_REQUESTS,
    INLINE_REQUEST_BLOCKS,
    INLINE_REQUEST_READS,
    BODIES,
    FILE,
    TLS,
    HTTP_2,
    TUNNEL,
    EXECUTOR,
    TIMEOUTS,
    DISCONNECT,
    CONNECTION_LIMIT,
    GRACEFUL_STOP,
    FORCED_STOP
}
