package org.trispline.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trispline.engine.support.Lists;
import org.trispline.mesh.internal.group.Groups;

/**
 * What a mesh's source leaves open. Such a mesh can be described, refined and drawn, but no problem is solved on it
 * before the caller has chosen.
 *
 * @param gap one that may be meant to be closed
 * @param others each with the remedy for the reading that was not taken
 * @param links the sides that the source calls periodic. A problem settles each by joining it or giving it a condition
 * @param asIs whether the caller has chosen the domain as it stands
 */
public record Ambiguities(Optional<Gap> gap, List<String> others, List<Link> links, boolean asIs) {
    /** The remedy for the reading that was taken. */
    public static final String AS_IS = " To take the domain as it is, add --as-is (Mesh.asIs in Java).";

    static final Ambiguities NONE = new Ambiguities(Optional.empty(), List.of(), List.of(), false);
    static final Ambiguities SETTLED = new Ambiguities(Optional.empty(), List.of(), List.of(), true);

    /** Two tags that may be meant as a {@link Seam}. */
    public record Link(String fromTag, String toTag) {}

    public Ambiguities {
        others = List.copyOf(others);
        links = List.copyOf(links);
    }

    /** Those that stand in the way of any problem, each with both remedies. */
    public List<String> messages() {
        return Stream.concat(gap.stream().map(Gap::question), others.stream())
                .map(question -> question + AS_IS)
                .toList();
    }

    Ambiguities with(Gap found) {
        return new Ambiguities(Optional.of(found), others, links, asIs);
    }

    Ambiguities with(String question) {
        return new Ambiguities(gap, Lists.longer(others, question), links, asIs);
    }

    Ambiguities with(Link link) {
        return new Ambiguities(gap, others, Lists.longer(links, link), asIs);
    }

    Ambiguities withoutGaps() {
        return new Ambiguities(Optional.empty(), others, links, asIs);
    }

    /** Marks two sets of edges as a link. One that is no tag yet becomes one. */
    static Mesh linked(Mesh mesh, int[] edges, int[] images) {
        String name = "link" + (mesh.ambiguities().links.size() + 1);
        String from = tagOf(mesh, edges).orElse(name + "a");
        String to = tagOf(mesh, images).orElse(name + "b");
        Groups tags = mesh.meshLabels.tags();
        tags = tagOf(mesh, edges).isPresent() ? tags : tags.with(from, edges, Groups.Splits.NONE, null);
        tags = tagOf(mesh, images).isPresent() ? tags : tags.with(to, images, Groups.Splits.NONE, null);
        return mesh.with(mesh.meshLabels
                .withTags(tags)
                .withAmbiguities(mesh.ambiguities().with(new Link(from, to))));
    }

    private static Optional<String> tagOf(Mesh mesh, int[] edges) {
        int[] sorted = Arrays.stream(edges).sorted().toArray();
        return mesh.tagNames().stream()
                .filter(tag -> Arrays.equals(mesh.edges(tag), sorted))
                .findFirst();
    }
}
