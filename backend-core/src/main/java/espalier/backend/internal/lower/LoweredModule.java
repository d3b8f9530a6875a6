package espalier.backend.internal.lower;

import espalier.backend.internal.names.Namespace;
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
  public record Edge(Term clock, boolean falling) {
    public boolean isSame(Edge other) {
      return clock.equals(other.clock) && falling == other.falling;
    }
  }

  /** An asynchronous reset is a named signal. */
  public record Reset(Term signal, boolean asynchronous, boolean activeLow) {}

  /** What happens at one edge: the resets if there is a reset and it is active, else the body. */
  public record Block(
      Edge edge, @Nullable Reset reset, List<Statement.Update> resets, List<Statement> body) {}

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

  final List<Term> ports = new ArrayList<>();
  final List<Term> constants = new ArrayList<>();
  final List<Term> signals = new ArrayList<>();
  final List<Term> assignments = new ArrayList<>();
  final List<Block> blocks = new ArrayList<>();
  final List<Memory> memories = new ArrayList<>();
  final List<Instance> instances = new ArrayList<>();
  final List<Tristate> tristates = new ArrayList<>();
  final List<Monitor> monitors = new ArrayList<>();

  final List<Term> tables = new ArrayList<>();
  final Map<Term, Choice> choices = new HashMap<>();
  final List<Term> unused = new ArrayList<>();
  final List<Term> uncommonOperators = new ArrayList<>();
  final List<Term> annotated = new ArrayList<>();
  final Map<Term, String> companions = new HashMap<>();
  final Namespace scope = new Namespace();

  /** For each node of the graph, the term that has its value. */
  final @Nullable Term[] images;

  /** The memory of each register that reads one and has no name of its own. */
  final Map<Term, Term> readRegisters = new HashMap<>();

  final ResetReaders resets;
  boolean hasOrder;

  /** All that are printed, each after its operands. */
  List<Term> terms = List.of();

  private final Netlist netlist;
  private final String name;
  private final boolean isOnALoop;
  private @Nullable String ownPrefix;

  LoweredModule(Netlist netlist, LoweredDesign design) {
    this.netlist = netlist;
    this.isOnALoop = design.isOnALoop(netlist);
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

  public List<Monitor> monitors() {
    return monitors;
  }

  /** Whether it asks anywhere which of two unsigned values is the greater. */
  public boolean hasOrder() {
    return hasOrder;
  }

  public List<Term> tables() {
    return tables;
  }

  /** The arms of a {@link Form#CHOICE} or a {@link Form#TABLE}. */
  public Choice choice(Term term) {
    return Objects.requireNonNull(choices.get(term));
  }

  /** Whether some word that passes through this module comes round to itself. No bit does. */
  public boolean isOnALoop() {
    return isOnALoop;
  }

  /** The start of the names that a language needs for itself, which no other name has. */
  public String ownPrefix() {
    if (ownPrefix == null) {
      ownPrefix = scope.freePrefix("aux");
    }
    return ownPrefix;
  }

  public boolean isPad(Term term) {
    return term.form == Form.INPUT && port(term).direction() == Port.Direction.INOUT;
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
