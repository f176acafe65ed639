package org.trispline.support;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** A product and a sum in one instruction, where the processor has it. */
public final class Fused {
    /** Without the instruction, {@link Math#fma} is a thousand times slower than a product and a sum. */
    private static final boolean AVAILABLE = isPlainlyFused() || jvmHasFusedInstruction();

    private Fused() {}

    /** Asking the JVM costs milliseconds at start-up, and is needless if fma is faster than any emulation could be. */
    private static boolean isPlainlyFused() {
        double x = Math.fma(0.1, 0.3, 1e-100);
        long deadline = System.nanoTime() + 100_000;
        for (int i = 0; i < 1000; i++) {
            x = Math.fma(x, 0.3, 1e-100);
            if (i % 100 == 0 && System.nanoTime() > deadline) {
                return false;
            }
        }
        return x > 0;
    }

    private static boolean jvmHasFusedInstruction() {
        try {
            HotSpotDiagnosticMXBean machine = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return machine != null && machine.getVMOption("UseFMA").getValue().equals("true");
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return false;
        }
    }

    public static double multiplyAdd(double a, double b, double c) {
        return AVAILABLE ? Math.fma(a, b, c) : a * b + c;
    }
}
