package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.conditions.Chain;
import espalier.dsl.internal.conditions.Conditions;
import espalier.dsl.internal.records.Descriptions;
import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Errors;
import espalier.dsl.internal.trace.StandIn;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The module that a {@link Design} is building: its ports, clocks, wires, memories and instances.
 */
public final class Circuit {
  private static final int PORTS_LISTED = 40;

  final ModuleBuilder module;
  final PortTable ports;
  final Conditions conditions;
  final Elaboration elaboration;
  final ModuleClocks clocks;
  private final List<Setting> attributes = new ArrayList<>();
  private final List<Record> attachments = new ArrayList<>();
  private final List<Instance> instances = new ArrayList<>();
  private final List<Memory<?>> memories = new ArrayList<>();
  private final Deque<Runnable> hooks = new ArrayDeque<>();
  private final IdentityHashMap<Object, Instance> instancesByPorts = new IdentityHashMap<>();
  private final List<Runnable> finalChecks = new ArrayList<>();

  Circuit(Elaboration elaboration, ModuleBuilder module, Domain domain, boolean inheritsEnable) {
    this.elaboration = elaboration;
    this.module = module;
    this.ports = new PortTable(module);
    this.conditions = new Conditions(module, elaboration.warnings, elaboration.countsArms());
    this.clocks = new ModuleClocks(this, new Clock(this, domain, null, inheritsEnable));
  }

  /**
   * Declares an input. An aggregate flattens to ports such as {@code x_0} and {@code pixel_red}.
   */
  public <T extends Data> T input(String name, Type<T> type) {
    return ports.input(name, type, Port.Direction.IN);
  }

  /** Declares an output with this value. */
  public void output(String name, Data value) {
    conditions.requireUnconditional("an output");
    ports.output(name, value, Caller.line());
  }

  /** Declares a port that both the module and the outside can drive. */
  public <T extends Signal<T>> Pin<T> inout(String name, Type<T> type) {
    Pin<T> pin = new Pin<>(type);
    pin.terminal.name = name;
    pin.terminal.path = name;
    pin.terminal.site = Caller.line();
    pin.terminal.circuit = this;
    pin.bindInside();
    return pin;
  }

  /**
   * The default clock: the rising edge of {@code clk}, with {@code rst} synchronous and active
   * high. Inside an instance it has the edge, reset style and enable of the clock that it was
   * placed on.
   */
  public Clock clock() {
    return clocks.askForDefault();
  }

  /** The clock of a domain. */
  public Clock clock(Domain domain) {
    return clocks.askFor(domain);
  }

  /** Declares a wire that must be {@link Wire#set set} in every case. */
  public <T extends Data> Wire<T> wire(Type<T> type) {
    List<Net> wires = wires(type);
    return declareWire(Naming.wire(module, type.assemble(wires)), type, wires, null);
  }

  /** Declares a wire that has this value wherever no {@link Wire#set set} applies. */
  public <T extends Data> Wire<T> wire(T fallback) {
    Type<T> type = Type.of(fallback);
    List<Net> wires = wires(type);
    List<Net> nets = Shapes.nets(fallback);
    nets.replaceAll(module::trace);
    return declareWire(Naming.wire(module, type.assemble(wires)), type, wires, nets);
  }

  private <T extends Data> Wire<T> declareWire(
      T value, Type<T> type, List<Net> wires, @Nullable List<Net> fallback) {
    return new Wire<>(
        value, new Assignable(module, type, value, conditions.declareWire(wires, fallback)));
  }

  /**
   * Runs the body once, now. The sets, memory writes and assertions in it apply only in cycles in
   * which the condition holds; all other logic in it is built as usual.
   */
  public When when(Bit condition, Runnable body) {
    Net test = Errors.checkGiven("when", condition).net;
    Chain chain = conditions.beginWhen();
    chain.addArm(test, "when", body);
    return new When(chain);
  }

  /** Whether all the {@link #when}s around this call hold, for logic that should obey them. */
  public Bit condition() {
    return Naming.result(new Bit(conditions.current()));
  }

  /**
   * Runs the body once for each member of an enum, as a {@link #when} that the subject is that
   * member: {@code c.switchOn(state.get(), s -> { switch (s) { case IDLE -> ... } })}.
   */
  public <E extends Enum<E>> void switchOn(EnumSignal<E> subject, Consumer<? super E> body) {
    Chain cases = conditions.beginSwitch(subject.net);
    for (E member : subject.members()) {
      cases.addMember(
          subject.net,
          EnumSignal.of(member).net,
          "case " + member.name(),
          () -> body.accept(member));
    }
    cases.coversAll();
  }

