package dev.weft.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Encodes each append at once. One encoder serves them all, so a surrogate pair may come in two. */
final class EncodingAppendable implements Appendable {
    private final Writer writer;

    EncodingAppendable(OutputStream out, Charset charset) {
        writer = new OutputStreamWriter(out, charset);
    }

    @Override
    public Appendable append(@Nullable CharSequence text) throws IOException {
        writer.append(text).flush();
        return this;
    }

    @Override
    public Appendable append(@Nullable CharSequence text, int from, int to) throws IOException {
        writer.append(text, from, to).flush();
        return this;
    }

    @Override
    public Appendable append(char character) throws IOException {
        return append(String.valueOf(character));
    }
}
