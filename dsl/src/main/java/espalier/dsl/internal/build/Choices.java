package espalier.dsl.internal.build;

import espalier.netlist.internal.ir.Op;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** Builds the choice of one value among many by a selector. */
public final class Choices {
  /** A constant as wide as the selector, and the value that it chooses. */
  public record Case(Net label, Net value) {}

  private static final Comparator<Case> ASCENDING =
      (a, b) ->
          a.label.value().ult(b.label.value())
              ? -1
              : a.label.value().equals(b.label.value()) ? 0 : 1;

  private Choices() {}

  /** The value whose label equals the selector. The labels differ, and may come in any order. */
  public static Net among(Net selector, List<Case> cases, Net otherwise) {
    return build(selector, cases, otherwise, () -> chain(selector, cases, otherwise));
  }

  /**
   * The value at a position.
   *
   * @param inRange whether the position is below the number of values; if not, the result is zero
   */
  public static Net at(Net position, List<Net> values, Net inRange) {
    int labelled = inRange.isAllOnes() ? values.size() - 1 : values.size();
    List<Case> cases = new ArrayList<>(labelled);
    for (int i = 0; i < labelled; i++) {
      cases.add(new Case(Net.of(position.width(), i), values.get(i)));
    }
    Net zero = Net.zero(values.get(0).width());
    Net otherwise = inRange.isAllOnes() ? values.get(labelled) : zero;
    return build(position, cases, otherwise, () -> inRange.mux(tree(position, values), zero));
  }

  private static Net build(Net selector, List<Case> cases, Net otherwise, Supplier<Net> asMuxes) {
    ModuleBuilder module = selector.module();
    if (module == null || cases.isEmpty() || otherwise.width() == 0) {
      for (Case one : cases) {
        if (one.label.equals(selector)) {
          return one.value;
        }
      }
      return otherwise;
    }
    List<Case> sorted = new ArrayList<>(cases);
    sorted.sort(ASCENDING);
    Net[] operands = new Net[Op.FIRST_LABEL + 2 * sorted.size()];
    operands[Op.SELECTOR] = selector;
    operands[Op.DEFAULT] = otherwise;
    for (int i = 0; i < sorted.size(); i++) {
      operands[Op.FIRST_LABEL + 2 * i] = sorted.get(i).label;
      operands[Op.FIRST_LABEL + 2 * i + 1] = sorted.get(i).value;
    }
    if (module.expandedChoices == null) {
      return module.pure(Op.CHOICE, otherwise.width(), 0, operands);
    }
    int[] nodes = module.nodesOf(operands);
    int firstMux = module.graph().size();
    Net result = asMuxes.get();
    if (result.node() >= firstMux) {
      module.expandedChoices.put(result.node(), nodes);
    }
    return result;
  }

  private static Net chain(Net selector, List<Case> cases, Net otherwise) {
    Net chosen = otherwise;
    for (int i = cases.size() - 1; i >= 0; i--) {
      chosen = selector.eq(cases.get(i).label).mux(cases.get(i).value, chosen);
    }
    return chosen;
  }

  private static Net tree(Net position, List<Net> values) {
    List<Net> row = new ArrayList<>(values);
    for (int bit = 0, count = row.size(); count > 1; bit++, count = (count + 1) / 2) {
      Net select = position.bit(bit);
      for (int i = 0; i < count; i += 2) {
        row.set(i / 2, i + 1 < count ? select.mux(row.get(i + 1), row.get(i)) : row.get(i));
      }
    }
    return row.get(0);
  }
}
