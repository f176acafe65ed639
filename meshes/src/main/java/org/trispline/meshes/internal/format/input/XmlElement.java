package org.trispline.meshes.internal.format.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.trispline.InputException;

/** An element of an XML file, with the line at which its start tag ends. */
public record XmlElement(
        Path file, int line, String name, Map<String, String> attributes, List<XmlElement> children, String text)
        implements FilePlace {
    @Override
    public InputException error(String message) {
        return new InputException(file + ", line " + line + ": " + message);
    }

    /** Empty if the element has none of that name. */
    public String attribute(String key) {
        return attributes.getOrDefault(key, "").strip();
    }

    /** An attribute that counts something. */
    public int count(String key, int otherwise) {
        if (!attributes.containsKey(key)) {
            return otherwise;
        }
        if (!attribute(key).matches("\\d{1,9}")) {
            throw error(key + "=\"" + attribute(key) + "\" is no usable count. Correct it, or export the file again.");
        }
        return Integer.parseInt(attribute(key));
    }

    public List<XmlElement> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    public XmlElement child(String childName) {
        return children(childName).stream()
                .findFirst()
                .orElseThrow(() -> error("<" + name + "> has no <" + childName + ">. Export the file again."));
    }

    /** The numbers that are the element's own text. They may be fractions. */
    public double[] numbers() {
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (Tokens words = words(); words.hasMore(); ) {
            numbers.add(words.realOrFraction("a number"));
        }
        return numbers.build().toArray();
    }

    /** The element's own text, with its lines numbered as in the file. */
    public Tokens words() {
        return new Tokens(file, text.getBytes(UTF_8), line);
    }
}
