package dev.weft.server.internal.faults;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.weft.server.internal.InjectedError;
import dev.weft.server.internal.RewritingLoader;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Instruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.regex.Pattern;

/** Rewrites the transport, so that it asks {@link Faults} before each allocation and each call out of its own code. */
public final class FaultPoints implements CodeTransform {
    private static final ClassDesc FAULTS = ClassDesc.of(Faults.class.getName());

    private static final Pattern TRANSPORT = Pattern.compile("dev/weft/server/("
            + "internal/(Log|(lifecycle|connection|exchange|routes|scheduling|io)/.*)"
            + "|(Dispatcher|ResponseSender|ExecutorApplication|FailureLog)(\\$.*)?)");

    /** The seams, the protocol machines, and those methods of the JDK that do I/O or need memory. */
    private static final Pattern CALLS_OUT = Pattern.compile(String.join(
            "|",
            "dev/weft/server/internal/io/(Poller|ListeningSocket|Endpoint|SocketEndpoint)\\.(?!is|has|can).*",
            "dev/weft/server/internal/exchange/Application\\..*",
            "dev/weft/(protocol|bytes)/.*\\.(?!is|has|length|empty|ordinal|<init>)[^.]*",
            "java/nio/(channels|file)/.*\\.(?!<init>).*",
            "javax/net/ssl/SSLEngine\\..*",
            "java/nio/ByteBuffer\\.allocate.*",
            "java/lang/Thread\\.start.*",
            "java/lang/System\\$Logger\\.log",
            "java/io/PrintStream\\..*",
            "java/util/concurrent/(ThreadFactory|Executor)\\..*",
            "java/util/concurrent/atomic/LongAdder\\.add",
            "java/util/function/LongSupplier\\..*",
            "java/util/(List|Set|Map)\\.(add|put|iterator|forEach|stream)"));

    private final String className;
    private int line;

    private FaultPoints(String className) {
        this.className = className;
    }

    /** Returns a loader that has its own copy of Weft, and of the tests' classes that use it. */
    public static RewritingLoader newLoader() {
        return new RewritingLoader(
                name -> name.startsWith("dev.weft.")
                        && !name.startsWith(Faults.class.getPackageName())
                        && !name.equals(InjectedError.class.getName()),
                FaultPoints::transformOf);
    }

    private static ClassTransform transformOf(ClassModel model) {
        String name = model.thisClass().asInternalName();
        if (!TRANSPORT.matcher(name).matches()) {
            return ClassTransform.ACCEPT_ALL;
        }
        // An initializer that fails would spoil its class for all later runs.
        return ClassTransform.transformingMethodBodies(
                method -> !method.methodName().equalsString("<clinit>"),
                new FaultPoints(name.substring(name.lastIndexOf('/') + 1)));
    }

    @Override
    public void accept(CodeBuilder code, CodeElement part) {
        if (part instanceof LineNumber number) {
            line = number.line();
        }
        String target = part instanceof InvokeInstruction call ? call.owner().asInternalName() + "." + call.name() : "";
        if (target.endsWith("/SelectionKey.interestOps")) {
            // A key stores its new interest before it needs memory to tell its selector.
            insertPoint(code.with(part), "SelectionKey.interestOps");
            return;
        }
        if (part instanceof Instruction instruction && RewritingLoader.allocates(instruction)) {
            insertPoint(code, "new");
        } else if (CALLS_OUT.matcher(target).matches() && !cannotFail(target)) {
            insertPoint(code, target.substring(target.lastIndexOf('/') + 1));
        }
        if (className.equals("Timer") && target.equals("java/lang/System.nanoTime")) {
            code.invokestatic(FAULTS, "nanoTime", ((InvokeInstruction) part).typeSymbol());
        } else {
            code.with(part);
        }
        if (target.equals("java/nio/channels/ServerSocketChannel.accept")) {
            code.dup().invokestatic(FAULTS, "accepted", MethodTypeDesc.of(CD_void, CD_Object));
        }
    }

    /** The JDK needs no memory to close a channel that has never had a key. */
    private boolean cannotFail(String target) {
        return className.equals("NioListeningSocket") && target.endsWith("/SocketChannel.close");
    }

    private void insertPoint(CodeBuilder code, String operation) {
        code.loadConstant(className + ":" + line + " " + operation)
                .invokestatic(FAULTS, "reach", MethodTypeDesc.of(CD_void, CD_String));
    }
}
