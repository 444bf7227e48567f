package qmesh.network.read.markup;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import qmesh.input.Limits;
import qmesh.input.TextFile;
import qmesh.input.TextValues;

/**
 * An XML file, element by element, without namespaces or validation. The parser never sees the prolog, so no DTD is
 * fetched and no entity is defined.
 */
final class XmlElements {
    /**
     * Newer JDKs count every "&amp;" against these limits. Without a DTD nothing can expand, and depth is checked here.
     */
    private static final List<String> LIFTED_LIMITS =
            List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit", "jdk.xml.maxElementDepth");

    private final TextFile file;
    private final XMLStreamReader xml;
    private final long prologLines;
    private int depth;

    private XmlElements(TextFile file, BufferedReader reader) throws IOException {
        this.file = file;
        prologLines = skipProlog(reader);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        LIFTED_LIMITS.forEach(limit -> factory.setProperty(limit, "0"));
        try {
            xml = factory.createXMLStreamReader(reader);
        } catch (XMLStreamException e) {
            throw file.error("the file is not XML");
        }
    }

    /** Calls {@code onRoot} at the start of the root element, which must have this name. */
    static void read(TextFile file, String root, Consumer<XmlElements> onRoot) {
        try (BufferedReader reader = file.open()) {
            XmlElements elements = new XmlElements(file, reader);
            elements.nextChild();
            if (!elements.name().equals(root)) {
                throw file.error(
                        elements.line(),
                        "the root element is " + TextValues.quote(elements.name()) + ", not " + root
                                + "; of XML only GraphML and GEXF are read");
            }
            onRoot.accept(elements);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Moves to the next element inside the present one and returns true, or to the present one's end. */
    boolean nextChild() {
        int event;
        do {
            event = next();
        } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT);
        return event == XMLStreamConstants.START_ELEMENT;
    }

    /** Reads to the end of the present element, and returns its own text. {@code onChild} must read each child. */
    String text(Runnable onChild) {
        StringBuilder text = new StringBuilder();
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                onChild.run();
            } else if (event != XMLStreamConstants.COMMENT && xml.hasText() && text.length() < Limits.LINE_LENGTH) {
                text.append(xml.getText());
            }
        }
        return text.toString();
    }

    void skip() {
        while (nextChild()) {
            skip();
        }
    }

    /** The present element's name, without any prefix. */
    String name() {
        return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
    }

    Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.putIfAbsent(
                    xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
        }
        return attributes;
    }

    long line() {
        return prologLines + xml.getLocation().getLineNumber();
    }

    private int next() {
        try {
            int event = xml.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (depth > Limits.NESTING) {
                Limits.checkNesting(depth, file.place(line()));
            }
            return event;
        } catch (XMLStreamException e) {
            String cause = String.valueOf(e.getMessage())
                    .replaceFirst("(?s).*?Message: ", "")
                    .replaceAll("\\s+", " ");
            long line = prologLines
                    + (e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()));
            throw file.error(line, "not well-formed XML: " + cause.substring(0, Math.min(cause.length(), 200)));
        }
    }

    /** Moves to the root element's "<", and returns the number of line ends before it. */
    private long skipProlog(BufferedReader reader) throws IOException {
        long lines = 0;
        int open = 0;
        int quote = 0;
        boolean comment = false;
        int recent = 0;
        while (true) {
            reader.mark(2);
            int c = reader.read();
            if (c < 0) {
                throw file.error("the file has no XML element");
            }
            if (c == '<' && open == 0) {
                boolean root = Character.isLetter(reader.read());
                reader.reset();
                if (root) {
                    return lines;
                }
                c = reader.read();
            }
            lines += c == '\r' || c == '\n' && (recent & 0xff) != '\r' ? 1 : 0;
            // This keeps the last four characters, a byte each.
            recent = recent << 8 | Math.min(c, 0xff);
            if (comment) {
                comment = (recent & 0xffffff) != ('-' << 16 | '-' << 8 | '>');
                open -= comment ? 0 : 1;
            } else if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (open > 0 && (c == '"' || c == '\'')) {
                quote = c;
            } else {
                comment = recent == ('<' << 24 | '!' << 16 | '-' << 8 | '-');
                open += c == '<' ? 1 : c == '>' && open > 0 ? -1 : 0;
            }
        }
    }
}
