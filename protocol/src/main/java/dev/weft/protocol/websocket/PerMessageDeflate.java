package dev.weft.protocol.websocket;

import dev.weft.protocol.Headers;
import java.util.HashMap;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The terms on which a connection compresses its messages (RFC 7692). Immutable. */
public final class PerMessageDeflate {
    static final int MAX_WINDOW_BITS = 15;

    private static final String NAME = "permessage-deflate";
    private static final String SERVER_FORGETS = "server_no_context_takeover";
    private static final String CLIENT_FORGETS = "client_no_context_takeover";
    private static final String SERVER_WINDOW = "server_max_window_bits";
    private static final String CLIENT_WINDOW = "client_max_window_bits";
    private static final Pattern BITS = Pattern.compile("=[ \t]*(\"?)([89]|1[0-5])\\1");

    private final boolean serverKeepsContext;
    private final boolean clientKeepsContext;

    /** What the client asked for, or 0 if it did not. */
    private final int serverWindowBits;

    private PerMessageDeflate(boolean serverKeepsContext, boolean clientKeepsContext, int serverWindowBits) {
        this.serverWindowBits = serverWindowBits;
        this.serverKeepsContext = serverKeepsContext && hasFullWindow();
        this.clientKeepsContext = clientKeepsContext;
    }

    /**
     * Accepts the first well-formed offer in a request's Sec-WebSocket-Extensions, if there is one.
     *
     * @param keepContext whether a message may refer back to earlier ones, where the client agrees. That shrinks small,
     *     similar messages far more, and costs about 300 KB for as long as the connection is open.
     */
    public static Optional<PerMessageDeflate> negotiate(Headers request, boolean keepContext) {
        return request.elements("Sec-WebSocket-Extensions").stream()
                .flatMap(offer -> accept(offer, keepContext).stream())
                .findFirst();
    }

    /** Returns the value for the response's Sec-WebSocket-Extensions. */
    @Override
    public String toString() {
        return NAME
                + (serverKeepsContext ? "" : "; " + SERVER_FORGETS)
                + (clientKeepsContext ? "" : "; " + CLIENT_FORGETS)
                + (serverWindowBits == 0 ? "" : "; " + SERVER_WINDOW + "=" + serverWindowBits);
    }

    boolean serverKeepsContext() {
        return serverKeepsContext;
    }

    boolean clientKeepsContext() {
        return clientKeepsContext;
    }

    /** The JDK's window cannot be narrowed, but a message that fits a narrow one cannot refer outside it. */
    int longestToCompress() {
        return hasFullWindow() ? 1 << 30 : 1 << serverWindowBits;
    }

    private boolean hasFullWindow() {
        return serverWindowBits == 0 || serverWindowBits == MAX_WINDOW_BITS;
    }

    private static Optional<PerMessageDeflate> accept(String offer, boolean keepContext) {
        String[] parts = offer.toLowerCase(Locale.ROOT).split(";", -1);
        if (!parts[0].strip().equals(NAME)) {
            return Optional.empty();
        }
        var parameters = new HashMap<String, Integer>();
        for (int i = 1; i < parts.length; i++) {
            int equals = parts[i].indexOf('=');
            String name = (equals < 0 ? parts[i] : parts[i].substring(0, equals)).strip();
            int bits = equals < 0 ? 0 : bits(parts[i].substring(equals).strip());
            boolean valid = switch (name) {
                case SERVER_FORGETS, CLIENT_FORGETS -> bits == 0;
                case SERVER_WINDOW -> bits > 0;
                case CLIENT_WINDOW -> bits >= 0;
                default -> false;
            };
            if (!valid || parameters.put(name, bits) != null) {
                return Optional.empty();
            }
        }
        return Optional.of(new PerMessageDeflate(
                keepContext && !parameters.containsKey(SERVER_FORGETS),
                keepContext && !parameters.containsKey(CLIENT_FORGETS),
                parameters.getOrDefault(SERVER_WINDOW, 0)));
    }

    private static int bits(String assignment) {
        var matcher = BITS.matcher(assignment);
        return matcher.matches() ? Integer.parseInt(matcher.group(2)) : -1;
    }
}
