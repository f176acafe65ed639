package org.trispline.cli.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.meshes.Meshing;
import org.trispline.problem.Flow;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.store.DataFile;

/** The fields, the names of --data and --let, and the swept name, which every formula of a command may use. */
public final class Names {
    private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^π]][[\\p{L}&&[^π]]0-9_]*");

    private final Map<String, Setting> lets;
    private final Set<String> begun = new LinkedHashSet<>();
    private Scope scope;

    private Names(Settings settings, Scope start) {
        scope = start;
        lets = lets(settings.given());
    }

    private static Map<String, Setting> lets(List<Setting> given) {
        Map<String, Setting> lets = new LinkedHashMap<>();
        given.stream()
                .filter(setting -> setting.option() == Option.LET)
                .forEach(let -> lets.put(let.name(), let.named().value()));
        // As in h=h, which says that the built-in name is meant.
        lets.entrySet()
                .removeIf(let -> let.getKey().matches("[htT]")
                        && let.getKey().equals(let.getValue().text()));
        return lets;
    }

    /** The fields and the data. Their files are read once, as no sweep changes them. */
    static Scope lasting(Settings settings) {
        List<Field> fields = new ArrayList<>();
        String pde = settings.last(Option.PDE).map(Setting::word).orElse("");
        List<Field> own = switch (pde) {
            case "shell" -> List.of(Field.vector("u", 3));
            case "elasticity" -> List.of(Field.vector("u", 2));
            case "flow" -> List.of(Flow.VELOCITY, Flow.PRESSURE);
            default -> List.of(Field.scalar("u"));
        };
        Scope scope = Scope.of(own.toArray(Field[]::new));
        if (pde.equals("flow") || settings.all(Option.FIELD).stream().allMatch(Names::isReal)) {
            fields.addAll(own);
        }
        for (Setting setting : settings.all(Option.FIELD)) {
            fields.add(field(setting));
            scope = setting.guard(() -> Scope.of(fields.toArray(Field[]::new)));
        }
        if (settings.has(Option.COMPLEX)) {
            scope = Scope.of(scope.fields().stream().map(Field::complex).toArray(Field[]::new));
        }
        scope = pde.equals("shell") || isOnSurface(settings) ? scope.onSurface() : scope;
        for (Setting data : settings.all(Option.DATA)) {
            Scope before = scope;
            String name = data.name();
            scope = data.named().value().read(file -> before.let(name, DataFile.read(name, file, data.folder())));
        }
        return scope;
    }

    /** Text is read before the domain is meshed, so a file that can hold a surface is looked into. */
    private static boolean isOnSurface(Settings settings) {
        Optional<Setting> source =
                settings.last(Option.MESH).filter(file -> file.word().matches(".*\\.(step|stp|p21|xml|spline)"));
        if (settings.has(Option.SURFACE) || source.isEmpty()) {
            return settings.has(Option.SURFACE);
        }
        Meshing whole = Meshing.open(source.get().text(), source.get().folder());
        Meshing meshing = settings.last(Option.FACE)
                .map(face -> whole.face(face.integer(1)))
                .orElse(whole);
        return source.get().guard(meshing::mesh).surface().isPresent();
    }

    /** The swept name, if there is one, has this value. */
    static Scope scope(Settings settings, double sweptValue) {
        Names names = new Names(settings, settings.lasting());
        settings.sweep().ifPresent(sweep -> {
            String name = sweep.name();
            names.lets.remove(name);
            names.scope = sweep.guard(() -> names.scope.let(name, sweptValue));
        });
        List.copyOf(names.lets.keySet()).forEach(names::define);
        return names.scope;
    }

    /** Whether a text uses the swept name, itself or through a --let. */
    public static boolean isSwept(String text, Settings settings) {
        return settings.sweep()
                .filter(sweep -> usedBy(text, settings.given()).contains(sweep.name()))
                .isPresent();
    }

    /** The words of a text, and of each --let that it leads to. */
    public static List<String> usedBy(String text, List<Setting> given) {
        Map<String, Setting> lets = lets(given);
        List<String> open = new ArrayList<>(words(text));
        for (int i = 0; i < open.size(); i++) {
            Optional.ofNullable(lets.remove(open.get(i))).ifPresent(let -> open.addAll(words(let.text())));
        }
        return open;
    }

    /** The text of the --let that a word names, or else the word. */
    public static String resolved(String word, Settings settings) {
        Setting let = lets(settings.given()).get(word);
        return let == null ? word : let.text();
    }

    /** Whether the command gives a name a meaning of its own. */
    public static boolean isGiven(String name, Settings settings) {
        return settings.all(Option.LET, Option.DATA, Option.SWEEP, Option.FOLLOW).stream()
                        .anyMatch(setting -> setting.name().equals(name))
                || settings.scope().fields().stream()
                        .anyMatch(field -> field.name().equals(name));
    }

    /** What a name uses comes first, wherever it stands: otherwise a later E or h would be read as the built-in one. */
    private void define(String name) {
        Setting value = lets.get(name);
        if (value == null) {
            return;
        }
        if (!begun.add(name)) {
            throw value.refusal("'" + name + "' is defined in terms of itself, through " + String.join(", ", begun)
                    + ". Give one of them a value of its own.");
        }
        words(value.text()).forEach(this::define);
        scope = value.guard(() -> scope.let(name, value.text()));
        begun.remove(name);
        lets.remove(name);
    }

    /** The exponent of a number such as 1E5 is no name. */
    static List<String> words(String text) {
        String plain = text.replaceAll("(?<![\\p{L}\\w])[\\d.]+[eEdD][-+]?\\d+", " ");
        return WORD.matcher(plain).results().map(MatchResult::group).toList();
    }

    /** Whether a --field declares unknown numbers. */
    public static boolean isReal(Setting field) {
        return field.named().name().isPresent() && field.named().value().word().equals("real");
    }

    private static Field field(Setting setting) {
        Setting.Named named = setting.named();
        String[] head = named.name().orElse(setting.text()).split(":", 2);
        int components = head.length == 2 ? setting.part(head[1]).integer(1) : 1;
        String name = head[0].strip();
        if (isReal(setting)) {
            return setting.guard(() -> Field.real(name, components));
        }
        Field field = setting.guard(() -> components == 1 ? Field.scalar(name) : Field.vector(name, components));
        if (named.name().isEmpty()) {
            return field;
        }
        String[] space = named.value().text().split(":", 2);
        Element element = setting.part(space[0]).read(Elements::named);
        return space.length == 2 ? field.on(element, setting.part(space[1]).word()) : field.on(element);
    }
}
