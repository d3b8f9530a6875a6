package espalier.simtests.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** One Markdown file. */
record Page(Path file, Node document) {
  private static final Parser PARSER =
      Parser.builder()
          .extensions(List.of(TablesExtension.create()))
          .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
          .build();

  static Page read(Path file) {
    try {
      return new Page(file, PARSER.parse(Files.readString(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  <N extends Node> List<N> all(Class<N> kind) {
    return within(document, kind);
  }

  /** The nodes of one kind below a node, in reading order. */
  static <N extends Node> List<N> within(Node parent, Class<N> kind) {
    List<N> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (kind.isInstance(node)) {
        found.add(kind.cast(node));
      }
      found.addAll(within(node, kind));
    }
    return found;
  }

  /** The words below a node, without their markup. */
  static String text(Node parent) {
    StringBuilder words = new StringBuilder();
    for (Node node : within(parent, Node.class)) {
      if (node instanceof Text plain) {
        words.append(plain.getLiteral());
      } else if (node instanceof Code code) {
        words.append(code.getLiteral());
      }
    }
    return words.toString();
  }

  /** What may follow {@code #} in a link to this page, by GitHub's rule. */
  List<String> anchors() {
    return all(Heading.class).stream()
        .map(heading -> text(heading).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .toList();
  }

  /** A complaint that starts with the file and line of a node. */
  String fault(Node node, String cause) {
    Node located = node;
    while (located.getSourceSpans().isEmpty()) {
      located = located.getParent();
    }
    int line = located.getSourceSpans().get(0).getLineIndex() + 1;
    return file.getFileName() + ":" + line + ": " + cause;
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
