package espalier.backend.internal.lower;

import espalier.backend.internal.names.Namespace;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import espalier.netlist.internal.ir.Site;
import espalier.support.internal.text.UserText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One module with its widths, guards, expressions and names settled, for any language to print. */
public final class LoweredModule {
  /** An edge of a clock, which is a named signal. */
  public record Edge(Term clock, boolean falling) {}

  /** An asynchronous reset is a named signal. */
  public record Reset(Term signal, boolean asynchronous, boolean activeLow) {}

  /** The target is a register or a {@link Form#WORD}. */
  public record Update(Term target, Term value) {}

  /** Updates that happen at every edge, or only while enabled. */
  public record Step(@Nullable Term enable, List<Update> updates) {}

  /** What happens at one edge: the resets if there is a reset and it is active, else the steps. */
  public record Block(Edge edge, @Nullable Reset reset, List<Update> resets, List<Step> steps) {
    public boolean writesMemory() {
      for (Step step : steps) {
        for (Update update : step.updates()) {
          if (update.target().form() == Form.WORD) {
            return true;
          }
        }
      }
      return false;
    }
  }

  /** A memory, with a block for each edge at which it is written or read. */
  public record Memory(Term array, int depth, List<BV> contents, List<Block> blocks) {
    /** The number of blocks that write it, which is zero for a ROM. */
    public int writers() {
      int writers = 0;
      for (Block block : blocks) {
        writers += block.writesMemory() ? 1 : 0;
      }
      return writers;
    }

    /** A table is part of the logic, so its contents are printed whatever the options. */
    public boolean isInitialised(PrintOptions options) {
      return options.initialValues() || !contents.isEmpty() || writers() == 0;
    }

    /** The word at an address at power-up. */
    public BV word(int address) {
      return address < contents.size() ? contents.get(address) : BV.zero(array.width());
    }

    /** Whether so many words start at zero that only the others are listed. */
    public boolean isSparse() {
      int others = 0;
      for (BV word : contents) {
        others += word.isZero() ? 0 : 1;
      }
      return others < depth - depth / 4;
    }

    /** The addresses whose words are listed. */
    public List<Integer> listedAddresses() {
      boolean sparse = isSparse();
      List<Integer> addresses = new ArrayList<>();
      for (int address = 0; address < (sparse ? contents.size() : depth); address++) {
        if (!sparse || !word(address).isZero()) {
          addresses.add(address);
        }
      }
      return addresses;
    }
  }

  /** A port of an instance, under its printed name. */
  public record Connection(String name, Port port, Term signal) {}

  /** An instance of the module that is printed as {@code module}. */
  public record Instance(
      Term label, Definition definition, String module, List<Connection> connections) {
    public List<Setting> parameters() {
      return definition instanceof External box ? box.parameters() : List.of();
    }
  }

  /** Drives a pad while enabled. */
  public record Tristate(Term pad, Term enable, Term value, Site site) {}

  /** The message is the user's text, after the Java file and line. */
  public record Assertion(Edge edge, Term holds, String message) {}

  final List<Term> ports = new ArrayList<>();
  final List<Term> constants = new ArrayList<>();
  final List<Term> signals = new ArrayList<>();
  final List<Term> assignments = new ArrayList<>();
  final List<Block> blocks = new ArrayList<>();
  final List<Memory> memories = new ArrayList<>();
  final List<Instance> instances = new ArrayList<>();
  final List<Tristate> tristates = new ArrayList<>();
  final List<Assertion> assertions = new ArrayList<>();
  final List<Term> unused = new ArrayList<>();
  final List<Term> uncommonOperators = new ArrayList<>();
  final List<Term> annotated = new ArrayList<>();
  final Map<Term, String> companions = new HashMap<>();
  final Namespace scope = new Namespace();

  /** For each node of the graph, the term that has its value. */
  final @Nullable Term[] images;

  final ResetReaders resets;

  private final Netlist netlist;
  private final String name;

  LoweredModule(Netlist netlist, LoweredDesign design) {
    this.netlist = netlist;
    this.name = design.names().module(netlist);
    this.resets = new ResetReaders(this, design);
    this.images = new Term[netlist.graph().size()];
  }

  public Netlist netlist() {
    return netlist;
  }

  public String name() {
    return name;
  }

  public List<Term> ports() {
    return ports;
  }

  public List<Term> constants() {
    return constants;
  }

  /** The registers to declare, and then the wires. */
  public List<Term> signals() {
    return signals;
  }

  /** The wires and outputs that an expression drives, each after those that it reads. */
  public List<Term> assignments() {
    return assignments;
  }

  /** The blocks of the registers. Those of a memory belong to it. */
  public List<Block> blocks() {
    return blocks;
  }

  public List<Memory> memories() {
    return memories;
  }

  public List<Instance> instances() {
    return instances;
  }

  public List<Tristate> tristates() {
    return tristates;
  }

  public List<Assertion> assertions() {
    return assertions;
  }

  /** The signals, and slices of signals, that nothing reads. */
  public List<Term> unused() {
    return unused;
  }

  /** The parities, quotients and remainders, for which a language may need a function. */
  public List<Term> uncommonOperators() {
    return uncommonOperators;
  }

  /** The terms that have {@link #attributes}. */
  public List<Term> annotated() {
    return annotated;
  }

  /** Whether a signal is an asynchronous reset that some register also samples at an edge. */
  public boolean isSampledReset(Term signal) {
    return signal.width == 1 && resets.isUsedBothWays(signal);
  }

  public Site site(Term term) {
    return netlist.graph().site(term.node);
  }

  public List<Setting> attributes(Term term) {
    return term.annotated ? netlist.graph().labels().attributes(term.node) : List.of();
  }

  /** An error at the term's line, or without a term, in the module. */
  public EspalierException refusal(@Nullable Term term, String kind, String name, String why) {
    String place = term == null ? "module " + this.name : site(term).toString();
    return new EspalierException(
        place + ": the " + kind + " \"" + UserText.visible(name) + "\" " + why);
  }

  /** A second name for a memory's type, or for a block around an instance. */
  public String companion(Term term) {
    return Objects.requireNonNull(companions.get(term));
  }

  /** The port of an input or an output. */
  public Port port(Term term) {
    return netlist.graph().detail(term.node, Port.class);
  }

  /** The number of words in a memory. */
  public int depth(Term memory) {
    return netlist.graph().detail(memory.node, Detail.Memory.class).depth();
  }
}
