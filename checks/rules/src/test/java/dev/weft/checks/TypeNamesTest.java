package dev.weft.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.AccessFlag;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Importing a module brings in its exported top-level types, and a compact source file always imports java.base. A simple
 * name that comes in twice cannot be used.
 */
class TypeNamesTest {
    @Test
    void everyModuleCanBeImportedBesideTheOthersAndJavaBase() throws IOException {
        assertThat(BuiltModule.published()).isNotEmpty();
        assertThat(clashes(BuiltModule.published())).isEmpty();
    }

    @Test
    void onlyExportedTopLevelTypesClash(@TempDir Path folder) throws IOException {
        BuiltModule module = Fixture.compile(
                folder,
                Map.of(
                        "module-info", "module m { exports a; exports b; }",
                        "a/Method", "package a; public class Method { public interface List {} }",
                        "a/Twin", "package a; public class Twin {}",
                        "b/Twin", "package b; public class Twin {}",
                        "b/Set", "package b; class Set {}",
                        "c/Map", "package c; public class Map {}"));

        assertThat(clashes(List.of(module)))
                .containsExactly("a.Method and java.lang.reflect.Method", "b.Twin and a.Twin");
    }

    private static List<String> clashes(List<BuiltModule> modules) throws IOException {
        Map<String, String> taken = new HashMap<>();
        for (String name :
                importedTypes(ModuleFinder.ofSystem().find("java.base").orElseThrow())) {
            taken.put(simple(name), name);
        }
        List<String> clashes = new ArrayList<>();
        for (BuiltModule module : modules) {
            for (String name : importedTypes(
                    ModuleFinder.of(module.output()).findAll().iterator().next())) {
                String other = taken.putIfAbsent(simple(name), name);
                if (other != null) {
                    clashes.add(name + " and " + other);
                }
            }
        }
        return clashes;
    }

    private static List<String> importedTypes(ModuleReference module) throws IOException {
        Set<String> exports = BuiltModule.exportsOf(module.descriptor());
        List<String> names = new ArrayList<>();
        try (ModuleReader reader = module.open();
                var files = reader.list()) {
            for (String file : files.filter(path -> path.matches("[\\w/]+/\\w+\\.class"))
                    .sorted()
                    .toList()) {
                String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
                if (exports.contains(References.packageOf(name))
                        && parse(reader, file).flags().has(AccessFlag.PUBLIC)) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    private static ClassModel parse(ModuleReader reader, String file) throws IOException {
        try (var in = reader.open(file).orElseThrow()) {
            return ClassFile.of().parse(in.readAllBytes());
        }
    }

    private static String simple(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
