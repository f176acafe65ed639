package org.trispline.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.trispline.engine.support.InputFiles;

/** Runs typical commands, so that the launcher can archive the classes they load and start faster ever after. */
final class WarmUp {
    private static final List<String> COMMANDS = List.of(
            "solve --mesh square:64 --reaction 1 --neumann 0 --exact cos(pi*x)*cos(pi*y)",
            "solve --mesh square:4 --element ct2 --source 1 --probe 0.5,0.5 --json",
            "solve --mesh lshape:2 --element ps1 --exact exp(x*y)",
            "eigen --mesh disk:2 --count 2",
            "solve --mesh square:110 --solver two-level --reaction 1 --neumann 0 --exact cos(pi*x)*cos(pi*y)",
            "solve --mesh square:100 --integral a=u^2 --weak (1+u^2/9)*dot(grad(u),grad(v))+(dot([3,1],grad(u))+u-cos(x)/9)*v",
            "solve --mesh square:2 --pde heat --initial x*y --steps 2 --map x+y*y;y",
            "solve --outline rectangle(0,0,2,1);circle(1,0.5,0.25) --size 0.5 --pde biharmonic --source 1 --probe 0.2,0.2",
            "solve --mesh disk:2 --circle all --pde biharmonic --source 1",
            "solve --mesh lshape:2 --element ps1 --pde biharmonic --source 1",
            "solve --mesh square:16 --source 1 --probe 0.5,0.5",
            "solve --mesh square:2",
            "assemble --mesh square:2",
            "study --mesh square:2 --levels 2 --exact x^5");

    private WarmUp() {}

    public static void main(String[] arguments) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Main.prepareDefaultElement();
        // Every file that a user names is decoded, and no command below names one.
        InputFiles.text(Path.of(""), new byte[0]);
        COMMANDS.forEach(command -> Main.run(List.of(command.split(" ")), nowhere, nowhere));
    }
}
