package espalier.toolkit.internal.generate;

import espalier.backend.internal.print.HdlFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The list of a design's files in one language, such as {@code fir.v.f}. It has no comment, so that
 * a shell can pass it to any tool.
 *
 * @param files the top module's is last; those of black boxes, with their options, may come first
 */
record CompileOrder(List<String> files) {
  static final String ENDING = ".f";

  private static final String LISTS_SOURCES = " also lists the sources of the black boxes.";

  String name() {
    return top() + ENDING;
  }

  String top() {
    return files.get(files.size() - 1);
  }

  HdlFile file() {
    return new HdlFile(name(), out -> out.write(String.join("\n", files) + "\n"), false);
  }

  /** The top module's file says so if its list names others' files, as the list itself cannot. */
  HdlFile vouchedForBy(HdlFile top) {
    String comment = top.name().endsWith(".vhd") ? "-- " : "// ";
    return new HdlFile(
        top.name(),
        out -> {
          top.content().writeTo(out);
          out.write("\n" + comment + name() + LISTS_SOURCES + "\n");
        });
  }

  /** Whether a list is one that Espalier wrote: it names nothing that Espalier did not. */
  boolean mayReplace(Path existing) throws IOException {
    List<String> lines = lines(existing);
    if (lines.isEmpty() || !lines.get(lines.size() - 1).equals(top())) {
      return false;
    }
    Path top = topOf(existing);
    if (Header.of(top).isPresent()
        && Files.readString(top, StandardCharsets.ISO_8859_1).strip().endsWith(LISTS_SOURCES)) {
      return true;
    }
    for (String line : lines) {
      if (!isPlainName(line)
          || (Files.exists(existing.resolveSibling(line))
              && Header.of(existing.resolveSibling(line)).isEmpty())) {
        return false;
      }
    }
    return true;
  }

  static List<String> lines(Path list) throws IOException {
    return Files.isRegularFile(list)
        ? new String(Files.readAllBytes(list), StandardCharsets.UTF_8).lines().toList()
        : List.of();
  }

  static Path topOf(Path list) {
    String name = String.valueOf(list.getFileName());
    return list.resolveSibling(name.substring(0, name.length() - ENDING.length()));
  }

  /** Whether a line could name a module's file. */
  static boolean isPlainName(String line) {
    return line.matches("\\w+\\.(v|sv|vhd)");
  }
}
