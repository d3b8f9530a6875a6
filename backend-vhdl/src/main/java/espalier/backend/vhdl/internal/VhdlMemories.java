package espalier.backend.vhdl.internal;

import espalier.backend.internal.lower.Literals;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.Memory;
import espalier.backend.internal.lower.Memory.Run;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import java.util.ArrayList;
import java.util.List;

/** The declarations of memories, with their contents. */
final class VhdlMemories {
  /** GHDL takes time quadratic in the words that are given with their addresses. */
  private static final int MOST_WITH_ADDRESSES = 1024;

  private final Syntax syntax;
  private final LoweredModule module;
  private final PrintOptions options;
  private final VhdlLiterals literals;

  VhdlMemories(Syntax syntax, LoweredModule module, PrintOptions options, VhdlLiterals literals) {
    this.syntax = syntax;
    this.module = module;
    this.options = options;
    this.literals = literals;
  }

  /** A large RAM is a variable of one process, since a simulator keeps much for each signal. */
  static boolean isVariable(Memory memory) {
    return memory.isLarge() && memory.writers() > 0;
  }

  /** A line of the file, which is binary because VHDL-93 reads nothing else. */
  static String line(BV word) {
    return Literals.digits(word, 1);
  }

  /** The file is where the contents are, if the options ask for that. */
  Text declaration(Memory memory, Text wordType, String file, int headerLines) {
    Term array = memory.array();
    String type = module.companion(array);
    Text loader = null;
    Object contents = null;
    if (memory.hasFile(options)) {
      contents = module.ownPrefix() + "_load_" + array.name();
      loader =
          syntax
              .fill("loader")
              .with("own", module.ownPrefix())
              .with("name", contents)
              .with("type", type)
              .with("file", file)
              .with("headerLines", headerLines)
              .with("high", array.width() - 1)
              .with("isBit", array.width() == 1);
    } else if (memory.isInitialised(options)) {
      contents = aggregate(memory);
    }
    return syntax
        .fill("memory")
        .with(
            "kind",
            syntax.fill(
                memory.writers() == 0
                    ? "ofConstant"
                    : isVariable(memory) ? "ofVariable" : "ofSignal"))
        .with("name", array.name())
        .with("type", type)
        .with("last", memory.depth() - 1)
        .with("word", wordType)
        .with("loader", loader)
        .with("contents", contents);
  }

  private Text aggregate(Memory memory) {
    List<Integer> listed = new ArrayList<>();
    for (Run run : memory.runs()) {
      for (int at = run.start(); at < run.end() && !run.isZero(); at++) {
        listed.add(at);
      }
    }
    boolean addressed = listed.size() <= MOST_WITH_ADDRESSES;
    int count = addressed ? listed.size() : listed.get(listed.size() - 1) + 1;
    List<Object> words =
        addressed
            ? Text.each(
                listed,
                at ->
                    syntax.fill("initialWord").with("address", at).with("value", word(memory, at)))
            : Text.range(0, count, at -> word(memory, at));
    Text rest = count < memory.depth() ? literals.filled(memory.array().width(), "0") : null;
    return syntax.fill("aggregate").with("words", words).with("rest", rest);
  }

  private Object word(Memory memory, int address) {
    return literals.inContext(memory.word(address), VhdlType.declared(memory.array()));
  }
}
