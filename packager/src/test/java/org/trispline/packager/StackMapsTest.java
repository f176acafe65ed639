package org.trispline.packager;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;

class StackMapsTest {
    private static final ClassLoader TYPES = StackMapsTest.class.getClassLoader();

    /** Its two branches meet with types that only a class loader can relate. */
    static final class Branches {
        private Branches() {}

        static Number either(boolean whole) {
            if (whole) {
                return Long.valueOf(1);
            }
            return Math.random() < 0.5 ? (Number) Integer.valueOf(2) : (Number) Double.valueOf(3);
        }
    }

    @Test
    void anOldClassGetsTheStackMapsThatACompilerWrites() throws IOException {
        ClassReader compiled = new ClassReader(Branches.class.getName());
        ClassNode old = new ClassNode();
        compiled.accept(old, ClassReader.SKIP_FRAMES);
        old.version = Opcodes.V1_5;
        ClassWriter writer = new ClassWriter(0);
        old.accept(writer);

        byte[] rewritten = StackMaps.addTo(writer.toByteArray(), TYPES);
        assertEquals(List.of(List.of(), List.of(), List.of("java/lang/Number")), stacks(compiled));
        assertEquals(stacks(compiled), stacks(new ClassReader(rewritten)));
        assertSame(rewritten, StackMaps.addTo(rewritten, TYPES));
    }

    private static List<List<Object>> stacks(ClassReader reader) {
        ClassNode type = new ClassNode();
        reader.accept(type, ClassReader.EXPAND_FRAMES);
        return type.methods.stream()
                .flatMap(method -> Arrays.stream(method.instructions.toArray()))
                .filter(FrameNode.class::isInstance)
                .map(frame -> ((FrameNode) frame).stack)
                .toList();
    }
}
