/** What a web application needs on top of the server, in a package each. */
module dev.weft.web {
    requires static org.jspecify;
    requires transitive dev.weft.server;

    exports dev.weft.web.auth;
    exports dev.weft.web.compression;
    exports dev.weft.web.cookies;
    exports dev.weft.web.events;
    exports dev.weft.web.files;
    exports dev.weft.web.filters;
    exports dev.weft.web.forms;
    exports dev.weft.web.headers;
    exports dev.weft.web.html;
    exports dev.weft.web.multipart;
    exports dev.weft.web.proxy;
    exports dev.weft.web.routing;
    exports dev.weft.web.testing;
    exports dev.weft.web.topics;
    exports dev.weft.web.websocket;
}
