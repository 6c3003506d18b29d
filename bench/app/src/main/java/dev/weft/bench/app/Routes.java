package dev.weft.bench.app;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.files.FileSource;
import dev.weft.web.files.StaticFiles;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Router;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/** What the reference app answers. */
public final class Routes {
    private static final String BINARY = "application/octet-stream";

    private Routes() {}

    public static Router create(Optional<Path> folder) throws IOException {
        var routes = Router.builder()
                .any("/", Routes::whole)
                .get("/plaintext", request -> Response.text("Hello, World!"))
                .post("/echo", request -> Response.of(BINARY, Body.stream(request.stream())))
                .post("/sink", Routes::sink)
                .any("/ignore", request -> Response.of(Status.UNAUTHORIZED))
                .get(Route.path("/bytes").longValue("n"), (request, n) -> Response.of(BINARY, letters(n)))
                .get(Route.path("/sleep").intValue("ms"), (request, ms) -> sleep(ms))
                .get(Route.path("/spin").intValue("ms"), (request, ms) -> spin(ms))
                .get("/fail", request -> {
                    throw new IllegalStateException("secret");
                });
        InputRoutes.addTo(routes);
        StreamingRoutes.addTo(routes, Routes::letters);
        SocketRoutes.addTo(routes);
        if (folder.isPresent()) {
            routes.mount(
                    "/files",
                    StaticFiles.builder(FileSource.folder(folder.get()))
                            .listing(true)
                            .build());
        }
        return routes.build();
    }

    private static Response whole(Request request) throws IOException {
        Bytes body = request.bytes();
        return body.isEmpty() ? Response.text("ok") : Response.of(BINARY, Body.wrap(body));
    }

    private static Response sink(Request request) throws IOException, NoSuchAlgorithmException {
        var digest = MessageDigest.getInstance("SHA-256");
        long length = new DigestInputStream(request.stream(), digest).transferTo(OutputStream.nullOutputStream());
        return Response.text(length + " " + HexFormat.of().formatHex(digest.digest()));
    }

    private static Body letters(long count) {
        return Body.writer(out -> {
            var block = new byte[Math.clamp(count, 0, 64 * 1024)];
            Arrays.fill(block, (byte) 'a');
            for (long left = count; left > 0; left -= block.length) {
                out.write(block, 0, (int) Math.min(left, block.length));
            }
        });
    }

    private static Response sleep(int millis) throws InterruptedException {
        Thread.sleep(Math.max(millis, 0));
        return Response.text("slept");
    }

    private static Response spin(int millis) {
        long end = System.nanoTime() + millis * 1_000_000L;
        while (System.nanoTime() - end < 0) {
            Thread.onSpinWait();
        }
        return Response.text("spun");
    }
}
