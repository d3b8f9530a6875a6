package espalier.bench.generation;

import espalier.bench.Measured;
import espalier.dsl.Design;
import espalier.examples.Fir;
import espalier.examples.Popcount;
import espalier.examples.PrefixSum;
import espalier.examples.Sorter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One circuit, as each generator is asked for it. */
enum Workload {
  FIR_64("fir", "taps", 64, "Fir64.hs"),
  POPCOUNT_256("popcount", "width", 256, "Pop256.hs"),
  POPCOUNT_1024("popcount", "width", 1024, "Pop1024.hs"),
  PREFIX_SUM_1024("prefix-sum", "length", 1024, null),
  SORTER_64("sorter", "length", 64, null),
  POPCOUNT_65536("popcount", "width", 65_536, null),
  /** From source: each generator first compiles the design. */
  EDITED_FIR_64("fir", "taps", 64, null),
  /** From source too, and no example. */
  HISTOGRAM_256("histogram", "bins", 256, null);

  final String name;
  final int size;
  final @Nullable String clashSource;
  private final String parameter;

  Workload(String name, String parameter, int size, @Nullable String clashSource) {
    this.name = name;
    this.parameter = parameter;
    this.size = size;
    this.clashSource = clashSource;
  }

  Design design() {
    return switch (name) {
      case "fir" -> new Fir(size);
      case "popcount" -> new Popcount(size);
      case "prefix-sum" -> new PrefixSum(size, 32);
      case "histogram" -> new Histogram(size);
      default -> new Sorter(size, 16);
    };
  }

  List<String> espalierArguments() {
    String module = this == HISTOGRAM_256 ? "bench" : "examples";
    String file = design().getClass().getName().replace('.', '/') + ".java";
    String source = Measured.root().resolve(module + "/src/main/java/" + file).toString();
    return List.of(isFromSource() ? source : name, "-p", parameter + "=" + size);
  }

  private boolean isFromSource() {
    return this == EDITED_FIR_64 || this == HISTOGRAM_256;
  }

  List<String> chiselArguments() {
    String count = Integer.toString(size);
    return isFromSource() ? List.of("--compile", name, count) : List.of(name, count);
  }

  /** Icarus takes too long to compile the largest, whose source the smaller sizes check. */
  boolean isCompared() {
    return this != POPCOUNT_65536;
  }

  String title() {
    String note = isFromSource() ? ", from source" : isCompared() ? "" : ", not compared";
    return name + " " + size + note;
  }
}
