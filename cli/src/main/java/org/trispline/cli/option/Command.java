package org.trispline.cli.option;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The commands, with their summaries and examples. Each {@link Option} declares which of them take it. */
public enum Command {
    SOLVE("Solves one problem", """
            solve --mesh square:16 --source 1 --probe 0.5,0.5 --out u.png
            solve --mesh lshape:8 --element ct2 --dirichlet "all=x*y" --out u.vtu
            solve --mesh square:8 --pde biharmonic --supported all --point-load 0.5,0.5,1
            solve --mesh disk:8 --pde heat --initial "1-x^2-y^2" --time 0.1 --out u.pvd
            solve --mesh square:8 --weak "(1+u^2)*dot(grad(u),grad(v))-v" --fix "u=0@boundary"
            solve problem.toml --refine 1"""),
    STUDY("Solves on a sequence of meshes, and reports errors and orders", """
            study --mesh square:4 --element ct1,ps2 --exact "sin(pi*x)*sin(pi*y)" --out report.html
            study --mesh square:4 --compare auto,theorem,composite --exact "exp(x*y)"
            study --mesh lshape:2 --count 1 --adapt --out table.tex"""),
    EIGEN("Finds the lowest eigenvalues", """
            eigen --mesh disk:8 --element ct2 --count 6 --out modes.vtu
            eigen --mesh lshape:2 --element ct2 --adapt --max-unknowns 30000"""),
    ASSEMBLE("Writes K.mtx, M.mtx and F.mtx into the folder --out, or only reports sizes and times", """
            assemble --mesh square:8 --source 1 --out matrices
            assemble --mesh square:256 --repeat 10 --json"""),
    MESH("Describes, generates, refines or converts a mesh", """
            mesh --mesh outline.wkt --size 0.1 --tag "floor=y==0" --out mesh.msh
            mesh --mesh square:2 --element ps1 --show splits --out splits.svg"""),
    ELEMENTS("Lists the installed elements and their continuities", "elements --plugin argyris.jar"),
    RULES_LIST("Lists the stored and named quadrature rules", "rules list"),
    RULES_SHOW(
            "Prints a rule, and whether it is exact for a form",
            "rules show --element ct1 --form stiffness --rule macro --out nodes.svg"),
    RULES_CHECK("Tests a rule from a text or CSV file", "rules check my-rule.csv"),
    RULES_BUILD("Searches for a macro rule or a polynomial rule", """
            rules build --element ps2 --form mass --out ps2-mass.rule
            rules build --degree 9 --seed 3"""),
    VERIFY("Checks the statements of the paper by computation", "verify --r 8");

    public final String summary;
    public final String examples;

    Command(String summary, String examples) {
        this.summary = summary;
        this.examples = examples;
    }

    /** The one or two words that call it. */
    public List<String> words() {
        return List.of(name().toLowerCase(Locale.ROOT).split("_"));
    }

    public boolean takesProblemFile() {
        return this == SOLVE || this == STUDY || this == EIGEN || this == ASSEMBLE || this == MESH;
    }

    public boolean needsRuleFile() {
        return this == RULES_CHECK;
    }

    /** Its words, as they are typed. */
    public String title() {
        return String.join(" ", words());
    }

    public List<Option> options() {
        return Arrays.stream(Option.values())
                .filter(option -> option.declaration.commands().contains(this))
                .toList();
    }
}
