/**
 * The Powell–Sabin elements {@code ps1}, {@code ps2} and so on. Begin with {@link org.trispline.ps.PowellSabin}.
 *
 * @provides org.trispline.space.ElementFamily
 */
module org.trispline.ps {
    requires transitive org.trispline.core;

    exports org.trispline.ps;

    // The core reads the stored quadrature rules.
    opens org.trispline.ps to
            org.trispline.core;

    provides org.trispline.space.ElementFamily with
            org.trispline.ps.PowellSabinFamily;
}
