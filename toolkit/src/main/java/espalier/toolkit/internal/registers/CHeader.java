package espalier.toolkit.internal.registers;

import espalier.library.internal.registers.Layout;
import espalier.library.internal.registers.Layout.Entry;
import espalier.library.internal.registers.Layout.Field;
import espalier.library.internal.registers.Names;
import espalier.library.internal.registers.Region;
import espalier.netlist.EspalierException;
import espalier.support.internal.text.UserText;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A module's register maps as macros for C and C++. */
final class CHeader {
  private static final int COLUMNS = 90;

  private final StringBuilder text = new StringBuilder();
  private final Set<String> macros = new HashSet<>();

  private CHeader() {}

  static String of(String module, List<String> mark, List<Region> regions, List<Layout> maps) {
    CHeader header = new CHeader();
    mark.forEach(header::comment);
    String guard = Names.macro(module, "REGISTERS_H");
    header.text.append("\n#ifndef ").append(guard).append("\n#define ").append(guard).append('\n');
    for (Region region : regions) {
      header.text.append('\n');
      header.define(
          Names.macro(module, region.name(), "BASE"),
          hex(region.base(), region.base().bitLength()));
      header.define(
          Names.macro(module, region.name(), "SIZE"),
          hex(region.bytes(), region.bytes().bitLength()));
    }
    for (Layout map : maps) {
      String prefix = Names.macro(module, maps.size() > 1 ? map.bus() : "");
      header.text.append('\n');
      header.comment(
          map.protocol() + ", in words of " + map.dataBits() + " bits. Offsets count bytes.");
      header.comment("A field's mask is shifted into place, and its reset value is not.");
      map.words().forEach(word -> header.add(prefix, word, map.dataBits()));
    }
    return header.text.append("\n#endif\n").toString();
  }

  private void add(String prefix, Entry word, int dataBits) {
    BigInteger offset = BigInteger.valueOf(word.offset());
    if (!word.description().isEmpty() || !word.name().isEmpty()) {
      text.append('\n');
    }
    if (!word.description().isEmpty()) {
      UserText.commentLines(word.description(), COLUMNS).forEach(this::comment);
    }
    if (!word.name().isEmpty()) {
      define(Names.macro(prefix, word.name(), "OFFSET"), hex(offset, offset.bitLength()));
    }
    for (Field field : word.fields()) {
      String stem = Names.macro(prefix, word.name(), field.name());
      if (word.name().isEmpty()
          && (word.description().isEmpty() || !field.equals(word.fields().get(0)))) {
        text.append('\n');
      }
      comment(field.name() + ": " + field.access().text());
      if (word.name().isEmpty()) {
        define(stem + "_OFFSET", hex(offset, offset.bitLength()));
      }
      define(stem + "_SHIFT", String.valueOf(field.low()));
      define(stem + "_WIDTH", String.valueOf(field.width()));
      define(stem + "_MASK", hex(field.mask(), dataBits));
      BigInteger reset = field.reset();
      if (reset != null) {
        define(stem + "_RESET", hex(reset, dataBits));
      }
      // The word VALUE keeps a member such as RESET or SHIFT apart from the macros above.
      for (int value = 0; value < field.members().size(); value++) {
        define(
            Names.macro(stem, "VALUE", field.members().get(value)),
            hex(BigInteger.valueOf(value), dataBits));
      }
    }
  }

  /** As wide as the word at least, so that inverting a mask keeps the word's other bits. */
  private static String hex(BigInteger value, int bits) {
    return "0x" + value.toString(16) + (bits > Integer.SIZE ? "ull" : "u");
  }

  private void define(String macro, String value) {
    if (!macros.add(macro)) {
      throw new EspalierException(
          "the header would define " + macro + " twice; rename a bus, a field or an enum's member");
    }
    text.append("#define ").append(macro).append(' ').append(value).append('\n');
  }

  private void comment(String line) {
    // Two question marks could begin a trigraph.
    String harmless = line.replaceAll("(?<=\\*)(?=/)|(?<=/)(?=\\*)|(?<=\\?)(?=\\?)", " ");
    text.append("/* ").append(harmless).append(" */\n");
  }
}
