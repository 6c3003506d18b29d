package dev.weft.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.classfile.ClassModel;
import java.lang.module.ModuleDescriptor.Exports;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransportLayersTest {
    private static final BuiltModule SERVER = BuiltModule.named("server");
    private static final String INTERNAL = "dev.weft.server.internal.";

    /** From the top. Each may use only those that come after it. */
    private static final List<String> LAYERS =
            List.of("lifecycle", "connection", "exchange", "routes", "scheduling", "io");

    @Test
    void everyLayerHasClassesAndUsesOnlyThoseBelowIt() {
        for (String layer : LAYERS) {
            assertThat(links((from, _) -> from.startsWith(INTERNAL + layer + ".")))
                    .isNotEmpty();
        }
        assertThat(links((from, to) -> layerOf(from) >= 0 && layerOf(to) >= 0 && layerOf(to) < layerOf(from)))
                .isEmpty();
        assertThat(links((from, to) -> layerOf(from) >= 0 && to.matches("dev\\.weft\\.server\\.[A-Z].*")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " knows nothing of ",
            value = {
                "io knows nothing of dev.weft.protocol.*",
                "scheduling knows nothing of dev.weft.protocol.*",
                "scheduling knows nothing of .*io.(Endpoint|SocketEndpoint|ListeningSocket).*",
                "routes knows nothing of .*internal.io.*",
                "exchange knows nothing of .*internal.io.*",
                "exchange knows nothing of java.nio.channels.(Sel|S.*Socket|Socket).*",
                "exchange knows nothing of dev.weft.protocol.http[12].*",
                "connection knows nothing of java.lang.Thread.*|.*scheduling.(InlinePolicy|ServerThreads).*",
                "lifecycle knows nothing of dev.weft.protocol.(?!Limits).*"
            })
    void aLayerKeepsToItsJob(String layer, String foreign) {
        assertThat(links((from, to) -> from.startsWith(INTERNAL + layer + ".") && to.matches(foreign)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "io.tls, javax.net.ssl.(SSLEngine|SSLParameters|KeyManagerFactory|TrustManager).*",
        "io.nio, java.nio.channels.Sel.*"
    })
    void oneImplementationHasItsOwnPackage(String home, String types) {
        assertThat(links((_, to) -> to.matches(types)))
                .isNotEmpty()
                .allMatch(link -> link.startsWith(INTERNAL + home + "."));
    }

    @Test
    void onlyTheServersBuilderChoosesTheSocketImplementation() {
        String nio = INTERNAL + "io.nio.";

        assertThat(links((from, to) -> to.startsWith(nio) && !from.startsWith(nio)))
                .isNotEmpty()
                .allMatch(link -> link.startsWith("dev.weft.server.Server$Builder "));
    }

    @Test
    void internalPackagesAreExportedOnlyToWeftsOwnModules() {
        assertThat(SERVER.descriptor().exports())
                .filteredOn(export -> export.source().startsWith(INTERNAL))
                .isNotEmpty()
                .allMatch(Exports::isQualified)
                .flatMap(Exports::targets)
                .allMatch(module -> module.toString().startsWith("dev.weft."));
    }

    private static int layerOf(String type) {
        return type.startsWith(INTERNAL)
                ? LAYERS.indexOf(type.substring(INTERNAL.length()).split("\\.", 2)[0])
                : -1;
    }

    /** Returns the references from one class to another that pass the test. */
    private static List<String> links(BiPredicate<String, String> test) {
        var found = new ArrayList<String>();
        for (ClassModel type : SERVER.classes()) {
            String from = References.name(type.thisClass());
            for (String to : References.of(type)) {
                if (test.test(from, to)) {
                    found.add(from + " -> " + to);
                }
            }
        }
        return found;
    }
}
