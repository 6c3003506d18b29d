package dev.weft.examples.todo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.server.Response;
import dev.weft.server.Server;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real program, in two browsers at once. */
@Tag("interop")
class BrowserTest {
    @TempDir
    Path folder;

    private Process process;

    private URI start(int port) throws IOException {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "--class-path=" + System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "--db=" + folder.resolve("todo.db"),
                        "--port=" + port)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        return URI.create(process.inputReader(UTF_8).readLine().replace("Listening at ", ""));
    }

    @AfterEach
    void stop() {
        process.destroy();
        process.onExit().join();
    }

    @Test
    void twoDevicesShareAListAcrossARestart() throws Exception {
        URI uri = start(0);
        try (var desktop = new Browser(1280, 800);
                var phone = new Browser(360, 740)) {
            signIn(uri, desktop, phone);
            changeOnEach(desktop, phone);

            stop();
            desktop.see("Reconnecting");
            desktop.find("#add input").sendKeys("Typed while offline\n");
            desktop.see("cannot be reached");
            desktop.look("desktop-offline");
            start(uri.getPort());
            desktop.find("#add .primary").click();
            phone.see("Typed while offline");
            desktop.see("3 of 4 left");

            postFromAnotherOrigin(uri, desktop);
            desktop.see("Sign out").click();
            desktop.see("New here?");
            desktop.driver.get(uri.toString());
            desktop.see("New here?");

            // A page whose session ends elsewhere leaves by itself.
            phone.driver.executeScript("fetch('/api/session', {method: 'DELETE'})");
            phone.see("New here?");
        }
    }

    private static void signIn(URI uri, Browser desktop, Browser phone) throws IOException {
        desktop.driver.get(uri.toString());
        desktop.look("desktop-sign-in");
        desktop.see("Create an account").click();
        desktop.see("Have an account?");
        desktop.enter("Zoë", "café au lait");
        desktop.see("Nothing to do yet");
        desktop.look("desktop-empty");

        phone.driver.get(uri.toString());
        phone.enter("zoë", "a wrong guess");
        phone.see("The name or the password is wrong.");
        phone.look("phone-sign-in");
        phone.enter("zoë", "café au lait");
        phone.see("Nothing to do yet");
    }

    private static void changeOnEach(Browser desktop, Browser phone) throws IOException {
        String markup = "<img src=x onerror=alert(1)> " + "w".repeat(60);
        for (String name : List.of("Buy crème fraîche", "Water the plants", "Book the train", markup)) {
            desktop.find("#add input").sendKeys(name + "\n");
            phone.see(name);
        }
        phone.find("li:nth-child(1) .edit").click();
        phone.find(".editing textarea").sendKeys("Two tubs, from the market.\nBefore noon.");

        // What another device does leaves an edit in progress alone.
        desktop.see("Water the plants").click();
        phone.find("li:nth-child(2) :checked");
        phone.look("phone-edit");
        phone.find(".editing .primary").click();
        desktop.see("Before noon.");
        phone.see("Before noon.");
        desktop.look("desktop-list");
        phone.look("phone-list");
        phone.driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
        phone.look("phone-dark");

        desktop.find("li:nth-child(3) .edit").click();
        desktop.find(".editing [name=name]").sendKeys("!".repeat(200) + "\n");
        desktop.see("The name must have at most 200 characters.");
        desktop.look("desktop-invalid");
        desktop.find(".editing [type=reset]").click();

        phone.find("li:nth-child(4) .delete").click();
        phone.driver.switchTo().alert().accept();
        desktop.see("2 of 3 left");
    }

    /** Another port is the same site, so the browser does send the cookie. */
    private static void postFromAnotherOrigin(URI uri, Browser browser) throws IOException {
        String form = "<form method=post action=" + uri.resolve("/sign-out") + "><button>Go</button></form>";
        try (var other = Server.builder().port(0).start(_ -> Response.html(form))) {
            browser.driver.get(other.uri().toString());
            browser.find("button").click();
            browser.see("a page of another origin");
            browser.see("Back to your list").click();
            browser.see("3 of 4 left");
        }
    }
}
