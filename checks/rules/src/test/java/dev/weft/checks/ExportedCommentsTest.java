package dev.weft.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Stands in for doclint's "missing" group, which cannot ask for comments without also asking for every tag. */
class ExportedCommentsTest {
    @ParameterizedTest
    @MethodSource("dev.weft.checks.BuiltModule#published")
    void everyExportedPackageAndTypeHasAComment(BuiltModule module) throws IOException {
        assertThat(uncommented(module)).isEmpty();
    }

    @Test
    void aMissingCommentIsFound(@TempDir Path folder) throws IOException {
        BuiltModule module = Fixture.compile(
                folder,
                Map.of(
                        "module-info", "module m { exports a; exports b; }",
                        "a/package-info", "/** Text. */ package a;",
                        "a/A", "package a; /** Text. */ public interface A { class Nested {} }",
                        "b/B", "package b; /** */ public class B { class NotPublic {} protected enum E {} }",
                        "c/C", "package c; public class C {}"));

        assertThat(uncommented(module)).containsExactlyInAnyOrder("a.A.Nested", "b", "b.B", "b.B.E");
    }

    private static Set<String> uncommented(BuiltModule module) throws IOException {
        Set<String> exports = module.exports();
        Set<String> found = new TreeSet<>(exports);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (var files = compiler.getStandardFileManager(null, null, UTF_8)) {
            var sources = files.getJavaFileObjectsFromPaths(module.sourceFiles());
            var task = (JavacTask) compiler.getTask(null, files, null, List.of("-proc:none"), null, sources);
            Trees trees = Trees.instance(task);
            for (CompilationUnitTree unit : task.parse()) {
                String name = String.valueOf(unit.getPackageName());
                if (exports.contains(name)) {
                    var path = new TreePath(unit);
                    if (unit.getTypeDecls().isEmpty() && hasComment(trees, new TreePath(path, unit.getPackage()))) {
                        found.remove(name);
                    }
                    found.addAll(uncommentedTypes(trees, path, name, unit.getTypeDecls()));
                }
            }
        }
        return found;
    }

    private static List<String> uncommentedTypes(Trees trees, TreePath owner, String prefix, List<? extends Tree> all) {
        List<String> found = new ArrayList<>();
        for (Tree member : all) {
            if (member instanceof ClassTree type && isVisible(type, owner.getLeaf())) {
                var path = new TreePath(owner, type);
                String name = prefix + "." + type.getSimpleName();
                if (!hasComment(trees, path)) {
                    found.add(name);
                }
                found.addAll(uncommentedTypes(trees, path, name, type.getMembers()));
            }
        }
        return found;
    }

    private static boolean isVisible(ClassTree type, Tree owner) {
        Set<Modifier> flags = type.getModifiers().getFlags();
        return flags.contains(Modifier.PUBLIC)
                || flags.contains(Modifier.PROTECTED)
                || owner.getKind() == Tree.Kind.INTERFACE
                || owner.getKind() == Tree.Kind.ANNOTATION_TYPE;
    }

    private static boolean hasComment(Trees trees, TreePath path) {
        String comment = trees.getDocComment(path);
        return comment != null && !comment.isBlank();
    }
}
