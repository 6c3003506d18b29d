/** Blocking handlers, and the server that runs them. */
@SuppressWarnings("module") // The modules that share the text package are built after this one.
module dev.weft.server {
    requires static org.jspecify;
    requires transitive dev.weft.protocol;

    exports dev.weft.server;
    exports dev.weft.server.internal.exchange to
            dev.weft.web,
            dev.weft.metrics;
    exports dev.weft.server.internal.files to
            dev.weft.web;
    exports dev.weft.server.internal.routes to
            dev.weft.web;
    exports dev.weft.server.internal.values to
            dev.weft.web,
            dev.weft.json;
    exports dev.weft.server.internal.text to
            dev.weft.web,
            dev.weft.cli;
}
