package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Installs a package from a flat repository. Both apt and dpkg keep all their state in a scratch root. */
@Tag("interop")
class AptTest {
    private static final String CONTROL = """
            Package: weft-sample
            Version: 1.0+test~1
            Architecture: all
            Maintainer: Nobody <nobody@example.invalid>
            Description: A file to install
            """;

    private static final String DEB = "weft-sample_1.0+test~1_all.deb";

    @TempDir
    Path top;

    @ParameterizedTest
    @ValueSource(strings = {"/", "/debian/flat"})
    void aptInstallsFromAFlatRepository(String prefix) throws Exception {
        Path repository = buildRepository();
        Path root = top.resolve("root");
        try (var weft = new Served(repository, Map.of(), "--quiet", "--prefix", prefix)) {
            String config = "APT_CONFIG=" + configureApt(root, "deb [trusted=yes] " + weft.base + " ./\n");

            Programs.run(top, "env", config, "apt-get", "update", "--error-on=any");
            Programs.run(top, "env", config, "apt-get", "update", "--error-on=any");
            Programs.run(top, "env", config, "apt-get", "install", "--yes", "weft-sample");
        }

        assertThat(root.resolve("opt/weft-sample/hello")).hasContent("hello");
        assertThat(root.resolve("var/lib/dpkg/status")).content().contains("Status: install ok installed");
    }

    private Path buildRepository() throws Exception {
        write(top.resolve("package/DEBIAN/control"), CONTROL);
        write(top.resolve("package/opt/weft-sample/hello"), "hello");
        Path repository = Files.createDirectory(top.resolve("repository"));
        Programs.run(top, "chmod", "-R", "u=rwX,go=rX", "package");
        Programs.run(repository, "dpkg-deb", "--root-owner-group", "--build", "../package", DEB);
        String hash = Programs.run(repository, "sha256sum", DEB).substring(0, 64);
        long size = Files.size(repository.resolve(DEB));
        write(
                repository.resolve("Packages"),
                CONTROL + "Filename: ./" + DEB + "\nSize: " + size + "\nSHA256: " + hash + "\n");
        // apt asks for several indexes that do not exist, and must not take this page for one of them.
        write(repository.resolve("404.html"), "<p>Not found");
        return repository;
    }

    /**
     * apt reads the file in APT_CONFIG first. Since that moves Dir, it then reads nothing from the machine's /etc/apt.
     */
    private Path configureApt(Path root, String sources) throws IOException {
        for (String folder : List.of(
                "etc/apt/apt.conf.d",
                "etc/apt/preferences.d",
                "var/lib/apt/lists/partial",
                "var/cache/apt/archives/partial",
                "var/lib/dpkg/updates",
                "var/log/apt")) {
            Files.createDirectories(root.resolve(folder));
        }
        write(root.resolve("etc/apt/sources.list"), sources);
        write(root.resolve("var/lib/dpkg/status"), "");
        return write(top.resolve("apt.conf"), """
                Dir "ROOT/";
                Dir::State::status "ROOT/var/lib/dpkg/status";
                Acquire::http::Proxy "DIRECT";
                DPkg::Options { "--root=ROOT"; "--log=ROOT/var/log/dpkg.log"; "--force-not-root"; };
                """.replace("ROOT", root.toString()));
    }

    private static Path write(Path file, String content) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, content);
    }
}
