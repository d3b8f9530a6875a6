package espalier.usage;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import espalier.dsl.Design;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Strength;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Helpers for tests that use the DSL from outside its package, as users do. */
final class Designs {
  static final Type<Unsigned> BYTE = Unsigned.type(8);

  private Designs() {}

  static Netlist elaborate(Design design) {
    return Dsl.get().elaborate(design);
  }

  /**
   * The design's error, with each of the caller's lines as an offset from this call: {@code @3}.
   */
  static String errorOf(Design design) {
    StackTraceElement caller = new Throwable().getStackTrace()[1];
    EspalierException error =
        catchThrowableOfType(EspalierException.class, () -> elaborate(design));
    if (error == null) {
      throw new AssertionError("the design was accepted");
    }
    return Pattern.compile(Pattern.quote(caller.getFileName()) + ":(\\d+)")
        .matcher(error.getMessage())
        .replaceAll(line -> "@" + (Integer.parseInt(line.group(1)) - caller.getLineNumber()));
  }

  static long count(Netlist netlist, Op op) {
    Graph graph = netlist.graph();
    return IntStream.range(0, graph.size()).filter(node -> graph.op(node) == op).count();
  }

  /** Such as {@code ADD sum}, for each node that has a name of its own. */
  static List<String> names(Design design) {
    return names(elaborate(design));
  }

  static List<String> names(Netlist module) {
    Graph graph = module.graph();
    return IntStream.range(0, graph.size())
        .filter(node -> graph.labels().strength(node).compareTo(Strength.VARIABLE) >= 0)
        .mapToObj(node -> graph.op(node) + " " + graph.labels().name(node))
        .toList();
  }

  static List<String> portNames(Design design) {
    return elaborate(design).ports().stream().map(Port::name).toList();
  }
}
