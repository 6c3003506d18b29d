/** Blocking handlers, and the server that runs them. */
module dev.weft.server {
    requires static org.jspecify;
    requires transitive dev.weft.protocol;

    exports dev.weft.server;
}
