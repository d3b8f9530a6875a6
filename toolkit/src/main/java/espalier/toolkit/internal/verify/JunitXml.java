package espalier.toolkit.internal.verify;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes findings as the XML that CI servers read: a test case for each simulator. */
final class JunitXml {
  private JunitXml() {}

  static void write(Findings findings, Writer out) throws IOException {
    List<Outcome> outcomes = findings.outcomes();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", legal(findings.design()));
      xml.writeAttribute("tests", String.valueOf(outcomes.size()));
      xml.writeAttribute("failures", "" + outcomes.stream().filter(Outcome::fails).count());
      xml.writeAttribute("errors", "0");
      xml.writeAttribute("skipped", "" + outcomes.stream().filter(JunitXml::isSkipped).count());
      for (Outcome outcome : outcomes) {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", legal(findings.design()));
        xml.writeAttribute("name", outcome.name());
        if (outcome.fails() || isSkipped(outcome)) {
          xml.writeStartElement(outcome.fails() ? "failure" : "skipped");
          xml.writeAttribute("message", legal(outcome.headline()));
          xml.writeCharacters(legal(outcome.details()));
          xml.writeEndElement();
        }
        xml.writeEndElement();
      }
      xml.writeCharacters("\n  ");
      xml.writeStartElement("system-out");
      xml.writeCharacters(legal(findings.report()));
      xml.writeEndElement();
      xml.writeCharacters("\n");
      xml.writeEndElement();
      xml.flush();
      out.write('\n');
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private static boolean isSkipped(Outcome outcome) {
    return outcome.status() == Status.NOT_RUN && !outcome.fails();
  }

  /** Replaces the characters that XML cannot hold, even escaped. */
  private static String legal(String text) {
    StringBuilder kept = new StringBuilder();
    text.codePoints().map(c -> isLegal(c) ? c : '?').forEach(kept::appendCodePoint);
    return kept.toString();
  }

  private static boolean isLegal(int c) {
    return c < ' '
        ? c == '\n' || c == '\t'
        : Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
  }
}
