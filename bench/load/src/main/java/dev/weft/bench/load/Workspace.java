package dev.weft.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A temporary folder with what one run needs. It has copies of all jars, so a build meanwhile changes nothing. */
record Workspace(Path folder) {
    static final String CIPHER_SUITE = "TLS_AES_128_GCM_SHA256";

    /** Fills the folder from a checkout that has been built. */
    void fill(Path root) throws IOException, InterruptedException {
        // Started by root, nginx reads as nobody.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Files.copy(root.resolve("bench/app/target/launch/reference-app.jar"), file("reference-app.jar"));
        Files.copy(root.resolve("bench/peers/target/launch/peers.jar"), file("peers.jar"));
        Files.createDirectory(file("lib"));
        String classPath = Files.readString(root.resolve("bench/peers/target/classpath.txt"));
        for (String jar : classPath.strip().split(File.pathSeparator, -1)) {
            Files.copy(Path.of(jar), file("lib").resolve(Path.of(jar).getFileName()));
        }
        Files.createDirectory(file("files"));
        for (Call call : List.of(Call.SMALL_FILE, Call.LARGE_FILE)) {
            Files.writeString(file(call.path().substring(1)), call.body());
        }
        for (String name : List.of("wrk.lua", "openssl.cnf")) {
            Files.writeString(file(name), resource(name));
        }
        String request = "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost"
                + " -addext subjectAltName=IP:127.0.0.1";
        Command.run(Words.of(request).and("-keyout", file("key.pem"), "-out", file("cert.pem")), Map.of());
    }

    static String resource(String name) throws IOException {
        try (var in = requireNonNull(Workspace.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Returns the peers' jar, with the libraries whose names start with a match of the pattern. */
    String classPath(String libraries) throws IOException {
        var pattern = Pattern.compile(libraries);
        try (var jars = Files.list(file("lib"))) {
            return jars.filter(jar -> !libraries.isEmpty()
                            && pattern.matcher(jar.getFileName().toString()).lookingAt())
                    .sorted()
                    .map(jar -> File.pathSeparator + jar)
                    .collect(Collectors.joining("", file("peers.jar").toString(), ""));
        }
    }

    void delete() {
        try (var files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            System.err.println("benchmark: cannot remove " + folder + ": " + e);
        }
    }
}
