package org.trispline.cli.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.trispline.cli.option.Names;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.form.Expr;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;

/**
 * What the user wants read off a solution.
 *
 * @param integrals by name, the parts that add up to it
 * @param unasked the shear forces and stresses that are printed although no option names them
 * @param scope the command's names, and those of the quantities
 */
public record Readings(
        List<Where> probes,
        Map<String, Expr> quantities,
        Map<String, List<Integral>> integrals,
        Set<String> unasked,
        Scope scope) {
    private static final List<String> SHEAR_FORCES = List.of("qx", "qy");

    public static Readings of(Settings settings, Mesh mesh) {
        Scope scope = settings.scope();
        Map<String, Expr> quantities = new LinkedHashMap<>();
        Set<String> lets = settings.all(Option.LET, Option.SWEEP, Option.FOLLOW).stream()
                .map(Setting::name)
                .collect(Collectors.toSet());
        Map<String, Expr> own = ownQuantities(settings, mesh);
        for (Map.Entry<String, Expr> builtIn : own.entrySet()) {
            String name = builtIn.getKey();
            if (settings.all(Option.QUANTITY).stream()
                    .noneMatch(given -> given.named().name().equals(Optional.of(name)))) {
                quantities.put(name, builtIn.getValue());
                scope = lets.contains(name) ? scope : scope.let(name, builtIn.getValue());
            }
        }
        for (Setting given : settings.all(Option.QUANTITY)) {
            if (quantities.containsKey(given.text().strip())) {
                continue;
            }
            Setting quantity = given.in(scope);
            // A name of --let alone makes a quantity of it.
            String name = lets.contains(given.text().strip()) ? given.text().strip() : given.name();
            Expr value = quantity.named().value().expression();
            putOnce(quantities, name, value, quantity);
            scope = lets.contains(name)
                    ? scope
                    : quantity.guard(() -> quantity.scope().let(name, value));
        }
        Map<String, List<Integral>> integrals = new LinkedHashMap<>();
        for (Setting given : settings.all(Option.INTEGRAL)) {
            Setting named = given.in(scope).placed().value();
            String name = named.name();
            Expr integrand = named.named().value().expression();
            Integral whole = given.guard(() -> Integral.of(integrand));
            putOnce(
                    integrals,
                    name,
                    PlaceOptions.of(given, Where.DOMAIN, mesh, settings).stream()
                            .map(whole::over)
                            .toList(),
                    given);
        }
        Set<String> unasked = own.keySet().stream()
                .filter(name -> (SHEAR_FORCES.contains(name) || ProblemOptions.isElastic(settings))
                        && settings.all(Option.QUANTITY).stream()
                                .noneMatch(given -> given.named()
                                        .name()
                                        .orElse(given.text().strip())
                                        .equals(name)))
                .collect(Collectors.toUnmodifiableSet());
        return new Readings(MethodOptions.probes(settings, mesh), quantities, integrals, unasked, scope);
    }

    /** A plate's shear forces are third derivatives, which a mapped space does not have. */
    private static Map<String, Expr> ownQuantities(Settings settings, Mesh mesh) {
        Map<String, Expr> own = new LinkedHashMap<>(
                ProblemOptions.isPlate(settings)
                        ? new PlateOptions(settings, mesh).plate().quantities()
                        : ProblemOptions.isElastic(settings)
                                ? new ElasticOptions(settings, mesh).body().quantities()
                                : ProblemOptions.isFlow(settings)
                                        ? new FlowOptions(settings, mesh).flow().quantities()
                                        : Map.of());
        if (ProblemOptions.isFlow(settings)) {
            // Each costs adjoint solutions at every probe, so a fluid has only those that are used.
            List<String> used = settings.all(Option.QUANTITY, Option.INTEGRAL).stream()
                    .flatMap(given -> Names.usedBy(given.text(), settings.given()).stream())
                    .toList();
            own.keySet().retainAll(used);
        }
        if (settings.has(Option.MAP)) {
            own.keySet().removeAll(SHEAR_FORCES);
        }
        return own;
    }

    private static <T> void putOnce(Map<String, T> values, String name, T value, Setting setting) {
        if (values.put(name, value) != null) {
            throw setting.refusal("the name '" + name + "' is given twice: choose another one.");
        }
    }
}
