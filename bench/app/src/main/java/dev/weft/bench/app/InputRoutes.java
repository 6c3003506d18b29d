package dev.weft.bench.app;

import dev.weft.json.Json;
import dev.weft.protocol.Parameters;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.cookies.Cookies;
import dev.weft.web.forms.Form;
import dev.weft.web.multipart.BodyPart;
import dev.weft.web.multipart.Multipart;
import dev.weft.web.multipart.MultipartReader;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Router;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The routes that show, as JSON, what was read from a request. */
final class InputRoutes {
    record Greeting(String message) {}

    record Inspection(String method, List<String> segments, List<List<String>> query, List<List<String>> cookies) {}

    record TextField(String name, String value) {}

    record FileField(String name, String filename, long size, String sha256) {}

    private InputRoutes() {}

    static void addTo(Router.Builder routes) {
        routes.get("/json", request -> Json.response(new Greeting("Hello, World!")))
                .post("/json", Json.tree().then((request, tree) -> Json.response(tree)))
                .any(Route.path("/inspect").rest("rest"), InputRoutes::inspect)
                .post("/form", InputRoutes::form);
    }

    private static Response inspect(Request request, List<String> rest) {
        return Json.response(
                new Inspection(request.method().name(), rest, pairs(request.query()), pairs(Cookies.of(request))));
    }

    private static List<List<String>> pairs(Parameters parameters) {
        return parameters.entries().stream()
                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static Response form(Request request) throws Exception {
        var fields = new ArrayList<Record>();
        if (request.contentType()
                .filter(type -> type.essence().equals("multipart/form-data"))
                .isPresent()) {
            MultipartReader parts = request.get(Multipart.body());
            while (parts.hasNext()) {
                fields.add(describe(parts.next()));
            }
        } else {
            for (var field : request.get(Form.untyped().body()).entries()) {
                fields.add(new TextField(field.getKey(), field.getValue()));
            }
        }
        return Json.response(fields);
    }

    private static Record describe(BodyPart part) throws IOException, NoSuchAlgorithmException {
        if (part.fileName().isEmpty()) {
            return new TextField(part.name(), part.text());
        }
        var digest = MessageDigest.getInstance("SHA-256");
        long size = part.stream().transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return new FileField(
                part.name(), part.fileName().get(), size, HexFormat.of().formatHex(digest.digest()));
    }
}
