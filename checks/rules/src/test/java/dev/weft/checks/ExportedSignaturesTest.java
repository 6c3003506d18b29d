package dev.weft.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.classfile.ClassModel;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whoever requires a module can name every type in its API. */
class ExportedSignaturesTest {
    private static final Pattern TYPE = Pattern.compile("(?<![\\w.])(?:[a-z]\\w*\\.)+[A-Z][\\w$]*");

    private static final ModuleFinder MODULES = ModuleFinder.compose(
            ModuleFinder.ofSystem(),
            ModuleFinder.of(Pattern.compile(File.pathSeparator)
                    .splitAsStream(System.getProperty("java.class.path"))
                    .map(Path::of)
                    .toArray(Path[]::new)));

    @ParameterizedTest
    @MethodSource("dev.weft.checks.BuiltModule#published")
    void noExportedSignatureMentionsAnUnexportedType(BuiltModule module) throws Exception {
        assertThat(leaks(module)).isEmpty();
    }

    @Test
    void aLeakIsFoundInEachPartOfASignature(@TempDir Path folder) throws Exception {
        BuiltModule module = Fixture.compile(
                folder,
                Map.of(
                        "module-info",
                        "module m { exports a; requires java.sql; requires transitive java.logging; }",
                        "b/B",
                        "package b; public class B extends Exception { public B self; }",
                        "a/A",
                        """
                        package a;
                        import b.B;
                        public class A {
                            public static class Extends extends B {}
                            public interface Inherits extends Comparable<B> {}
                            public interface Bound<T extends B> {}
                            public interface Returns { java.util.List<? extends B[]> get(); }
                            public interface Throws { void run() throws B; }
                            public static class Takes { public Takes(B b) {} }
                            public static class Holds { protected B b; }
                            public interface Hidden { Secret get(); }
                            public interface NotTransitive { java.sql.Date get(); }

                            public java.util.logging.Level transitive;
                            B notPublic;
                            static class Secret { public static class Inner { public B b; } }
                        }
                        """));

        assertThat(leaks(module))
                .containsExactlyInAnyOrder(
                        "a.A$Extends -> b.B",
                        "a.A$Inherits -> b.B",
                        "a.A$Bound -> b.B",
                        "a.A$Returns -> b.B",
                        "a.A$Throws -> b.B",
                        "a.A$Takes -> b.B",
                        "a.A$Holds -> b.B",
                        "a.A$Hidden -> a.A$Secret",
                        "a.A$NotTransitive -> java.sql.Date");
    }

    private static Set<String> leaks(BuiltModule module) throws IOException, ClassNotFoundException {
        Set<String> exports = module.exports();
        Set<String> usable = usablePackages(module.descriptor());
        Set<String> leaks = new TreeSet<>();
        try (var loader = new URLClassLoader(new URL[] {module.output().toUri().toURL()})) {
            for (ClassModel model : module.classes()) {
                Class<?> type = loader.loadClass(References.name(model.thisClass()));
                if (!exports.contains(type.getPackageName()) || !isVisible(type)) {
                    continue;
                }
                for (Matcher name = TYPE.matcher(signatures(type)); name.find(); ) {
                    Class<?> mentioned = loader.loadClass(name.group());
                    if (!usable.contains(mentioned.getPackageName()) || !isVisible(mentioned)) {
                        leaks.add(type.getName() + " -> " + mentioned.getName());
                    }
                }
            }
        }
        return leaks;
    }

    private static Set<String> usablePackages(ModuleDescriptor module) {
        Set<String> packages = new HashSet<>(BuiltModule.exportsOf(module));
        for (ModuleDescriptor.Requires required : module.requires()) {
            if (required.name().equals("java.base")
                    || required.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE)) {
                packages.addAll(usablePackages(
                        MODULES.find(required.name()).orElseThrow().descriptor()));
            }
        }
        return packages;
    }

    private static String signatures(Class<?> type) {
        List<String> parts = new ArrayList<>(List.of(type.toGenericString()));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .forEach(parts::add);
        Stream.of(type.getDeclaredFields())
                .filter(ExportedSignaturesTest::isVisible)
                .map(Field::toGenericString)
                .forEach(parts::add);
        Stream.<Executable>concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(ExportedSignaturesTest::isVisible)
                .map(Executable::toGenericString)
                .forEach(parts::add);
        return String.join("\n", parts);
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(Member member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
