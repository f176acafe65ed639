package org.trispline.meshes.internal.format.input;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.trispline.InputException;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Reads XML into elements. It opens nothing that a file refers to: no document type and no external entity. */
public final class XmlParser extends DefaultHandler {
    private static final int MAX_DEPTH = 200;
    private static final int MOST_ELEMENTS = 200_000;

    /** Each release of Java has its own limits, so all are set here. Zero means none. */
    private static final Map<String, Integer> LIMITS = Map.of(
            "entityExpansionLimit", 100_000,
            "totalEntitySizeLimit", 10_000_000,
            "entityReplacementLimit", 0,
            "maxGeneralEntitySizeLimit", 0,
            "maxParameterEntitySizeLimit", 1_000_000,
            "maxElementDepth", 0,
            "elementAttributeLimit", 1000,
            "maxXMLNameLimit", 1000);

    private static final Pattern DECLARATION = Pattern.compile("<\\?xml\\s[^>]*+>");
    private static final Pattern ENCODING = Pattern.compile("<\\?xml\\s[^>]*?encoding\\s*+=\\s*+[\"']([\\w.-]++)");

    private record Open(int line, Map<String, String> attributes, List<XmlElement> children, StringBuilder text) {}

    private final Path file;
    private final Deque<Open> open = new ArrayDeque<>();
    private final List<XmlElement> roots = new ArrayList<>();
    private Locator locator = new LocatorImpl();
    private int elements;

    private XmlParser(Path file) {
        this.file = file;
    }

    public static XmlElement read(Tokens in) {
        return read(in, in.content.size(), "");
    }

    /** Reads the first {@code length} bytes of a file, followed by {@code ending}. */
    public static XmlElement read(Tokens in, int length, String ending) {
        Matcher encoding = ENCODING.matcher(in.content.head());
        if (encoding.find() && !in.content.declareEncoding(encoding.group(1))) {
            throw in.error("the encoding '" + encoding.group(1) + "' is unknown. Save the file as UTF-8.");
        }
        // The text is decoded already, and editors put blank lines before the declaration, where XML allows none.
        String text = DECLARATION.matcher(in.text(length) + ending).replaceFirst("");
        XmlParser handler = new XmlParser(in.file);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            SAXParser parser = factory.newSAXParser();
            for (Map.Entry<String, Integer> limit : LIMITS.entrySet()) {
                parser.setProperty("jdk.xml." + limit.getKey(), limit.getValue().toString());
            }
            parser.parse(new InputSource(new StringReader(text)), handler);
        } catch (SAXException | IOException fault) {
            if (String.valueOf(fault.getMessage()).startsWith("JAXP0001")) {
                throw new InputException(
                        in.file + " is past a limit for XML: 100,000 uses of entities, 10 MB of their text,"
                                + " or 1,000 attributes or letters in a name. Export it as a plain file.",
                        fault);
            }
            String place = fault instanceof SAXParseException at && at.getLineNumber() > 0
                    ? ", line " + at.getLineNumber()
                    : "";
            throw new InputException(
                    in.file + place + ": this is not valid XML, or it is cut short ("
                            + String.valueOf(fault.getMessage()).replaceFirst("\\.$", "")
                            + "). Correct it, or export it again.",
                    fault);
        } catch (ParserConfigurationException unsupported) {
            throw new IllegalStateException(unsupported);
        }
        return handler.roots.get(0);
    }

    @Override
    public void setDocumentLocator(Locator given) {
        locator = given;
    }

    @Override
    public void startElement(String namespace, String local, String name, Attributes listed) {
        if (open.size() == MAX_DEPTH) {
            throw refusal("elements nest more than " + MAX_DEPTH + " deep. Flatten the groups.");
        }
        if (++elements > MOST_ELEMENTS) {
            throw refusal("the file has more than 200,000 elements. Keep only what the domain needs.");
        }
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < listed.getLength(); i++) {
            attributes.put(listed.getQName(i), listed.getValue(i));
        }
        open.push(new Open(locator.getLineNumber(), Map.copyOf(attributes), new ArrayList<>(), new StringBuilder()));
    }

    @Override
    public void characters(char[] text, int start, int length) {
        open.element().text().append(text, start, length);
    }

    @Override
    public void endElement(String namespace, String local, String name) {
        Open done = open.pop();
        (open.isEmpty() ? roots : open.element().children())
                .add(new XmlElement(
                        file,
                        done.line(),
                        name,
                        done.attributes(),
                        done.children(),
                        done.text().toString()));
    }

    @Override
    public void processingInstruction(String target, String data) {
        if (target.equals("xml-stylesheet") && !data.contains("xsl")) {
            throw refusal("a style sheet in another file is not read. Put its rules in a <style>.");
        }
    }

    @Override
    public void skippedEntity(String name) {
        throw refusal("the external entity '" + name + "' is not read. Put its content in the file.");
    }

    private InputException refusal(String message) {
        return new InputException(file + ", line " + locator.getLineNumber() + ": " + message);
    }
}
