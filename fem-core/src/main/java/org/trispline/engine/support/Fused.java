package org.trispline.engine.support;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** A product and a sum in one instruction, where the processor has it. */
public final class Fused {
    /** Without the instruction, {@link Math#fma} is a thousand times slower than a product and a sum. */
    private static final boolean AVAILABLE = jvmHasFusedInstruction();

    private Fused() {}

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
