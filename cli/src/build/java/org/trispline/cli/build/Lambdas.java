package org.trispline.cli.build;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns lambdas and method references into ordinary classes. The JVM would link each at its first use, even from a class
 * archive, and a command uses hundreds. The compiler has no option for this.
 */
public final class Lambdas {
    private final Map<String, ClassNode> classes = new TreeMap<>();

    private Lambdas() {}

    /** Takes a jar, and the folder in it whose classes are to be rewritten. */
    public static void main(String[] arguments) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]))) {
            Lambdas lambdas = new Lambdas();
            Path folder = jar.getPath(arguments[1]);
            lambdas.read(folder);
            List.copyOf(lambdas.classes.values()).forEach(lambdas::replaceIn);
            lambdas.write(jar, Files.getLastModifiedTime(folder));
        }
    }

    private void read(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(one -> one.toString().endsWith(".class")).toList()) {
                ClassNode type = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(type, 0);
                classes.put(type.name, type);
            }
        }
    }

    /** The new classes join the owner's nest, and so may call the private methods that hold the lambdas' bodies. */
    private void replaceIn(ClassNode owner) {
        ClassNode nest = owner.nestHostClass == null ? owner : Objects.requireNonNull(classes.get(owner.nestHostClass));
        int count = 0;
        for (MethodNode method : owner.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.canReplace(site)) {
                    LambdaClass lambda = new LambdaClass(owner.name + "$$Lambda" + count++, nest, site);
                    classes.put(lambda.type.name, lambda.type);
                    nest.visitNestMember(lambda.type.name);
                    method.instructions.set(site, lambda.creation());
                }
            }
        }
    }

    /** A fixed time keeps the build reproducible. */
    private void write(FileSystem jar, FileTime time) throws IOException {
        for (ClassNode type : classes.values()) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            Files.setLastModifiedTime(Files.write(jar.getPath(type.name + ".class"), writer.toByteArray()), time);
        }
    }
}
