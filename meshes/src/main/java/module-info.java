/**
 * Meshes from generators, outlines and files. Begin with {@link org.trispline.meshes.Meshes}. To draw a domain of your
 * own, see {@link org.trispline.meshes.outline.Outline}.
 */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"}) // JTS has no module descriptor.
module org.trispline.meshes {
    requires transitive org.locationtech.jts;
    requires transitive org.trispline.core;
    requires com.fasterxml.jackson.core;
    requires com.fasterxml.jackson.databind;
    requires java.xml;
    requires org.tukaani.xz;

    exports org.trispline.meshes;
    exports org.trispline.meshes.outline;
}
