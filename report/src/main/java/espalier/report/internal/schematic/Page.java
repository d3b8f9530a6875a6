package espalier.report.internal.schematic;

import static espalier.report.internal.Counts.number;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.passes.Flat;
import espalier.report.internal.Analysis;
import espalier.report.internal.Counts;
import espalier.report.internal.ModuleFigures;
import espalier.report.internal.Size;
import espalier.report.internal.Step;
import espalier.report.internal.Synthesis;
import espalier.report.internal.Timing;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The report as one HTML file. Each module is drawn once, in a template; the script shows the one
 * that the address names. An address lists instances from the top down, as {@code name=sheet}.
 */
public final class Page {
  private static final int SHOWN_STEPS = 400;
  private static final int SHOWN_LINES = 12;

  private final Analysis analysis;
  private final Map<Netlist, Sheet> sheets;
  private final Markup out = new Markup();

  private Page(Analysis analysis) {
    this.analysis = analysis;
    this.sheets = Sheet.all(analysis);
  }

  public static void write(Analysis analysis, Writer file) throws IOException {
    file.write(new Page(analysis).whole());
  }

  private String whole() {
    out.raw(
        """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        """);
    out.element("title", analysis.top().name() + ": Espalier report");
    out.raw("\n<style>\n")
        .resource("schematic.css")
        .resource("page.css")
        .raw("</style></head><body>\n");
    header();
    out.resource("canvas.html").raw("<aside>\n");
    path();
    out.raw("<section id=\"module\"></section></aside>\n");
    sheets.values().forEach(this::sheet);
    marks();
    return out.raw("<script>\n").resource("page.js").raw("</script></body></html>\n").toString();
  }

  private void header() {
    ModuleFigures top = analysis.top();
    out.open("header").open("div").element("h1", top.name());
    out.element("p", top.module().description(), "id", "design").close("div").open("dl");
    figure("gates, estimated", top.total().gates());
    figure("depth, estimated", top.totalDepth());
    figure("register bits", top.total().registerBits());
    figure("memory bits", top.total().memoryBits());
    Synthesis synthesis = analysis.synthesis();
    if (synthesis != null) {
      out.close("dl").open("dl");
      figure("gates, " + synthesis.tool(), synthesis.gates());
      figure("depth", synthesis.depth());
      figure("flip-flops", synthesis.flipFlops());
    }
    out.close("dl").close("header").raw("\n");
  }

  private void figure(String name, long value) {
    out.open("div").element("dt", name).element("dd", number(value)).close("div");
  }

  private void path() {
    List<Step> path = analysis.path();
    out.open("section", "id", "path").element("h2", "Critical path");
    if (path.isEmpty()) {
      out.element("p", "There is none, as no signal changes.");
    }
    int hidden = path.size() - SHOWN_STEPS;
    for (int i = 0; i < path.size(); i++) {
      if (i == SHOWN_STEPS / 2 && hidden > 1) {
        out.element("p", number(hidden) + " more steps, which are all in the JSON report");
        i += hidden;
      }
      Step step = path.get(i);
      Diagram diagram = sheetOf(step.last().scope().module()).diagram();
      Cell cell = diagram == null ? null : diagram.cellOf[step.last().node()];
      out.open(
          "button",
          "class",
          "row",
          "data-at",
          "#" + address(step.last().scope()),
          "data-focus",
          cell == null ? "" : cell.id,
          "data-line",
          step.site());
      String inside = step.instance().substring(analysis.top().name().length());
      String place = inside + (step.signal() == null ? "" : "." + step.signal());
      String detail =
          Counts.list(step.operators()) + (place.isEmpty() ? "" : " → " + place.substring(1));
      row(step.site().toString(), number(step.arrival()), detail);
      bar(step.arrival() - step.delay(), step.delay(), analysis.top().totalDepth());
      out.close("button").raw("\n");
    }
    out.close("section");
  }

  private void row(String title, String figure, String detail) {
    out.element("code", title).element("b", figure).element("small", detail);
  }

  private void bar(long start, long length, long whole) {
    if (length > 0) {
      long left = (long) (100.0 * start / whole);
      long width = Math.max(1, (long) (100.0 * length / whole));
      out.element("i", "", "style", "margin-left:" + left + "%;width:" + width + "%");
    }
  }

  private void sheet(Sheet sheet) {
    ModuleFigures figures = sheet.figures();
    Diagram diagram = sheet.diagram();
    out.open(
        "template",
        "id",
        "sheet-" + sheet.id(),
        "data-name",
        figures.name(),
        "data-note",
        note(sheet));
    out.open("svg")
        .open(
            "g",
            "data-width",
            diagram == null ? 0 : diagram.width,
            "data-height",
            diagram == null ? 0 : diagram.height)
        .raw("\n");
    if (diagram != null) {
      Svg.interactive(diagram, out, instance -> address(figures.module(), instance));
    }
    out.close("g").close("svg").open("div").element("h2", "Module " + figures.name());
    out.element("p", figures.module().description());
    table(figures);
    submodules(sheet);
    heaviestLines(figures);
    out.close("div").close("template").raw("\n");
  }

