/**
 * Mapped files, and Unix sockets that pass open descriptors between processes.
 *
 * <p>Mapping a file works on every platform. The rest calls the C library, on Linux for x86-64 and AArch64, and is an
 * {@link UnsupportedOperationException} elsewhere: ask {@link dev.weft.bytes.os.Os#isSupported}. The JVM warns of those
 * calls unless it runs with {@code --enable-native-access=dev.weft.bytes}, or {@code =ALL-UNNAMED} on the class path.
 */
@NullMarked
package dev.weft.bytes.os;

import org.jspecify.annotations.NullMarked;
