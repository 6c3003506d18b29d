package dev.weft.server.internal.exchange;

import dev.weft.protocol.RequestHead;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * A response that the server gave by itself, to a request that no handler or filter has seen.
 *
 * @param request the request, or null if no head could be read
 */
public record Refusal(@Nullable RequestHead request, SocketAddress remoteAddress, boolean secure, Outcome outcome) {}
