package espalier.report.internal;

import static espalier.report.internal.Counts.count;
import static espalier.report.internal.Counts.number;

import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.text.UserText;
import java.util.ArrayList;
import java.util.List;

/** The report as tables for a terminal. */
public final class TextReport {
  private static final int SHOWN_STEPS = 60;

  private final StringBuilder text = new StringBuilder();

  private TextReport() {}

  public static String of(Analysis analysis) {
    TextReport report = new TextReport();
    report.summary(analysis);
    report.modules(analysis);
    report.path(analysis.path());
    return report.text.toString();
  }

  private void summary(Analysis analysis) {
    ModuleFigures top = analysis.top();
    Size size = top.total();
    text.append(UserText.visible(top.module().description())).append("\n\n");
    List<List<String>> rows = new ArrayList<>();
    String estimate =
        String.join(
            ", ",
            count(size.gates(), "gate"),
            "depth " + number(top.totalDepth()),
            count(size.registerBits(), "register bit"),
            count(size.memoryBits(), "memory bit"));
    rows.add(List.of("Estimate:", estimate));
    Synthesis synthesis = analysis.synthesis();
    if (synthesis != null) {
      rows.add(List.of(synthesis.tool() + ":", synthesis.summary()));
    }
    if (!analysis.uncountedBoxes().isEmpty()) {
      rows.add(List.of("Black boxes:", Counts.list(analysis.uncountedBoxes()) + " (not counted)"));
    }
    table("ll", rows);
    analysis
        .whyNotOpened()
        .lines()
        .forEach(line -> text.append(UserText.visible(line)).append('\n'));
  }

  private void modules(Analysis analysis) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("module", "copies", "gates", "depth", "register bits", "memory bits", "operators"));
    for (ModuleFigures module : analysis.modules()) {
      rows.add(
          row(module.name(), number(analysis.copies(module)), module.own(), module.ownDepth()));
      if (module.children().keySet().stream().anyMatch(Netlist.class::isInstance)) {
        rows.add(row("  with submodules", "", module.total(), module.totalDepth()));
      }
    }
    text.append('\n');
    table("lrrrrrl", rows);
  }

  private static List<String> row(String name, String copies, Size size, long depth) {
    return List.of(
        name,
        copies,
        number(size.gates()),
        number(depth),
        number(size.registerBits()),
        number(size.memoryBits()),
        Counts.list(size.operators()));
  }

  private void path(List<Step> path) {
    if (path.isEmpty()) {
      text.append("\nThere is no critical path, as no signal changes.\n");
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("critical path", "delay", "depth", "through", "to"));
    int hidden = path.size() - SHOWN_STEPS;
    for (int i = 0; i < path.size(); i++) {
      if (i == SHOWN_STEPS / 2 && hidden > 1) {
        rows.add(List.of("...", "", "", number(hidden) + " more steps", "(all are in the JSON)"));
        i += hidden;
      }
      Step step = path.get(i);
      rows.add(
          List.of(
              step.site().toString(),
              step.delay() == 0 ? "" : "+" + number(step.delay()),
              number(step.arrival()),
              Counts.list(step.operators()),
              step.instance() + (step.signal() == null ? "" : "." + step.signal())));
    }
    text.append('\n');
    table("lrrll", rows);
  }

  /** Each letter of the alignment puts a column to the left or to the right. */
  private void table(String alignment, List<List<String>> rows) {
    int[] widths = new int[alignment.length()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], UserText.visible(row.get(i)).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = UserText.visible(row.get(i));
        String padding = " ".repeat(widths[i] - cell.length());
        line.append(alignment.charAt(i) == 'l' ? cell + padding : padding + cell).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
  }
}
