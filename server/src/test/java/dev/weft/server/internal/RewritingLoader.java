package dev.weft.server.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFile.ClassHierarchyResolverOption;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.Instruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.util.function.Function;
import java.util.function.Predicate;

/** Loads its own copies of some classes, and rewrites them. So tests can step into the real code, which has no hooks for them. */
public final class RewritingLoader extends ClassLoader {
    private static final ClassLoader ORIGINALS = RewritingLoader.class.getClassLoader();
    private static final ClassFile FORMAT = ClassFile.of(ClassHierarchyResolverOption.of(
            ClassHierarchyResolver.ofResourceParsing(ORIGINALS).cached()));

    private final Predicate<String> copies;
    private final Function<ClassModel, ClassTransform> rewriting;

    /** The predicate gets the name of a class. One that it rejects is shared with the test. */
    public RewritingLoader(Predicate<String> copies, Function<ClassModel, ClassTransform> rewriting) {
        super(ORIGINALS);
        this.copies = copies;
        this.rewriting = rewriting;
    }

    /** Whether the instruction makes an object, an array, or a lambda that captures values. */
    public static boolean allocates(Instruction instruction) {
        return switch (instruction) {
            case NewObjectInstruction _, NewPrimitiveArrayInstruction _, NewReferenceArrayInstruction _ -> true;
            case InvokeDynamicInstruction call ->
                call.bootstrapMethod().methodName().equals("metafactory")
                        && call.typeSymbol().parameterCount() > 0;
            default -> false;
        };
    }

    /** Calls the only constructor of the copy of a class, and returns the result as a type that is shared. */
    public <T> T instantiate(Class<? extends T> original, Class<T> shared, Object... arguments) {
        try {
            var constructor = loadClass(original.getName()).getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            return shared.cast(constructor.newInstance(arguments));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot copy " + original, e);
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!copies.test(name)) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        ClassModel model = parse(name);
        byte[] code = FORMAT.transformClass(model, rewriting.apply(model));
        return defineClass(name, code, 0, code.length);
    }

    /** Reads the original of a class. Its name may have dots or slashes. */
    public static ClassModel parse(String name) {
        try (InputStream in = ORIGINALS.getResourceAsStream(name.replace('.', '/') + ".class")) {
            return FORMAT.parse(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
