package org.trispline.packager;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Brings libraries that were compiled for Java 5 to the class format of Java 6, which adds stack maps and leaves the code
 * as it is. A class archive cannot keep the older format verified, so each start would verify those classes again.
 */
public final class StackMaps {
    private StackMaps() {}

    /** Takes a jar, and the folders in it whose classes are to be rewritten. */
    public static void main(String[] arguments) throws IOException {
        Path path = Path.of(arguments[0]);
        // The loader closes first, and only then is the jar written.
        try (FileSystem jar = FileSystems.newFileSystem(path);
                URLClassLoader types =
                        new URLClassLoader(new URL[] {path.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            for (String folder : List.of(arguments).subList(1, arguments.length)) {
                for (Path file : Jars.classesIn(jar.getPath(folder))) {
                    FileTime time = Files.getLastModifiedTime(file);
                    Files.setLastModifiedTime(Files.write(file, addTo(Files.readAllBytes(file), types)), time);
                }
            }
        }
    }

    /** The loader tells which superclass two types share. A class of any other version comes back as it is. */
    static byte[] addTo(byte[] original, ClassLoader types) {
        ClassNode type = new ClassNode();
        new ClassReader(original).accept(type, 0);
        if (type.version != Opcodes.V1_5) {
            return original;
        }
        type.version = Opcodes.V1_6;
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
            @Override
            protected ClassLoader getClassLoader() {
                return types;
            }
        };
        type.accept(writer);
        return writer.toByteArray();
    }
}
