package dev.weft.checks;

import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What a class refers to, from its constant pool, which covers code, signatures and annotations alike. */
final class References {
    private static final Pattern TYPE_IN_SIGNATURE = Pattern.compile("L((?:[a-z]\\w*/)+[\\w$]+)[;<]");

    private References() {}

    /** Returns types as {@code java.lang.System}, and members as {@code java.lang.System#nanoTime}. */
    static Set<String> of(ClassModel type) {
        Set<Integer> literals = new HashSet<>();
        for (PoolEntry entry : type.constantPool()) {
            if (entry instanceof StringEntry literal) {
                literals.add(literal.utf8().index());
            }
        }
        Set<String> names = new TreeSet<>();
        for (PoolEntry entry : type.constantPool()) {
            switch (entry) {
                case ClassEntry other when !other.asSymbol().isArray() -> names.add(name(other));
                case MemberRefEntry member -> names.add(name(member.owner()) + "#" + member.name());
                case Utf8Entry text
                when !literals.contains(text.index()) ->
                    TYPE_IN_SIGNATURE
                            .matcher(text.stringValue())
                            .results()
                            .forEach(match -> names.add(match.group(1).replace('/', '.')));
                default -> {}
            }
        }
        return names;
    }

    static String name(ClassEntry type) {
        return type.asInternalName().replace('/', '.');
    }

    static String packageOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }
}
