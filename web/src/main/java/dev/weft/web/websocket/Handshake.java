package dev.weft.web.websocket;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.Status;
import dev.weft.protocol.websocket.PerMessageDeflate;
import dev.weft.protocol.websocket.WebSocketConnection;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.internal.Origins;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the server agrees to in an opening handshake (RFC 6455, section 4.2). */
record Handshake(
        String accept, @Nullable String protocol, @Nullable PerMessageDeflate compression) {
    private static final String PROTOCOL = "Sec-WebSocket-Protocol";
    private static final String VERSION = "Sec-WebSocket-Version";
    private static final Headers REQUIRED = Headers.of("Upgrade", "websocket", "Connection", "Upgrade", VERSION, "13");

    /** Throws the refusal, if the request is to be refused. */
    static Handshake of(Request request, WebSocketOptions options) {
        Headers headers = request.headers();
        if (!headers.hasElement("Upgrade", "websocket")) {
            throw new HttpException(Status.UPGRADE_REQUIRED, "This is a WebSocket endpoint.", REQUIRED);
        }
        require(request.method().equals(HttpMethod.GET), "is a GET");
        require(request.version().equals(HttpVersion.HTTP_1_1), "needs HTTP/1.1");
        require(headers.hasElement("Connection", "upgrade"), "needs Connection: Upgrade");
        // A filter that wraps the body makes its length unknown, even where there is none.
        require(request.bodyLength().orElse(0) == 0 && !headers.contains("Transfer-Encoding"), "has no body");
        if (!headers.elements(VERSION).equals(List.of("13"))) {
            throw new HttpException(Status.UPGRADE_REQUIRED, VERSION + " must be 13.", REQUIRED);
        }
        String accept = WebSocketConnection.acceptKey(String.join(",", headers.all("Sec-WebSocket-Key")))
                .orElseThrow(() -> malformed("needs one Sec-WebSocket-Key, of 16 bytes in Base64"));
        // Browsers always send Origin. Other clients may leave it out, and could give any that they like.
        for (String origin : headers.all("Origin")) {
            if (!Origins.isOwn(origin, request) && !options.origins().test(origin)) {
                throw new HttpException(Status.FORBIDDEN, "The origin " + origin + " may not open this WebSocket.");
            }
        }
        List<String> offered = headers.elements(PROTOCOL);
        return new Handshake(
                accept,
                options.protocols().stream()
                        .filter(offered::contains)
                        .findFirst()
                        .orElse(null),
                options.compression()
                        ? PerMessageDeflate.negotiate(headers, options.compressionContext())
                                .orElse(null)
                        : null);
    }

    Response addTo(Response upgrade) {
        Response response = upgrade.withHeader("Sec-WebSocket-Accept", accept);
        if (protocol != null) {
            response = response.withHeader(PROTOCOL, protocol);
        }
        return compression == null ? response : response.withHeader("Sec-WebSocket-Extensions", compression.toString());
    }

    private static void require(boolean met, String rule) {
        if (!met) {
            throw malformed(rule);
        }
    }

    private static HttpException malformed(String rule) {
        return new HttpException(Status.BAD_REQUEST, "A WebSocket handshake " + rule + ".");
    }
}
