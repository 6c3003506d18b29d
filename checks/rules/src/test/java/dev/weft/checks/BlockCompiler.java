package dev.weft.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Compiles the Java blocks of pages against the published modules, on the module path, so that only their exports show.
 *
 * <p>A block that declares {@code main} or a module is compiled as it stands. Any other is a fragment, of statements or of
 * members. It goes into a subclass of {@code Context}, which the page's context file declares, and gets that file's imports.
 * Every source keeps the line numbers of its page.
 */
final class BlockCompiler {
    private static final Pattern PROGRAM = Pattern.compile("\\bvoid\\s+main\\s*\\(");
    private static final Pattern MODULE = Pattern.compile("(?m)^(open\\s+)?module\\s+[\\w.]+\\s*\\{");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import\\s[^;\\n]+;");
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    private final StandardJavaFileManager files;
    private final Path contexts;
    private final Set<Path> modules = new TreeSet<>();
    private final List<Source> classes = new ArrayList<>();
    private final List<Source> descriptors = new ArrayList<>();

    private BlockCompiler(StandardJavaFileManager files, Path contexts) {
        this.files = files;
        this.contexts = contexts;
    }

    /** Returns each error as {@code file:line: message}. The context of {@code name.md} is {@code name.java}. */
    static List<String> errors(List<Page> pages, Path contexts) throws IOException {
        try (var files = JAVAC.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
            var compiler = new BlockCompiler(files, contexts);
            for (Page page : pages) {
                compiler.add(page);
            }
            return compiler.compile();
        }
    }

    private void add(Page page) throws IOException {
        String home = "package page" + classes.size() + ";";
        Path file = contexts.resolve(page.name() + ".java");
        String context = Files.exists(file) ? Files.readString(file) : "abstract class Context {}";
        classes.add(new Source(file, "Context", home + context));
        for (Page.Block block : page.javaBlocks()) {
            String name = "Block" + classes.size();
            String code = "\n".repeat(block.line() - 1) + block.code();
            if (MODULE.matcher(code).find()) {
                descriptors.add(new Source(page.file(), "module-info", code));
            } else if (PROGRAM.matcher(code).find()) {
                classes.add(new Source(page.file(), name, code));
            } else {
                classes.add(fragment(page, name, home + imports(context), code));
            }
        }
    }

    /** Takes the code for statements, unless it has fewer syntax errors as members. */
    private Source fragment(Page page, String name, String header, String code) throws IOException {
        String start = header + imports(code) + "abstract class " + name + " extends Context {";
        String body = IMPORT.matcher(code).replaceAll("").stripTrailing();
        // The "if" lets a block end in a return or an endless loop.
        String method = "Object run() throws Exception { if (true) {" + body + "\n} return null; }";
        var statements = new Source(page.file(), name, start + method + "}");
        var members = new Source(page.file(), name, start + body + "\n}");
        int errors = syntaxErrors(statements);
        return errors > 0 && syntaxErrors(members) < errors ? members : statements;
    }

    private static String imports(String code) {
        return IMPORT.matcher(code).results().map(match -> match.group()).collect(joining());
    }

    private int syntaxErrors(Source source) throws IOException {
        var found = new DiagnosticCollector<JavaFileObject>();
        ((JavacTask) JAVAC.getTask(null, files, found, List.of("-proc:none"), null, List.of(source))).parse();
        return found.getDiagnostics().size();
    }

    private List<String> compile() throws IOException {
        List<Path> libraries = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toList();
        ModuleFinder finder = ModuleFinder.of(libraries.toArray(Path[]::new));
        for (BuiltModule module : BuiltModule.published()) {
            require(module.descriptor().name(), finder);
        }
        String modulePath = join(modules.stream());
        String classPath = join(libraries.stream().filter(library -> !modules.contains(library)));

        List<String> errors = new ArrayList<>(
                analyze(classes, "-p", modulePath, "--add-modules", "ALL-MODULE-PATH", "-cp", classPath));
        for (Source descriptor : descriptors) {
            errors.addAll(analyze(List.of(descriptor), "-p", modulePath));
        }
        return errors;
    }

    private static String join(Stream<Path> paths) {
        return paths.map(Path::toString).collect(joining(File.pathSeparator));
    }

    private void require(String name, ModuleFinder finder) {
        finder.find(name).ifPresent(module -> {
            if (modules.add(Path.of(module.location().orElseThrow()))) {
                module.descriptor().requires().forEach(required -> require(required.name(), finder));
            }
        });
    }

    private List<String> analyze(List<Source> sources, String... paths) throws IOException {
        List<String> options = new ArrayList<>(List.of("-proc:none", "--should-stop=ifError=FLOW"));
        options.addAll(List.of(paths));
        var found = new DiagnosticCollector<JavaFileObject>();
        ((JavacTask) JAVAC.getTask(null, files, found, options, null, sources)).analyze();
        return found.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .map(error -> (error.getSource() instanceof Source source ? source.origin : error.getSource()) + ":"
                        + error.getLineNumber() + ": " + error.getMessage(Locale.ROOT))
                .toList();
    }

    private static final class Source extends SimpleJavaFileObject {
        private final Path origin;
        private final String code;

        Source(Path origin, String name, String code) {
            super(URI.create("string:///" + name + ".java"), Kind.SOURCE);
            this.origin = origin;
            this.code = code;
        }

        @Override
        public String getCharContent(boolean ignoreEncodingErrors) {
            return code;
        }

        /** A program's public class may have any name, since the reader names the file after it. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.endsWith("-info") || super.isNameCompatible(simpleName, kind);
        }
    }
}
