package org.mindose.cells;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Streams the elements of one part of a workbook. Names are matched without their namespaces. */
final class Xml {
    private static final int DEEPEST = 100;

    private final XMLStreamReader reader;
    private int depth;

    /** What to do at the start of an element. */
    interface Visitor {
        void visit(Xml element) throws XMLStreamException;
    }

    private Xml(XMLStreamReader reader) {
        this.reader = reader;
    }

    /** Visits every element of a part. */
    static void read(ZipFile zip, String part, Visitor visitor) throws IOException, XMLStreamException {
        ZipArchiveEntry entry = zip.getEntry(part);
        if (entry == null) {
            throw new IOException("the workbook lacks " + part);
        }
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(entry)) {
            new Xml(factory.createXMLStreamReader(in)).inside(visitor);
        }
    }

    String name() {
        return reader.getLocalName();
    }

    boolean is(String name) {
        return name().equals(name);
    }

    /** Returns an attribute of the element, or nothing. */
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    int number(String attribute, int otherwise) {
        String value = attribute(attribute);
        return value.isEmpty() ? otherwise : Integer.parseInt(value);
    }

    boolean isSet(String attribute) {
        String value = attribute(attribute);
        return value.equals("1") || value.equals("true");
    }

    /** Visits the elements inside this one, at any depth, but for those that the visitor itself reads. */
    void inside(Visitor visitor) throws XMLStreamException {
        int own = depth;
        while (depth >= own && reader.hasNext()) {
            if (next() == XMLStreamConstants.START_ELEMENT) {
                visitor.visit(this);
            }
        }
    }

    void skip() throws XMLStreamException {
        inside(element -> {});
    }

    /** Reads the element's text, and cuts it off once it is too long for a cell. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int own = depth;
        while (depth >= own) {
            int event = next();
            if (text.length() > Limits.CELL_LENGTH) {
                continue;
            }
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            } else if (event == XMLStreamConstants.START_ELEMENT && (is("s") || is("tab") || is("line-break"))) {
                text.append(' ');
            }
        }
        return text.toString();
    }

    private int next() throws XMLStreamException {
        int event = reader.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > DEEPEST) {
            throw new XMLStreamException("elements are nested too deeply");
        }
        return event;
    }
}
