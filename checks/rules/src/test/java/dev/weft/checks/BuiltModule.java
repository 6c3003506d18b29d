package dev.weft.checks;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A compiled module, in a folder that is laid out as Maven's are. */
record BuiltModule(Path folder) {
    static final Path ROOT = Path.of(System.getProperty("weft.root"));

    static List<BuiltModule> published() throws IOException {
        try (Stream<Path> top = Files.list(ROOT);
                Stream<Path> extras = Files.list(ROOT.resolve("extras"))) {
            return Stream.concat(top, extras)
                    .sorted()
                    .map(BuiltModule::new)
                    .filter(module -> Files.exists(module.sources().resolve("module-info.java")))
                    .toList();
        }
    }

    static BuiltModule named(String folder) {
        return new BuiltModule(ROOT.resolve(folder));
    }

    Path sources() {
        return folder.resolve("src/main/java");
    }

    Path output() {
        return folder.resolve("target/classes");
    }

    ModuleDescriptor descriptor() {
        return ModuleFinder.of(output()).findAll().iterator().next().descriptor();
    }

    Set<String> exports() {
        return exportsOf(descriptor());
    }

    /** Returns the packages that any module may use. */
    static Set<String> exportsOf(ModuleDescriptor module) {
        return module.isAutomatic()
                ? module.packages()
                : module.exports().stream()
                        .filter(export -> !export.isQualified())
                        .map(ModuleDescriptor.Exports::source)
                        .collect(toSet());
    }

    List<ClassModel> classes() {
        List<ClassModel> classes = new ArrayList<>();
        for (Path file : files(output(), ".class")) {
            try {
                classes.add(ClassFile.of().parse(file));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        classes.removeIf(ClassModel::isModuleInfo);
        return classes;
    }

    List<Path> sourceFiles() {
        return files(sources(), ".java");
    }

    private static List<Path> files(Path folder, String suffix) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
