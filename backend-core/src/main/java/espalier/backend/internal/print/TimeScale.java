package espalier.backend.internal.print;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The unit of time in a design's Verilog. Tools warn, or refuse, unless all modules state one or
 * none does. So there is one, unless the design's own black boxes all do without.
 */
public final class TimeScale {
  private static final List<String> UNITS = List.of("fs", "ps", "ns", "us", "ms", "s");
  private static final String USUAL = "1ns";

  // Units are powers of ten of a femtosecond.
  private static final int NONE = -1;
  private static final int NANOSECOND = 6;

  private final Pattern directive =
      Pattern.compile(
          "//[^\\n]*|/\\*.*?\\*/|(?:`timescale|\\btimeunit)\\s+1(0{0,2})\\s*([fpnum]?s)"
              + "|`include\\s+\"([^\"\\n]*)\"",
          Pattern.DOTALL);
  private final Set<Path> seen = new HashSet<>();
  private int coarsest = NONE;

  private TimeScale() {}

  /** Such as {@code 1ns}, and no finer than any black box's, whose delays a bench must outlast. */
  public static @Nullable String unitOf(Netlist top) {
    List<External> boxes = top.blackBoxes();
    if (boxes.isEmpty()) {
      return USUAL;
    }
    TimeScale scale = new TimeScale();
    for (External box : boxes) {
      for (Path source : box.sources()) {
        if (!source.toString().toLowerCase(Locale.ROOT).matches(".*\\.vhdl?")) {
          scale.scan(source, box.project().includeFolders());
        }
      }
    }
    if (scale.coarsest == NONE && !scale.seen.isEmpty()) {
      return null;
    }
    int unit = Math.max(NANOSECOND, scale.coarsest);
    return "1" + "0".repeat(unit % 3) + UNITS.get(unit / 3);
  }

  private void scan(Path file, List<Path> includeFolders) {
    try {
      if (!Files.isRegularFile(file) || !seen.add(file.toRealPath())) {
        return;
      }
      Matcher found = directive.matcher(Files.readString(file, ISO_8859_1));
      while (found.find()) {
        if (found.group(2) != null) {
          coarsest =
              Math.max(coarsest, 3 * UNITS.indexOf(found.group(2)) + found.group(1).length());
        } else if (found.group(3) != null) {
          scan(file.resolveSibling(found.group(3)), includeFolders);
          for (Path folder : includeFolders) {
            scan(folder.resolve(found.group(3)), includeFolders);
          }
        }
      }
    } catch (IOException | InvalidPathException e) {
      // The tool that needs the file reports it, and the HDL is right with any unit.
    }
  }
}
