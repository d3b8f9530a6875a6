package espalier.toolkit.internal.prove.claims;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Detail.Assertion.Kind;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.passes.Flat;
import espalier.support.internal.text.UserText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * An assertion, assumption or cover in one instance of a module.
 *
 * @param node in the flat graph
 * @param instance its path, which is empty for the top module
 */
public record Claim(int node, Detail.Assertion detail, Site site, String instance) {
  /** Of two that fail in one cycle, a simulation reports the first in this order. */
  static final Comparator<Claim> AS_SIMULATED =
      Comparator.comparing((Claim claim) -> claim.detail.fallingEdge()).thenComparing(Claim::node);

  /** The top module's first, and those of one module in the order in which they were made. */
  static List<Claim> allOf(Flat flat) {
    List<Claim> claims = new ArrayList<>();
    for (Flat.Scope scope : flat.scopes()) {
      Graph graph = scope.module().graph();
      for (int node = 0; node < graph.size(); node++) {
        if (graph.op(node) == Op.ASSERT) {
          Detail.Assertion detail = graph.detail(node, Detail.Assertion.class);
          claims.add(new Claim(scope.flatNode(node), detail, graph.site(node), path(scope)));
        }
      }
    }
    return claims;
  }

  /** Instances that have one name are told apart by a count, as in {@code lane#2}. */
  private static String path(Flat.Scope scope) {
    Flat.Scope parent = scope.parent();
    if (parent == null) {
      return "";
    }
    Graph graph = parent.module().graph();
    String name = name(graph, scope.instance());
    int count = 1;
    for (int node = 0; node < scope.instance(); node++) {
      count += graph.op(node) == Op.INSTANCE && name(graph, node).equals(name) ? 1 : 0;
    }
    return (parent.parent() == null ? "" : path(parent) + ".")
        + name
        + (count == 1 ? "" : "#" + count);
  }

  private static String name(Graph graph, int instance) {
    return Objects.requireNonNullElse(
        graph.labels().name(instance), graph.detail(instance, Definition.class).name());
  }

  /** Whether it limits the inputs of the proof. An inner module's assumption must be proved. */
  boolean isAssumed() {
    return detail.kind() == Kind.ASSUME && instance.isEmpty();
  }

  boolean isCover() {
    return detail.kind() == Kind.COVER;
  }

  boolean mustHold() {
    return !isAssumed() && !isCover();
  }

  @Override
  public String toString() {
    String what = detail.kind() == Kind.ASSUME ? ", an assumption of " : ", in ";
    return site
        + (instance.isEmpty() ? "" : what + instance)
        + ": "
        + UserText.visible(detail.message());
  }
}
