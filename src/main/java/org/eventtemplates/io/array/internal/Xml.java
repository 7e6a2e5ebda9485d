package org.eventtemplates.io.array.internal;

import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eventtemplates.io.Limits;

/** The elements of an XML text, one after another. No entity is expanded and no file fetched. */
public final class Xml {
  private final XMLStreamReader reader;
  private final Deque<String> open = new ArrayDeque<>();

  /** A walk over a text, which its owner closes. */
  public Xml(Reader text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newInstance();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    reader = factory.createXMLStreamReader(text);
  }

  /** Moves to the start of the next element; false at the end. */
  public boolean next() throws XMLStreamException {
    return nextWithin(0);
  }

  /** The same, but false at the end of the open element at this {@link #depth}. */
  public boolean nextWithin(int depth) throws XMLStreamException {
    while (open.size() >= depth && reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (open.size() >= Limits.NESTING) {
          throw new XMLStreamException("its elements are nested too deeply");
        }
        open.push(local(reader.getLocalName()));
        return true;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      }
    }
    return false;
  }

  /** The number of open elements, this one included. */
  public int depth() {
    return open.size();
  }

  /** The element's name without its prefix. */
  public String name() {
    return open.getFirst();
  }

  /** The names of the open elements from the root down, with a slash before each. */
  public String path() {
    StringBuilder path = new StringBuilder();
    open.descendingIterator().forEachRemaining(name -> path.append('/').append(name));
    return path.toString();
  }

  /** An attribute by its name without a prefix. */
  public String attribute(String name, String absent) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (local(reader.getAttributeLocalName(i)).equals(name)) {
        return reader.getAttributeValue(i);
      }
    }
    return absent;
  }

  /** The content of an element that holds only text. It moves to the element's end. */
  public String text() throws XMLStreamException {
    open.pop();
    return reader.getElementText();
  }

  private static String local(String name) {
    return name.substring(name.indexOf(':') + 1);
  }
}
