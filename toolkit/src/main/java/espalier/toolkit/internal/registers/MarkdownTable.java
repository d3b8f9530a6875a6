package espalier.toolkit.internal.registers;

import espalier.library.internal.registers.Layout;
import espalier.library.internal.registers.Layout.Entry;
import espalier.library.internal.registers.Layout.Field;
import espalier.library.internal.registers.Region;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A module's register maps as tables, with a row for each field. */
final class MarkdownTable {
  private MarkdownTable() {}

  static String of(String module, List<String> mark, List<Region> regions, List<Layout> maps) {
    StringBuilder text = new StringBuilder();
    mark.forEach(
        line -> text.append("<!-- ").append(line.replaceAll("(?<=-)(?=-)", " ")).append(" -->\n"));
    text.append("\n# The map of `").append(module).append("`\n");
    if (!regions.isEmpty()) {
      text.append("\n| First address | Last address | Subordinate |\n| --- | --- | --- |\n");
    }
    for (Region region : regions) {
      BigInteger last = region.base().add(region.bytes()).subtract(BigInteger.ONE);
      text.append(String.format("| 0x%x | 0x%x | `%s` |\n", region.base(), last, region.name()));
    }
    for (Layout map : maps) {
      text.append("\nOn ")
          .append(map.protocol())
          .append(map.bus().isEmpty() ? "" : " `" + map.bus() + "`")
          .append(", in words of ")
          .append(map.dataBits())
          .append(" bits. Any other offset gives an error.\n\n");
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of("Offset", "Bits", "Field", "Access", "Reset", "Description"));
      rows.add(Collections.nCopies(6, "---"));
      map.words().forEach(word -> addRows(word, rows));
      boolean described = rows.stream().skip(2).anyMatch(row -> !row.get(5).isEmpty());
      for (List<String> row : rows) {
        text.append("| ")
            .append(String.join(" | ", row.subList(0, described ? 6 : 5)))
            .append(" |\n");
      }
    }
    return text.toString();
  }

  private static void addRows(Entry word, List<List<String>> rows) {
    String offset = "0x" + Long.toHexString(word.offset());
    String description = plain(word.description());
    if (word.fields().isEmpty()) {
      rows.add(
          List.of(
              offset,
              "",
              word.name().isEmpty() ? "" : "`" + word.name() + "`",
              "",
              "",
              description));
    }
    for (Field field : word.fields()) {
      BigInteger reset = field.reset();
      rows.add(
          List.of(
              offset,
              field.width() == 1 ? String.valueOf(field.low()) : field.high() + ":" + field.low(),
              "`" + (word.name().isEmpty() ? "" : word.name() + ".") + field.name() + "`",
              field.access().text(),
              reset == null ? "" : "0x" + reset.toString(16),
              (description + " " + members(field)).strip()));
      description = "";
    }
  }

  private static String members(Field field) {
    return IntStream.range(0, field.members().size())
        .mapToObj(value -> value + " = `" + field.members().get(value) + "`")
        .collect(Collectors.joining(", "));
  }

  /** The user's text in one cell, with no markup. */
  private static String plain(String text) {
    return text.replaceAll("[\\p{Cntrl}\\s]+", " ")
        .strip()
        .replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
  }
}
