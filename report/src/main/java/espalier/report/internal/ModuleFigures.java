package espalier.report.internal;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import java.util.BitSet;
import java.util.Map;

/**
 * The figures of one copy of a module: its own, and with everything inside it.
 *
 * @param hardware the nodes that are synthesised, which leaves out what only assertions need
 * @param children its instances, by what they are instances of, in order of first use
 */
public record ModuleFigures(
    Netlist module,
    String name,
    BitSet hardware,
    Map<Definition, IntList> children,
    Size own,
    long ownDepth,
    Size total,
    long totalDepth) {}
