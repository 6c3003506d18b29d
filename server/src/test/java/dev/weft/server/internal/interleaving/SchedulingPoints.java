package dev.weft.server.internal.interleaving;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.weft.server.internal.RewritingLoader;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.Set;

/** Rewrites the scheduling package, so that the {@link Scheduler} can stop a thread wherever it may meet another. */
public final class SchedulingPoints implements ClassTransform {
    private static final String PACKAGE = "dev/weft/server/internal/scheduling/";
    private static final ClassDesc SCHEDULER = ClassDesc.of(Scheduler.class.getName());
    private static final ClassDesc OPERATIONS = ClassDesc.of(Operations.class.getName());
    private static final MethodTypeDesc TAKES_OBJECT = MethodTypeDesc.of(CD_void, CD_Object);

    private static final Set<String> REPLACED = Set.of(
            "java/lang/Thread.start",
            "java/lang/Thread.isVirtual",
            "java/lang/Thread.isAlive",
            "java/lang/Thread.getState",
            "java/lang/Thread.yield",
            "java/lang/System.nanoTime",
            "java/util/concurrent/locks/LockSupport.park",
            "java/util/concurrent/locks/LockSupport.parkNanos",
            "java/util/concurrent/locks/LockSupport.unpark",
            "dev/weft/server/internal/Log.error");

    private static final Set<String> LEADERS_FIELDS = Set.of("scheduled", "untilTimedTask");

    /** These share only counts and scores, which steer the choice of thread. Points in them would multiply the schedules. */
    private static final Set<String> WITHOUT_POINTS = Set.of(PACKAGE + "InlinePolicy", PACKAGE + "ServerThreads");

    private final boolean hasPoints;
    private final boolean allocationsFail;

    private SchedulingPoints(ClassModel model) {
        String name = model.thisClass().asInternalName();
        hasPoints = !WITHOUT_POINTS.contains(name);
        allocationsFail = !name.contains("Fake") && !name.contains("Scenario");
    }

    /** Returns a loader of the rewritten package, which includes the scenarios and fakes of the tests. */
    public static RewritingLoader newLoader() {
        return new RewritingLoader(name -> name.replace('.', '/').startsWith(PACKAGE), SchedulingPoints::new);
    }

    @Override
    public void accept(ClassBuilder builder, ClassElement element) {
        if (!(element instanceof MethodModel method)
                || method.code().isEmpty()
                || method.methodName().equalsString("<clinit>")) {
            builder.with(element);
            return;
        }
        CodeModel body = method.code().orElseThrow();
        int flags = method.flags().flagsMask() & ~ClassFile.ACC_SYNCHRONIZED;
        builder.withMethodBody(method.methodName(), method.methodType(), flags, code -> {
            if (method.flags().has(AccessFlag.SYNCHRONIZED)) {
                rewriteSynchronized(code, body);
            } else {
                body.forEach(part -> rewrite(code, part));
            }
        });
    }

    private void rewriteSynchronized(CodeBuilder code, CodeModel body) {
        code.aload(0).invokestatic(OPERATIONS, "enterMonitor", TAKES_OBJECT);
        Label start = code.newBoundLabel();
        for (CodeElement part : body) {
            if (part instanceof ReturnInstruction) {
                code.aload(0).invokestatic(OPERATIONS, "exitMonitor", TAKES_OBJECT);
            }
            rewrite(code, part);
        }
        Label thrown = code.newBoundLabel();
        code.aload(0).invokestatic(OPERATIONS, "exitMonitor", TAKES_OBJECT).athrow();
        code.exceptionCatchAll(start, thrown, thrown);
    }

    private void rewrite(CodeBuilder code, CodeElement part) {
        switch (part) {
            case MonitorInstruction monitor ->
                code.invokestatic(
                        OPERATIONS,
                        monitor.opcode() == Opcode.MONITORENTER ? "enterMonitor" : "exitMonitor",
                        TAKES_OBJECT);
            case InvokeInstruction call
            when REPLACED.contains(call.owner().asInternalName() + "." + call.name()) -> {
                MethodTypeDesc type = call.opcode() == Opcode.INVOKESTATIC
                        ? call.typeSymbol()
                        : call.typeSymbol().insertParameterTypes(0, call.owner().asSymbol());
                code.invokestatic(OPERATIONS, call.name().stringValue(), type);
            }
            case InvokeInstruction call
            when hasPoints && isAtomic(call) ->
                code.invokestatic(SCHEDULER, "point", MTD_void).with(call);
            case FieldInstruction field
            when hasPoints && field.owner().asInternalName().startsWith(PACKAGE) -> rewriteField(code, field);
            case Instruction allocation
            when allocationsFail && RewritingLoader.allocates(allocation) ->
                code.invokestatic(SCHEDULER, "mayThrow", MTD_void).with(allocation);
            default -> code.with(part);
        }
    }

    private static boolean isAtomic(InvokeInstruction call) {
        return call.owner().asInternalName().startsWith("java/util/concurrent/atomic/")
                && !call.name().equalsString("<init>");
    }

    private static void rewriteField(CodeBuilder code, FieldInstruction field) {
        String owner = field.owner().asInternalName();
        int flags = RewritingLoader.parse(owner).fields().stream()
                .filter(declared ->
                        declared.fieldName().equalsString(field.name().stringValue()))
                .mapToInt(declared -> declared.flags().flagsMask())
                .sum();
        if ((flags & ClassFile.ACC_VOLATILE) != 0) {
            code.invokestatic(SCHEDULER, "point", MTD_void);
        } else if (LEADERS_FIELDS.contains(field.name().stringValue())) {
            code.invokestatic(OPERATIONS, "exclusive", MTD_void);
        } else if ((flags & ClassFile.ACC_FINAL) == 0 && owner.startsWith(PACKAGE + "Leadership$")) {
            code.invokestatic(OPERATIONS, "accessPlainField", MTD_void);
        }
        code.with(field);
    }
}
