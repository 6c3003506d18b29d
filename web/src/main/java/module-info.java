/** What a web application needs on top of the server, in a package each. */
module dev.weft.web {
    requires static org.jspecify;
    requires transitive dev.weft.server;

    exports dev.weft.web.files;
    exports dev.weft.web.routing;
}
