package org.trispline.engine.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Hidden files that are written beside their targets and then renamed. None outlives the program, even on Ctrl-C. */
public final class TemporaryFiles {
    private static final Set<Path> OPEN = new HashSet<>();
    /** These run on while the program stops, and must begin nothing new. Another shutdown hook may still write. */
    private static final Set<Thread> WRITERS = Collections.newSetFromMap(new WeakHashMap<>());

    private static boolean stopping;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::discardAll, "trispline drafts"));
        } catch (IllegalStateException alreadyStopping) {
            // The caller is a shutdown hook, which the program waits for.
        }
    }

    /** Work on files. */
    @FunctionalInterface
    public interface Work {
        void run() throws IOException;
    }

    private TemporaryFiles() {}

    /** An empty draft with the permissions of the file that it will replace. Missing folders are created. */
    public static synchronized Path create(Path file) throws IOException {
        if (!stopping) {
            WRITERS.add(Thread.currentThread());
        } else if (WRITERS.contains(Thread.currentThread())) {
            throw new IOException("the program was stopped");
        }
        Path target = target(file);
        if (!Files.isDirectory(target.resolveSibling(""))) {
            Files.createDirectories(target.resolveSibling(""));
        }
        Path draft = Files.createFile(target.resolveSibling(
                ".trispline-" + Long.toHexString(ThreadLocalRandom.current().nextLong())));
        OPEN.add(draft);
        copyAccess(target, draft);
        return draft;
    }

    /** Puts a draft in the place of its file, or of what that links to. */
    public static synchronized void publish(Path draft, Path file) throws IOException {
        Files.move(draft, target(file), StandardCopyOption.ATOMIC_MOVE);
        OPEN.remove(draft);
    }

    /** Does nothing to a draft that was published. */
    public static synchronized void discard(Path draft) throws IOException {
        if (OPEN.remove(draft)) {
            Files.deleteIfExists(draft);
        }
    }

    /** Makes Ctrl-C wait for short work that must not be left half done. */
    public static synchronized void uninterrupted(Work work) throws IOException {
        work.run();
    }

    private static synchronized void discardAll() {
        stopping = true;
        OPEN.forEach(draft -> draft.toFile().delete());
    }

    private static Path target(Path file) throws IOException {
        return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    }

    private static void copyAccess(Path target, Path draft) {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view == null || !Files.exists(target)) {
            return;
        }
        try {
            PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
            view.setPermissions(old.permissions());
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (IOException notAllowed) {
            // Only root may give a file away, and some file systems keep no permissions.
        }
    }
}
