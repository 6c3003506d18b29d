package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.PercentEncoding;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Headless Chromium, driven by WebDriver through the chromedriver on the PATH. */
final class Browser implements AutoCloseable {
    static final String ENTER = "\uE007";
    static final String ESCAPE = "\uE00C";
    static final String DOWN = "\uE015";
    static final String DELETE = "\uE017";
    static final String BACKSPACE = "\uE003";

    /** A name for 127.0.0.1. Unlike that address it is no secure context, so pages get only what plain HTTP gives. */
    static final String PLAIN_HOST = "plain-http";

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String session;

    Browser() throws Exception {
        driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectErrorStream(true)
                .start();
        try {
            String ready = driver.inputReader(UTF_8)
                    .lines()
                    .filter(line -> line.contains("successfully"))
                    .findFirst()
                    .orElseThrow();
            session = "http://127.0.0.1:" + find("port (\\d+)", ready) + "/session";
            String flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
                    + " --disable-component-update --disable-sync --no-proxy-server"
                    + (System.getProperty("user.name").equals("root") ? " --no-sandbox" : "");
            session += "/"
                    + find("\"sessionId\":\"(\\w+)\"", post("", """
                    {"capabilities": {"alwaysMatch": {
                        "timeouts": {"implicit": 50000, "script": 60000}, "goog:loggingPrefs": {"browser": "SEVERE"},
                        "goog:chromeOptions": {"args": ["%s",
                            "--host-resolver-rules=MAP %s 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]}}}}""".formatted(
                                    flags.replace(" ", "\",\""), PLAIN_HOST)));
        } catch (Exception | AssertionError e) {
            driver.destroy();
            throw e;
        }
    }

    void open(URI url) throws Exception {
        post("/url", "{\"url\":" + quoted(url.toString()) + "}");
    }

    /** Waits for an element that the selector matches. */
    String await(String selector) throws Exception {
        return "/element/"
                + find(
                        "\"element-[^\"]+\":\"([^\"]+)\"",
                        post("/element", "{\"using\":\"css selector\",\"value\":" + quoted(selector) + "}"));
    }

    void click(String selector) throws Exception {
        post(await(selector) + "/click", "{}");
    }

    void type(String selector, String keys) throws Exception {
        post(await(selector) + "/value", "{\"text\":" + quoted(keys) + "}");
    }

    /** Chooses files, or a folder, in a file input. */
    void pick(String selector, Path... files) throws Exception {
        type(selector, Stream.of(files).map(Path::toString).collect(Collectors.joining("\n")));
    }

    /** Drops files as a file manager would. */
    void drop(Path... files) throws Exception {
        String paths = Stream.of(files).map(file -> quoted(file.toString())).collect(Collectors.joining(","));
        for (String type : List.of("dragEnter", "dragOver", "drop")) {
            devTools("Input.dispatchDragEvent", """
                    {"type": "%s", "x": 200, "y": 200, "data": {"items": [], "files": [%s], "dragOperationsMask": 1}}""".formatted(type, paths));
        }
    }

    void devTools(String command, String parameters) throws Exception {
        post("/goog/cdp/execute", "{\"cmd\":\"" + command + "\",\"params\":" + parameters + "}");
    }

    String evaluate(String expression) throws Exception {
        String script = "return Promise.resolve(" + expression + ").then(encodeURIComponent)";
        return PercentEncoding.decode(find(
                "\"value\":\"([^\"]*)\"", post("/execute/sync", "{\"args\":[],\"script\":" + quoted(script) + "}")));
    }

    /** Returns the texts of all elements that the selector matches, with a bar between them. */
    String text(String selector) throws Exception {
        return evaluate("[...document.querySelectorAll(" + quoted(selector) + ")].map(e => e.textContent).join('|')");
    }

    /** Waits until the text of the first element that the selector matches holds a match of the pattern. */
    void awaitText(String selector, String pattern) throws Exception {
        String text = evaluate("""
                new Promise(resolve => {
                  const text = () => document.querySelector(%s)?.textContent ?? '';
                  const check = () => new RegExp(%s).test(text()) && resolve(text());
                  new MutationObserver(check).observe(document, {subtree: true, childList: true, characterData: true});
                  setTimeout(() => resolve(text()), 50000);
                  check();
                })""".formatted(quoted(selector), quoted(pattern)));
        assertThat(text).containsPattern(pattern);
    }

    /** Whether the element is wholly within the window, with nothing on top of it. */
    boolean isInView(String selector) throws Exception {
        await(selector);
        return Boolean.parseBoolean(evaluate("""
                (element => {
                  const {left, right, top, bottom} = element.getBoundingClientRect();
                  return [[left + 1, top + 1], [right - 1, bottom - 1]]
                    .every(([x, y]) => element.contains(document.elementFromPoint(x, y)));
                })(document.querySelector(%s))""".formatted(quoted(selector))));
    }

    void emulatePhone() throws Exception {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                "{\"width\":320,\"height\":640,\"deviceScaleFactor\":1,\"mobile\":true}");
    }

    void disableScripts() throws Exception {
        devTools("Emulation.setScriptExecutionDisabled", "{\"value\":true}");
    }

    /** Leaves the page, and undoes what a test has stored or emulated. */
    void reset() throws Exception {
        devTools("Emulation.setScriptExecutionDisabled", "{\"value\":false}");
        devTools("Emulation.clearDeviceMetricsOverride", "{}");
        devTools(
                "Storage.clearDataForOrigin",
                "{\"origin\":" + quoted(evaluate("location.origin")) + ",\"storageTypes\":\"local_storage\"}");
        open(URI.create("about:blank"));
    }

    /** Returns the console's errors since the last call, as JSON. */
    String errors() throws Exception {
        return post("/se/log", "{\"type\":\"browser\"}");
    }

    @Override
    public void close() {
        try (client) {
            client.sendAsync(
                            HttpRequest.newBuilder(URI.create(session)).DELETE().build(), BodyHandlers.discarding())
                    .join();
        } finally {
            driver.destroy();
        }
    }

    private String post(String path, String json) throws Exception {
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create(session + path))
                        .POST(BodyPublishers.ofString(json))
                        .build(),
                BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    private static String find(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as(text).isTrue();
        return matcher.group(1);
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
