package org.trispline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.Threads;
import org.trispline.cli.command.AssembleCommand;
import org.trispline.cli.command.EigenCommand;
import org.trispline.cli.command.Listings;
import org.trispline.cli.command.MeshCommand;
import org.trispline.cli.command.RuleCommands;
import org.trispline.cli.command.SolveCommand;
import org.trispline.cli.command.StudyCommand;
import org.trispline.cli.option.Arguments;
import org.trispline.cli.option.Command;
import org.trispline.cli.option.Completion;
import org.trispline.cli.option.Help;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Plugins;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Console;
import org.trispline.cli.output.Result;
import org.trispline.cli.reader.SpaceOptions;
import org.trispline.rule.Form;
import org.trispline.space.Elements;

/** Picks the command, and turns every failure into one message and an exit status. */
public final class Main {
    static final int SUCCESS = 0;
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int NUMERICAL_FAILURE = 3;

    private Main() {}

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() is newer than Java 17.
    public static void main(String[] arguments) {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            prepareDefaultElement();
        }

        // The launcher can see whether standard error alone is a terminal; Java 17 cannot.
        String terminal = System.getProperty("trispline.terminal");
        Console console = new Console(
                new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8),
                new PrintStream(new FileOutputStream(FileDescriptor.err), false, UTF_8),
                terminal == null ? System.console() != null : terminal.equals("true"));
        System.exit(run(List.of(arguments), console));
    }

    /** Builds the usual element while the options are read, which saves a small problem a tenth of its time. */
    static void prepareDefaultElement() {
        Thread builder = new Thread(() -> {
            Elements.named(SpaceOptions.DEFAULT_ELEMENT).macroRule(Form.STIFFNESS);
            // Commons Math loads the locales' number formats with its first matrix.
            MatrixUtils.createRealIdentityMatrix(1);
        });
        builder.setDaemon(true);
        builder.start();
    }

    /** Runs a command line inside another program, and returns its exit status. */
    public static int run(List<String> arguments, PrintStream out, PrintStream err) {
        return run(arguments, new Console(out, err, false));
    }

    private static int run(List<String> arguments, Console console) {
        try {
            dispatch(arguments, console);
            return SUCCESS;
        } catch (InputException e) {
            return console.fail(String.valueOf(e.getMessage()), BAD_INPUT);
        } catch (NumericalException e) {
            return console.fail(String.valueOf(e.getMessage()), NUMERICAL_FAILURE);
        } catch (OutOfMemoryError e) {
            return console.fail(
                    "Out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Use a coarser"
                            + " mesh or a lower order, allow more with JAVA_OPTS=-Xmx16g, or try --solver cg or petsc.",
                    NUMERICAL_FAILURE);
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            if (Boolean.getBoolean("trispline.debug")) {
                throw e;
            }
            return console.fail(
                    "A fault in trispline or a plug-in: " + e + ". Please report it; JAVA_OPTS=-Dtrispline.debug=true"
                            + " shows where it happened.",
                    FAULT);
        }
    }

    private static void dispatch(List<String> arguments, Console console) {
        boolean help = arguments.contains("--help") || arguments.contains("-h") || arguments.indexOf("help") == 0;
        List<String> words = arguments.indexOf("help") == 0 ? arguments.subList(1, arguments.size()) : arguments;
        for (Command command : Command.values()) {
            int length = command.words().size();
            if (words.size() >= length && words.subList(0, length).equals(command.words())) {

                if (help) {
                    console.print(Help.of(command));
                } else {
                    execute(command, new Arguments(command).parse(words.subList(length, words.size())), console);
                }
                return;
            }
        }
        if (help || arguments.isEmpty()) {
            console.print(Help.overview());
        } else if (arguments.equals(List.of("--completion"))) {
            console.print(Completion.script());
        } else if (arguments.equals(List.of("--version"))) {
            console.print("trispline "
                    + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        } else {
            throw new InputException("'"
                    + String.join(" ", words.subList(0, words.get(0).equals("rules") ? Math.min(2, words.size()) : 1))
                    + "' is not a command. Begin with one of "
                    + Arrays.stream(Command.values()).map(Command::title).collect(Collectors.joining(", "))
                    + ".");
        }
    }

    private static void execute(Command command, Settings settings, Console console) {
        Result result = Plugins.with(
                settings,
                () -> Threads.limit(
                        settings.integer(Option.THREADS, 1, Threads.count()),
                        () -> compute(command, settings, console)));
        console.show(result, settings.has(Option.JSON));
        result.failure().ifPresent(message -> {
            throw new NumericalException(message);
        });
    }

    private static Result compute(Command command, Settings settings, Console console) {
        return switch (command) {
            case SOLVE -> SolveCommand.run(settings, console);
            case EIGEN -> EigenCommand.run(settings, console);
            case STUDY -> StudyCommand.run(settings, console);
            case ASSEMBLE -> AssembleCommand.run(settings);
            case MESH -> MeshCommand.run(settings);
            case ELEMENTS -> Listings.elements();
            case RULES_LIST -> Listings.rules(settings);
            case RULES_SHOW -> RuleCommands.show(settings);
            case RULES_CHECK -> RuleCommands.check(settings);
            case RULES_BUILD -> RuleCommands.build(settings, console);
            case VERIFY -> Listings.verify(settings);
        };
    }
}