  private static String note(Sheet sheet) {
    if (sheet.diagram() == null) {
      return "There is too much here to draw. The panel lists this module's submodules and its largest lines.";
    }
    return sheet.summarised()
        ? "Too large to draw in full ("
            + Counts.count(sheet.figures().hardware().cardinality(), "node")
            + "), so each block is all that one Java line made."
        : "";
  }

  private void table(ModuleFigures figures) {
    Size own = figures.own();
    Size total = figures.total();
    out.raw("<table><tr><td></td><th>own</th><th>with submodules</th></tr>");
    tableRow("gates", own.gates(), total.gates());
    tableRow("depth", figures.ownDepth(), figures.totalDepth());
    tableRow("register bits", own.registerBits(), total.registerBits());
    tableRow("memory bits", own.memoryBits(), total.memoryBits());
    tableRow("operators", own.operatorCount(), total.operatorCount());
    out.close("table");
    if (own.operatorCount() > 0) {
      out.element("p", "Own operators: " + Counts.list(own.operators()));
    }
  }

  private void tableRow(String name, long own, long total) {
    out.open("tr")
        .element("th", name)
        .element("td", number(own))
        .element("td", number(total))
        .close("tr");
  }

  private void submodules(Sheet sheet) {
    ModuleFigures figures = sheet.figures();
    if (!figures.children().isEmpty()) {
      out.element("h2", "Submodules and their gates");
    }
    figures.children().forEach((child, instances) -> submodule(sheet, child, instances));
  }

  private void submodule(Sheet sheet, Definition child, IntList instances) {
    String title = number(instances.size()) + " × " + analysis.names().module(child);
    if (child instanceof Netlist module) {
      int instance = LineDiagram.representative(instances, sheet.critical());
      long gates = instances.size() * analysis.figures(module).total().gates();
      out.open("button", "class", "row", "data-open", address(sheet.figures().module(), instance));
      row(title, number(gates), module.description());
      bar(0, gates, sheet.figures().total().gates());
      out.close("button").raw("\n");
    } else {
      out.open("div", "class", "row");
      row(title, "", "black box, not counted");
      out.close("div").raw("\n");
    }
  }

  private void heaviestLines(ModuleFigures figures) {
    Graph graph = figures.module().graph();
    Map<Site, Size> lines = new LinkedHashMap<>();
    figures.hardware().stream()
        .forEach(
            node -> lines.computeIfAbsent(graph.site(node), site -> new Size()).add(graph, node));
    List<Map.Entry<Site, Size>> heaviest =
        lines.entrySet().stream()
            .filter(line -> line.getValue().gates() > 0)
            .sorted(Comparator.comparingLong(line -> -line.getValue().gates()))
            .limit(SHOWN_LINES)
            .toList();
    if (!heaviest.isEmpty()) {
      out.element("h2", "Largest lines, by gates");
    }
    for (Map.Entry<Site, Size> line : heaviest) {
      Size size = line.getValue();
      out.open("div", "class", "row", "data-line", line.getKey());
      row(line.getKey().toString(), number(size.gates()), Counts.list(size.operators()));
      bar(0, size.gates(), figures.own().gates());
      out.close("div").raw("\n");
    }
  }

  private void marks() {
    Map<Flat.Scope, Marks> marks = new LinkedHashMap<>();
    for (Timing.Hop hop : Marks.hops(analysis)) {
      Diagram diagram = sheetOf(hop.scope().module()).diagram();
      if (diagram != null) {
        marks.computeIfAbsent(hop.scope(), scope -> new Marks(diagram)).visit(hop.node());
      }
    }
    marks.forEach(
        (scope, marked) ->
            out.element(
                    "data",
                    "",
                    "value",
                    "#" + address(scope),
                    "data-cells",
                    marked.cells(),
                    "data-wires",
                    marked.wires())
                .raw("\n"));
  }

  private Sheet sheetOf(Netlist module) {
    return Objects.requireNonNull(sheets.get(module));
  }

  private String address(Netlist module, int instance) {
    Netlist child = module.graph().detail(instance, Netlist.class);
    return "/" + analysis.names().node(module, instance) + "=" + sheetOf(child).id();
  }

  private String address(Flat.Scope scope) {
    Flat.Scope parent = scope.parent();
    return parent == null ? "" : address(parent) + address(parent.module(), scope.instance());
  }
}
