package espalier.backend.verilog.internal;

import espalier.backend.internal.lower.Literals;
import espalier.backend.internal.lower.Memory;
import espalier.backend.internal.lower.Memory.Run;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The contents of memories. Yosys takes time quadratic in the words that one initial block sets,
 * and Quartus limits the turns of a loop, so there are many short blocks. No two set one word.
 */
final class VerilogMemories {
  private static final int LISTED_IN_BLOCK = 64;

  /** More than the 64 turns up to which Verilator unrolls a loop. */
  private static final int CLEARED_IN_BLOCK = 256;

  private static final int BLOCKS_IN_BANK = 512;

  private final Syntax syntax;
  private final VerilogLiterals literals;
  private int fills;

  private final Set<String> declared = new HashSet<>();

  VerilogMemories(Syntax syntax, VerilogLiterals literals) {
    this.syntax = syntax;
    this.literals = literals;
  }

  List<Object> contents(Memory memory) {
    List<Object> blocks = new ArrayList<>();
    for (Run run : memory.runs()) {
      if (run.isZero()) {
        clear(memory, run, blocks);
        continue;
      }
      for (int start = run.start(); start < run.end(); start += LISTED_IN_BLOCK) {
        int end = Math.min(run.end(), start + LISTED_IN_BLOCK);
        blocks.add(syntax.fill("listedWords", Text.range(start, end, at -> word(memory, at))));
      }
    }
    return blocks;
  }

  /** A line of the file that {@code $readmemh} reads. */
  static String line(BV word) {
    return Literals.digits(word, 4);
  }

  private Text word(Memory memory, int address) {
    return syntax
        .fill("initialWord")
        .with("memory", memory.array().name())
        .with("address", address)
        .with("value", literals.pattern(memory.word(address)));
  }

  /** Takes whole banks first, then whole blocks, then the words that are left. */
  private void clear(Memory memory, Run run, List<Object> blocks) {
    int start = run.start();
    for (int step : new int[] {CLEARED_IN_BLOCK * BLOCKS_IN_BANK, CLEARED_IN_BLOCK, 1}) {
      int end = run.end() - (run.end() - start) % step;
      if (step == 1 ? start < end : run.end() - start > step) {
        blocks.add(clear(memory, start, end, step));
        start = end;
      }
    }
  }

  private Text clear(Memory memory, int start, int end, int step) {
    String label = "_clear_" + ++fills;
    if (step == 1) {
      return words(memory, label, start, end);
    }
    Text words = words(memory, "_words", "_first", "_first + " + CLEARED_IN_BLOCK);
    Text loops = loop("_first", start, end, CLEARED_IN_BLOCK, label, words);
    List<String> variables = new ArrayList<>(List.of("_first"));
    if (step > CLEARED_IN_BLOCK) {
      variables.add("_bank");
      Text bank = loop("_first", "_bank", "_bank + " + step, CLEARED_IN_BLOCK, "_blocks", words);
      loops = loop("_bank", start, end, step, label, bank);
    }
    variables.removeIf(variable -> !declared.add(variable));
    return syntax.fill("generate").with("variables", variables).with("loop", loops);
  }

  private Text loop(String variable, Object start, Object end, int step, String label, Text body) {
    return syntax
        .fill("generateLoop")
        .with("variable", variable)
        .with("start", start)
        .with("end", end)
        .with("step", step)
        .with("label", label)
        .with("body", body);
  }

  private Text words(Memory memory, String label, Object start, Object end) {
    return syntax
        .fill("clearedWords")
        .with("label", label)
        .with("memory", memory.array().name())
        .with("start", start)
        .with("end", end)
        .with("zero", literals.number(BV.zero(memory.array().width())));
  }
}
