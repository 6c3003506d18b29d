package dev.weft.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.Request;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulePathTest {
    @Test
    void aTypeOutOfReachNamesTheLineToAdd(@TempDir Path folder) throws Exception {
        Class<?> order = compile(folder).findLoader("shop").loadClass("shop.api.Order");
        Request request = Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "application/json")
                .withBody("{\"item\": {\"name\": \"tea\"}}");
        String advice = "shop.model.Item is out of reach: add 'opens shop.model;' to the module-info.java of shop";

        assertThatIllegalStateException()
                .isThrownBy(() -> request.get(Json.body(order)))
                .withMessage(advice);
        Object value = order.getMethod("sample").invoke(null);
        assertThatIllegalStateException()
                .isThrownBy(() -> Json.response(List.of(value)))
                .withMessage(advice);
    }

    /** Loads a module that exports an order, but not the item in it. */
    private static ModuleLayer compile(Path folder) throws IOException {
        Path classes = folder.resolve("classes");
        Path module = Files.writeString(folder.resolve("module-info.java"), "module shop { exports shop.api; }");
        Path item = Files.writeString(
                folder.resolve("Item.java"), "package shop.model; public record Item(String name) {}");
        Path order = Files.writeString(folder.resolve("Order.java"), """
                package shop.api;
                public record Order(shop.model.Item item) {
                    public static Order sample() { return new Order(new shop.model.Item("tea")); }
                }""");
        String[] arguments = Stream.of("-d", classes, module, item, order)
                .map(Object::toString)
                .toArray(String[]::new);
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
        ModuleLayer boot = ModuleLayer.boot();
        return boot.defineModulesWithOneLoader(
                boot.configuration().resolve(ModuleFinder.of(classes), ModuleFinder.of(), Set.of("shop")),
                ClassLoader.getSystemClassLoader());
    }
}