  /** Begins a switch on numbers and bit patterns. */
  public Switch switchOn(Numeric<?> subject) {
    return new Switch(subject, conditions.beginSwitch(subject.net));
  }

  /** Declares a memory of this many words, all zero at power-up. */
  public <T extends Data> Memory<T> memory(int depth, Type<T> word) {
    Memory<T> memory = declareMemory(depth, word, List.of());
    Naming.result(module, memory.net);
    return memory;
  }

  /**
   * Declares a memory whose first words have these constants at power-up, and the rest zero. One
   * that is never written is a ROM. {@link HexFile} reads contents from a file.
   */
  public <T extends Data> Memory<T> memory(int depth, Type<T> word, Iterable<T> contents) {
    Memory<T> memory = declareMemory(depth, word, contents);
    Naming.result(module, memory.net);
    return memory;
  }

  private <T extends Data> Memory<T> declareMemory(int depth, Type<T> word, Iterable<T> contents) {
    Memory<T> memory = new Memory<>(this, depth, word, contents);
    memories.add(memory);
    return memory;
  }

  /** Places another design as a module of its own, on the default clock. */
  public Instance instance(Design design) {
    Instance instance =
        place(design, design.moduleName(), Descriptions.of(design), clocks.defaultClock());
    clocks.notePlacedWithoutClock(instance, false);
    Naming.result(module, instance.net);
    return instance;
  }

  /** Places another design, whose default clock is the given one. */
  public Instance instance(Design design, Clock clock) {
    Instance instance = place(design, design.moduleName(), Descriptions.of(design), clock);
    Naming.result(module, instance.net);
    return instance;
  }

  /**
   * Places a component, and gives its ports as they are seen from outside: set its inputs, and get
   * its outputs. It runs on {@link #clock()}, unless this module has asked only for one other
   * domain, and then on that.
   */
  public <I extends Record> I instance(Component<I> component) {
    Instance instance = place(component, clocks.ownClock());
    clocks.notePlacedWithoutClock(instance, true);
    I io = portsOf(component, instance);
    Naming.result(module, instance.net);
    return io;
  }

  /** Places a component, whose default clock is the given one. */
  public <I extends Record> I instance(Component<I> component, Clock clock) {
    Instance instance = place(component, clock);
    I io = portsOf(component, instance);
    Naming.result(module, instance.net);
    return io;
  }

  private Instance place(Component<?> component, Clock clock) {
    checkOwn(clock);
    Instance instance;
    if (component instanceof BoxComponent<?> wrapper) {
      instance = Instance.of(this, wrapper.blackBox(), clock);
      instances.add(instance);
    } else {
      instance = place(component, component.moduleName(), Descriptions.of(component), clock);
    }
    if (instance.usesDefaultClock()) {
      clock.checkObeysWhen(Bit.ONE);
    }
    return instance;
  }

  private <I extends Record> I portsOf(Component<I> component, Instance instance) {
    Bundle<I> bundle = Bundle.of(component);
    bundle.bindOutside(this, instance);
    instancesByPorts.put(bundle.record(), instance);
    return bundle.record();
  }

  /** The instance that {@link #instance(Component)} gave these ports of, to name or annotate it. */
  public Instance instanceOf(Record ports) {
    Instance instance = instancesByPorts.get(ports);
    if (instance == null) {
      throw error(
          "these are not the ports of an instance in this module; pass what instance(...) gave");
    }
    return instance;
  }

  /**
   * Joins two bundles of one shape, port by port. Of each two ports, one must be for this module to
   * set, and it is set from the other. So it joins two instances whose directions are opposite, or
   * passes this module's bundle through to an instance's of the same direction.
   */
  public <B> void connect(B first, B second) {
    Bundle.connect(first, second);
    module.seal(Caller.line());
  }

  /** Places a module of existing HDL. */
  public Instance instance(BlackBox box) {
    Instance instance = Instance.of(this, box, clocks.defaultClock());
    instances.add(instance);
    Naming.result(module, instance.net);
    return instance;
  }

