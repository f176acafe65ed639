package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.*;
import static org.trispline.cli.option.Option.FIX;
import static org.trispline.cli.option.Option.SYMMETRY;

import java.util.List;
import java.util.Optional;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Plate;

/** Reads the options of a plate. */
final class PlateOptions {
    private final Settings settings;
    private final DataOptions data;

    PlateOptions(Settings settings, Mesh mesh) {
        this.settings = settings;
        data = new DataOptions(settings, mesh);
    }

    Plate plate() {
        settings.refuse("a plate's edges are --clamped, --supported, --guided or --free.", DIRICHLET, NEUMANN, ROBIN);
        settings.refuse("a plate's stiffness is its --rigidity.", DIFFUSION);
        settings.refuse(
                "this belongs to second-order problems. For a plate, write the equation with --weak.", CONVECTION);
        Plate plate = withRigidity(Plate.equation()).reaction(data.coefficient(REACTION, 0, Setting::data));
        plate = data.source().map(plate::source).orElse(plate);
        plate = data.value(EXACT).map(Setting::data).map(plate::exact).orElse(plate);
        plate = settings.has(CAPACITY) ? plate.capacity(data.coefficient(CAPACITY, 1, Setting::data)) : plate;
        for (DataOptions.Load load : data.pointLoads()) {
            plate = plate.pointLoad(load.at(), load.strength());
        }
        for (Where support : data.pointSupports()) {
            plate = plate.pointSupport(support);
        }
        plate = settings.has(FIX) ? plate.free("all") : plate;
        for (Setting condition : settings.all(CLAMPED, SUPPORTED, GUIDED, SYMMETRY, FREE)) {
            plate = withCondition(plate, condition);
        }
        return withInPlaneForces(plate);
    }

    private Plate withRigidity(Plate start) {
        if (settings.all(RIGIDITY).stream().noneMatch(setting -> setting.text().contains(";"))) {
            Plate plate = start.poissonRatio(settings.lastOr(POISSON_RATIO, "0").number());
            return settings.has(RIGIDITY) ? plate.rigidity(data.coefficient(RIGIDITY, 1, Setting::data)) : plate;
        }
        settings.refuse("four rigidities hold Poisson's ratio already, as D12/D22: leave this out.", POISSON_RATIO);
        return start.rigidity(rigidity(0, 1), rigidity(1, 0), rigidity(2, 1), rigidity(3, 0.5));
    }

    /** A single value D among others stands for an isotropic plate whose ratio is 0, and has this share of D. */
    private Coefficient rigidity(int entry, double share) {
        return data.coefficient(RIGIDITY, share, value -> {
            if (value.text().contains(";") && value.text().split(";", -1).length != 4) {
                throw value.refusal("an orthotropic plate has four rigidities: write D11;D12;D22;D66.");
            }
            List<Setting> parts = value.parts(1, 4);
            return parts.size() == 4 ? parts.get(entry).data() : value.formula().times(Formula.constant(share));
        });
    }

    private Plate withInPlaneForces(Plate plate) {
        Optional<List<Setting>> forces = settings.last(IN_PLANE).map(setting -> setting.parts(3));
        if (forces.isEmpty()) {
            return plate;
        }
        settings.refuse("buckling has no mass: leave out this or --in-plane.", CAPACITY);
        return plate.inPlane(
                forces.get().get(0).data(),
                forces.get().get(1).data(),
                forces.get().get(2).data());
    }

    private Plate withCondition(Plate plate, Setting condition) {
        String tag = data.checkedTag(condition);
        Optional<Setting> values = data.onEdges(condition).filter(value -> !data.isExact(value));
        if (values.isEmpty()) {
            return switch (condition.option()) {
                case CLAMPED -> plate.clamped(tag);
                case SUPPORTED -> plate.supported(tag);
                case GUIDED, SYMMETRY -> plate.guided(tag);
                default -> plate.free(tag);
            };
        }
        List<Setting> parts = values.get().parts(1, 2);
        ScalarField first = parts.get(0).data();
        ScalarField second = parts.size() == 2 ? parts.get(1).data() : Formula.constant(0);
        return switch (condition.option()) {
            case CLAMPED -> plate.clamped(tag, first, second);
            case SUPPORTED -> plate.supported(tag, first, second);
            case GUIDED, SYMMETRY -> throw condition.refusal("a guided edge takes no values: name its tag alone.");
            default -> plate.free(tag, first, second);
        };
    }
}
