package dev.weft.server;

import dev.weft.server.internal.exchange.ResponseStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How far a body got. See {@link Body#onDelivery}. */
public final class Delivery {
    /** A write that fails does not say how much of it went out, so long ones are cut into steps. */
    private static final int STEP = 256 * 1024;

    private final Content content;
    private long written;
    private long flushed;
    private boolean begun;
    private boolean broken;
    private boolean complete;
    private @Nullable Throwable failure;

    Delivery(Content content) {
        this.content = content;
    }

    /**
     * Returns how many bytes the connection took. Of a body that was cut short, the client may have got fewer, or up to
     * 256 KiB more.
     */
    public long bytes() {
        return complete ? written : flushed;
    }

    /** Whether the body was written to its end. One that was not wanted, as for HEAD, was not. */
    public boolean isComplete() {
        return complete;
    }

    /** Returns what the body threw before any of it was sent. The server then answers for that, and drops the response. */
    public Optional<Throwable> earlyFailure() {
        return begun || broken ? Optional.empty() : Optional.ofNullable(failure);
    }

    Content content() {
        return content;
    }

    void writeTo(OutputStream out) throws IOException {
        try {
            content.writeTo(new Meter(out));
        } catch (Throwable e) {
            failure = e;
            throw e;
        }
        if (content.length() != Content.UNKNOWN && content.length() != written) {
            failure = new IOException("the body has " + written + " of its " + content.length() + " bytes");
        }
        complete = !broken && failure == null;
    }

    void send(ResponseStream out) throws IOException {
        switch (content instanceof Content.WholeFile file ? file.bytes() : content) {
            case Content.FileRange range
            when range.length() > Content.FileRange.SMALL ->
                inSteps((from, count) -> out.transfer(range.file(), range.position() + from, count));
            case Content.Whole whole ->
                inSteps((from, count) -> out.write(whole.bytes().slice(from, from + count)));
            default -> writeTo(out);
        }
    }

    private void inSteps(Step step) throws IOException {
        while (written < content.length()) {
            long count = Math.min(content.length() - written, STEP);
            step.send(written, count);
            written += count;
            flushed = written;
        }
        complete = true;
    }

    private interface Step {
        void send(long from, long count) throws IOException;
    }

    /** Flushes whenever the server's stream would by itself, and so knows what has left the buffer. */
    private final class Meter extends OutputStream {
        private final OutputStream out;

        Meter(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] source, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, source.length);
            for (int done = 0, count; done < length; done += count) {
                count = Math.min(length - done, STEP);
                try {
                    out.write(source, offset + done, count);
                } catch (IOException e) {
                    broken = true;
                    throw e;
                }
                written += count;
                if (written - flushed >= ResponseStream.BUFFER) {
                    flush();
                }
            }
        }

        @Override
        public void flush() throws IOException {
            begun = true;
            try {
                out.flush();
            } catch (IOException e) {
                broken = true;
                throw e;
            }
            flushed = written;
        }
    }
}