  /**
   * Applies a function inside a module of its own, whose ports are {@code arg} and {@code result}.
   * Several inputs go in as a record, a {@link Pair} or a {@link Vec}.
   */
  public <I extends Data, O extends Data> O module(String name, I input, Function<I, O> body) {
    return Naming.result(module(name, input, (inner, arg) -> body.apply(arg)));
  }

  /** As {@link #module(String, Data, Function)}, for a function that needs its own circuit. */
  public <I extends Data, O extends Data> O module(
      String name, I input, BiFunction<Circuit, I, O> body) {
    Type<I> inputType = Type.of(input);
    List<Type<O>> outputType = new ArrayList<>(1);
    Design design =
        inner -> {
          O result = body.apply(inner, inner.input("arg", inputType));
          outputType.add(Type.of(result));
          inner.output("result", result);
        };
    Instance instance = place(design, name, name + "(" + inputType + ")", clocks.defaultClock());
    clocks.notePlacedWithoutClock(instance, false);
    return Naming.result(instance.input("arg", input).output("result", outputType.get(0)));
  }

  private Instance place(Design design, String name, String description, Clock clock) {
    checkOwn(clock);
    module.seal(Caller.line());
    Instance instance =
        Instance.of(this, elaboration.child(module, design, name, description, clock), clock);
    instances.add(instance);
    return instance;
  }

  /** Puts a synthesis attribute on this module. */
  public void annotate(Attribute attribute) {
    module.checkOpen();
    attributes.removeIf(earlier -> earlier.name().equals(attribute.setting().name()));
    attributes.add(attribute.setting());
  }

  /**
   * Keeps a description with this module for tools to read, as a register map does for its C
   * header. It builds no logic, but modules whose descriptions differ are not merged.
   */
  public void attach(Record description) {
    module.checkOpen();
    attachments.add(description);
  }

  void checkOwn(Clock clock) {
    if (clock.circuit() != this) {
      clock.circuit().module.checkNotFinished();
      throw error("this clock belongs to another module; use a clock of this module's Circuit");
    }
  }

  /** An undriven net for each signal of a type. */
  List<Net> wires(Type<?> type) {
    List<Net> wires = new ArrayList<>();
    for (SignalType<?> leaf : type.leaves()) {
      wires.add(module.wire(leaf.width()));
    }
    return wires;
  }

  void drive(List<Net> wires, List<Net> values) {
    for (int i = 0; i < wires.size(); i++) {
      module.drive(wires.get(i), values.get(i));
    }
  }

  /**
   * Runs some code when the design's own has returned, outside every {@link #when}. A library can
   * so finish logic to which its user adds bit by bit. Hooks run in the order given, and may give
   * more. Errors in one are reported at the user's line that led to this call.
   */
  public void atEnd(Runnable hook) {
    module.checkOpen();
    Site line = Caller.line();
    hooks.add(() -> StandIn.run(line, hook));
  }

  void checkAtEnd(Runnable check) {
    module.checkOpen();
    finalChecks.add(check);
  }

  Netlist finish(String name, String description) {
    module.checkOpen();
    while (!hooks.isEmpty()) {
      hooks.remove().run();
    }
    for (Runnable check : finalChecks) {
      check.run();
    }
    StandIn.run(module.latestSite(), this::connectEverything);
    Netlist netlist =
        new Netlist(
            name,
            description,
            attributes,
            module.finish(),
            PortGroup.emptyPorts(ports.groups()),
            attachments);
    ports.warnOfUnusedInputs(netlist, elaboration.warnings);
    clocks.checkInstancesWithoutClock(netlist, elaboration.warnings);
    return netlist;
  }

  /** Reports them all at once, as a new instance or bus tends to lack several. */
  private void checkPortsConnected() {
    Set<String> faults = new LinkedHashSet<>();
    conditions.listUndrivenPorts(faults);
    for (Instance instance : instances) {
      instance.listUnconnected(faults);
    }
    if (!faults.isEmpty()) {
      int more = faults.size() - PORTS_LISTED;
      throw new EspalierException(
          String.join("\n", faults.stream().limit(PORTS_LISTED).toList())
              + (more > 0 ? "\nand " + more + " more" : ""));
    }
  }

  private void connectEverything() {
    checkPortsConnected();
    conditions.finish();
    for (Instance instance : instances) {
      instance.finish();
    }
    for (Memory<?> memory : memories) {
      memory.finish();
    }
  }
}
