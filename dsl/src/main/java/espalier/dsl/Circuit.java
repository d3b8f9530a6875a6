package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.records.Descriptions;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The module that a {@link Design} is building: its ports, clocks, wires, memories and instances.
 */
public final class Circuit {
  final ModuleBuilder module;
  final PortTable ports;
  final Conditions conditions;
  private final Elaboration elaboration;
  private final Clock defaultClock;
  private final List<Setting> attributes = new ArrayList<>();
  private final List<Instance> instances = new ArrayList<>();
  private final List<Memory<?>> memories = new ArrayList<>();
  private final List<Runnable> finalChecks = new ArrayList<>();

  Circuit(Elaboration elaboration, ModuleBuilder module, Domain domain, boolean inheritsEnable) {
    this.elaboration = elaboration;
    this.module = module;
    this.ports = new PortTable(module);
    this.conditions = new Conditions(module);
    this.defaultClock = new Clock(this, domain, null, inheritsEnable);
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
    ports.output(name, value);
  }

  /** Declares a port that both the module and the outside can drive. */
  public <T extends Signal<T>> Pin<T> inout(String name, Type<T> type) {
    return new Pin<>(this, name, ports.input(name, type, Port.Direction.INOUT));
  }

  /**
   * The default clock: the rising edge of {@code clk}, with {@code rst} synchronous and active
   * high. Inside an instance it has the edge, reset style and enable of the clock that it was
   * placed on.
   */
  public Clock clock() {
    return defaultClock;
  }

  /** The clock of a domain. */
  public Clock clock(Domain domain) {
    return domain.name.isEmpty()
        ? defaultClock.withDomain(domain)
        : new Clock(this, domain, null, false);
  }

  /** Declares a wire that must be {@link Wire#set set} in every case. */
  public <T extends Data> Wire<T> wire(Type<T> type) {
    List<Net> wires = wires(type);
    return new Wire<>(
        Naming.result(type.assemble(wires)), conditions.declareWire(type, wires, null));
  }

  /** Declares a wire that has this value wherever no {@link Wire#set set} applies. */
  public <T extends Data> Wire<T> wire(T fallback) {
    Type<T> type = Type.of(fallback);
    List<Net> wires = wires(type);
    List<Net> nets = Shapes.nets(fallback);
    nets.replaceAll(module::trace);
    return new Wire<>(
        Naming.result(type.assemble(wires)), conditions.declareWire(type, wires, nets));
  }

  /**
   * Runs the body once, now. The sets, memory writes and assertions in it apply only in cycles in
   * which the condition holds; all other logic in it is built as usual.
   */
  public When when(Bit condition, Runnable body) {
    return new When(conditions.beginChain()).elseWhen(condition, body);
  }

  /**
   * Runs the body once for each member of an enum, as a {@link #when} that the subject is that
   * member: {@code c.switchOn(state.get(), s -> { switch (s) { case IDLE -> ... } })}.
   */
  public <E extends Enum<E>> void switchOn(EnumSignal<E> subject, Consumer<? super E> body) {
    Conditions.Chain cases = conditions.beginSwitch();
    for (E member : subject.members()) {
      cases.addArm(subject.is(member).net, () -> body.accept(member));
    }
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
    Instance instance = place(design, design.moduleName(), Descriptions.of(design), defaultClock);
    Naming.result(module, instance.net);
    return instance;
  }

  /** Places another design, whose default clock is the given one. */
  public Instance instance(Design design, Clock clock) {
    Instance instance = place(design, design.moduleName(), Descriptions.of(design), clock);
    Naming.result(module, instance.net);
    return instance;
  }

  /** Places a module of existing HDL. */
  public Instance instance(BlackBox box) {
    Instance instance = Instance.of(this, box);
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
    Instance instance = place(design, name, name + "(" + inputType + ")", defaultClock);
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

  void checkOwn(Clock clock) {
    if (clock.circuit() != this) {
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

  void atEnd(Runnable check) {
    module.checkOpen();
    finalChecks.add(check);
  }

  Netlist finish(String name, String description) {
    for (Runnable check : finalChecks) {
      check.run();
    }
    module.beginFinishing();
    conditions.finish();
    for (Instance instance : instances) {
      instance.finish();
    }
    for (Memory<?> memory : memories) {
      memory.finish();
    }
    return new Netlist(
        name,
        description,
        attributes,
        module.finish(),
        PortGroup.emptyPorts(ports.groups().values()));
  }
}
