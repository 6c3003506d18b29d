package dev.weft.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;

/**
 * Downloads the content of an archive's entry from an HTTP URL. It uses {@code HttpURLConnection}, because {@code
 * HttpClient} has no timeout for a body that stalls.
 */
record UrlContent(URI uri) implements Archive.Content {
    private static final int TIMEOUT_MILLIS = 30_000;
    private static final int MAX_REDIRECTS = 10;

    static boolean isUrl(String text) {
        return text.regionMatches(true, 0, "http://", 0, 7) || text.regionMatches(true, 0, "https://", 0, 8);
    }

    static UrlContent of(String url) throws IOException {
        try {
            var uri = new URI(new URI(url.replace(" ", "%20")).toASCIIString());
            if (!isUrl(url) || uri.getRawAuthority() == null || uri.getPort() > 65_535) {
                throw new IOException(url + " is not an http or https URL");
            }
            return new UrlContent(uri);
        } catch (URISyntaxException e) {
            throw new IOException(url + " is not a URL: " + e.getReason(), e);
        }
    }

    @Override
    public void copyTo(OutputStream out) throws IOException {
        try {
            fetch(out, MAX_REDIRECTS);
        } catch (IOException e) {
            String cause = e instanceof UnknownHostException ? "no such host" : FailureMessages.explain(e);
            throw new IOException("cannot download " + uri + ": " + cause, e);
        }
    }

    private void fetch(OutputStream out, int redirectsLeft) throws IOException {
        var connection = (HttpURLConnection) uri.toURL().openConnection();
        try {
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            // HttpURLConnection does not follow a redirect from http to https, so this class follows redirects itself.
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Accept", "*/*");
            int status = connection.getResponseCode();
            String location = connection.getHeaderField("Location");
            if (status / 100 == 3 && location != null) {
                if (redirectsLeft == 0) {
                    throw new IOException("more than " + MAX_REDIRECTS + " redirects");
                }
                redirected(location).fetch(out, redirectsLeft - 1);
            } else if (status / 100 != 2) {
                throw new IOException("the server answered " + status);
            } else {
                try (InputStream in = connection.getInputStream()) {
                    if (in.transferTo(out) < connection.getContentLengthLong()) {
                        throw new IOException("the body was cut short");
                    }
                }
            }
        } finally {
            connection.disconnect();
        }
    }

    private UrlContent redirected(String location) throws IOException {
        try {
            UrlContent next =
                    of(uri.resolve(new URI(location.replace(" ", "%20"))).toString());
            if (uri.getScheme().equalsIgnoreCase("https")
                    && !next.uri.getScheme().equalsIgnoreCase("https")) {
                throw new IOException("it redirects from https to " + next);
            }
            return next;
        } catch (URISyntaxException e) {
            throw new IOException("it redirects to something that is not a URL", e);
        }
    }

    @Override
    public String toString() {
        return uri.toString();
    }
}
