/**
 * The Clough–Tocher elements {@code ct1}, {@code ct2} and so on. Begin with {@link org.trispline.ct.CloughTocher}.
 * The {@link org.trispline.ct.Lagrange} elements, on that split or on none, are here too.
 *
 * @provides org.trispline.space.ElementFamily
 */
module org.trispline.ct {
    requires transitive org.trispline.core;

    exports org.trispline.ct;

    // The core reads the stored quadrature rules.
    opens org.trispline.ct to
            org.trispline.core;

    provides org.trispline.space.ElementFamily with
            org.trispline.ct.CloughTocherFamily,
            org.trispline.ct.Lagrange.OnTriangle,
            org.trispline.ct.Lagrange.OnSplit;
}
