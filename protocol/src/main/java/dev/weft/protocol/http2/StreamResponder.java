package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.AbstractResponder;
import dev.weft.protocol.internal.machine.ExchangeOwner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes one response to the {@link StreamOutput} of its stream. */
final class StreamResponder extends AbstractResponder {
    private final StreamInput input;
    private final StreamOutput output;

    StreamResponder(ExchangeOwner owner, @Nullable HttpMethod method, StreamInput input, StreamOutput output) {
        super(owner, method);
        this.input = input;
        this.output = output;
    }

    @Override
    protected void outputInterim(Status status, Headers headers) {
        output.sendInterim(status, headers);
    }

    @Override
    protected void outputHead(Status status, Headers headers, long length, boolean whole) {
        if (!whole && status.isSuccess()) {
            // A response that streams may read the body later, and a 100 cannot follow its head.
            input.sendContinueIfAwaited();
        }
        output.queueHead(status, headers, length);
    }

    @Override
    protected void outputBody(Iterable<Bytes> parts, long length) {
        output.queueData(parts);
    }

    @Override
    protected void outputEnd(Headers trailers) {
        output.queueEnd(trailers);
    }

    @Override
    protected void afterWritten(Consumer<FlushResult> done) {
        output.afterWritten(done);
    }

    @Override
    protected boolean allowsDirectWrite() {
        return false;
    }
}
