package dev.weft.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.ClassModel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackageCyclesTest {
    @ParameterizedTest
    @MethodSource("dev.weft.checks.BuiltModule#published")
    void noPackageDependsOnItselfThroughOthers(BuiltModule module) {
        assertThat(module.classes()).isNotEmpty();
        assertThat(linksInCycles(module)).isEmpty();
    }

    @Test
    void aCycleIsFoundThroughCodeTypeArgumentsAndConstants(@TempDir Path folder) throws IOException {
        BuiltModule module = Fixture.compile(
                folder,
                Map.of(
                        "a/A", "package a; public class A { public static final int N = 1; Object b = new b.B(); }",
                        "b/B", "package b; public class B { java.util.List<c.C[]> c; String text = \"Ld/D;\"; }",
                        "c/C", "package c; public class C { int n() { return a.A.N; } }",
                        "d/D", "package d; public class D { a.A outside; }"));

        assertThat(linksInCycles(module)).containsExactly("a.A -> b.B", "b.B -> c.C", "c.C -> a.A");
    }

    /** Returns one reference for each link between two packages that is part of a cycle. */
    private static List<String> linksInCycles(BuiltModule module) {
        Map<String, Map<String, String>> links = new TreeMap<>();
        for (ClassModel type : module.classes()) {
            String name = References.name(type.thisClass());
            Map<String, String> targets = links.computeIfAbsent(References.packageOf(name), _ -> new TreeMap<>());
            for (String target : References.of(type)) {
                targets.putIfAbsent(References.packageOf(target), name + " -> " + target);
            }
        }
        List<String> found = new ArrayList<>();
        links.forEach((from, targets) -> targets.forEach((to, example) -> {
            if (!to.equals(from) && reachable(links, to).contains(from)) {
                found.add(example);
            }
        }));
        return found;
    }

    private static Set<String> reachable(Map<String, Map<String, String>> links, String start) {
        Set<String> seen = new HashSet<>();
        var pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            String next = pending.remove();
            if (seen.add(next)) {
                pending.addAll(links.getOrDefault(next, Map.of()).keySet());
            }
        }
        return seen;
    }
}
