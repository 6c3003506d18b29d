package dev.weft.server.internal.exchange;

import dev.weft.server.internal.scheduling.Signal;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.FileChannel;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** The host of an {@link InMemoryExchange}. That exchange does all its work at once, so there is no I/O to drive. */
public final class InMemoryHost implements CallHost {
    /** Stands for the address of a request that came over no connection. */
    public static final SocketAddress NO_ADDRESS = InetSocketAddress.createUnresolved("in-memory.invalid", 0);

    private final @Nullable Call origin;

    InMemoryHost(@Nullable Call origin) {
        this.origin = origin;
    }

    @Override
    public SocketAddress remoteAddress() {
        return origin == null ? NO_ADDRESS : origin.remoteAddress();
    }

    @Override
    public @Nullable SSLSession tlsSession() {
        return origin == null ? null : origin.tlsSession();
    }

    /** This makes an abort fail the exchange, since there is no connection to close. */
    @Override
    public boolean isMultiplexed() {
        return true;
    }

    @Override
    public boolean canSendFile() {
        return false;
    }

    @Override
    public long sendFile(FileChannel file, long position, long count) {
        throw new IllegalStateException("there is no socket to send a file to");
    }

    @Override
    public void whenWritable(Signal signal) {
        signal.raise();
    }

    @Override
    public void onExchangeChanged() {}

    @Override
    public void onReadRequested(boolean likelyReady) {}

    @Override
    public void onUpgraded() {}

    @Override
    public void abort() {}

    @Override
    public void beforeWait() {}

    @Override
    public void beforeWake() {}
}
