package org.trispline.cli.option;

import static org.trispline.cli.option.Command.ASSEMBLE;
import static org.trispline.cli.option.Command.EIGEN;
import static org.trispline.cli.option.Command.MESH;
import static org.trispline.cli.option.Command.SOLVE;
import static org.trispline.cli.option.Command.STUDY;

import java.util.Set;

/** The headings of --help, in order, each with the commands that take its options unless an option says otherwise. */
enum Topic {
    DOMAIN("Domain and mesh", SOLVE, STUDY, EIGEN, ASSEMBLE, MESH),
    SPACE("Space", SOLVE, STUDY, EIGEN, ASSEMBLE, MESH),
    NAMES("Names", SOLVE, STUDY, EIGEN, ASSEMBLE, MESH),
    FORMS("Your own equation", SOLVE, STUDY, EIGEN, ASSEMBLE),
    EQUATION("Built-in equations", SOLVE, STUDY, EIGEN, ASSEMBLE),
    CONDITIONS("Their boundary conditions", SOLVE, STUDY, EIGEN, ASSEMBLE),
    PLATES("Plates (--pde biharmonic); their supports serve shells too", SOLVE, STUDY, EIGEN, ASSEMBLE),
    BODIES("Elastic bodies and shells (--pde elasticity, --pde shell)", SOLVE, STUDY, EIGEN, ASSEMBLE),
    FLOWS("Fluids (--pde flow), which take --force, --symmetry and --free too", SOLVE, STUDY, EIGEN, ASSEMBLE),
    STATES("Known and first states, and time", SOLVE, STUDY, EIGEN, ASSEMBLE),
    MODES("Eigenvalues", STUDY, EIGEN),
    ACCURACY("Refinement and accuracy", SOLVE, STUDY, EIGEN),
    METHODS("Methods", SOLVE, STUDY, EIGEN),
    RULES("Rules"),
    RESULTS("Results", SOLVE, STUDY, EIGEN),
    GENERAL("General", Command.values());

    final String heading;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of makes an immutable set.
    private final Set<Command> commands;

    Topic(String heading, Command... commands) {
        this.heading = heading;
        this.commands = Set.of(commands);
    }

    /** Whether its options say what is solved, and not how. */
    boolean statesTheProblem() {
        return !Set.of(SPACE, MODES, ACCURACY, METHODS, RULES, RESULTS, GENERAL).contains(this);
    }

    /** An option that takes one value, written as the label says. */
    Declaration option(String label, String description) {
        return new Declaration(this, label, description, commands, Declaration.Parts.SEMICOLONS, Set.of());
    }

    /** An option that takes no value. */
    Declaration flag(String description) {
        return option("", description);
    }
}
