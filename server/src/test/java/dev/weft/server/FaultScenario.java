package dev.weft.server;

/** What clients do while a fault is injected. Between them, these reach all parts of the transport. */
enum FaultScenario {
    OFFLOADED_REQUESTS,
    INLINE_REQUEST_BLOCKS("finishDeposed"),
    INLINE_REQUEST_READS("giveUpLead"),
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
    FORCED_STOP;

    /** A method that the scenario is meant to reach. On a busy machine a route may stop being inline, so a run can miss it. */
    final String goal;

    FaultScenario() {
        this("");
    }

    FaultScenario(String goal) {
        this.goal = goal;
    }
}
