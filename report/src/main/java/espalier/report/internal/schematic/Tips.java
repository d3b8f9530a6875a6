package espalier.report.internal.schematic;

import static espalier.report.internal.Counts.count;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Netlist;
import espalier.report.internal.Analysis;
import espalier.report.internal.Counts;
import espalier.report.internal.ModuleFigures;
import espalier.report.internal.Size;
import java.util.ArrayList;
import java.util.List;

/** Phrases that the diagrams and the page share. */
final class Tips {
  private Tips() {}

  static String cost(long gates, long depth) {
    return count(gates, "gate") + ", depth " + Counts.number(depth);
  }

  static String definition(Analysis analysis, Definition definition) {
    if (definition instanceof Netlist module) {
      ModuleFigures figures = analysis.figures(module);
      return module.description()
          + "\n"
          + cost(figures.total().gates(), figures.totalDepth())
          + "\nClick to open";
    }
    return "black box " + definition.name();
  }

  /** The gates and the state, whichever are there. */
  static List<String> amounts(Size size) {
    List<String> amounts = new ArrayList<>();
    if (size.gates() > 0) {
      amounts.add(count(size.gates(), "gate"));
    }
    if (size.registerBits() > 0) {
      amounts.add(count(size.registerBits(), "register bit"));
    }
    if (size.memoryBits() > 0) {
      amounts.add(count(size.memoryBits(), "memory bit"));
    }
    return amounts;
  }
}
