package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A clock edge with its reset and enable, on which state lives. A register holds any {@link Data},
 * and at power-up has its reset value, or zero if it has none. A reset wins over an enable. The
 * clock and the reset are ports of the module only if something uses them.
 */
@CheckReturnValue
public final class Clock {
  private final Circuit circuit;
  private final Domain domain;

  /** Null stands for the domain's port, which is declared when it is first used. */
  private final @Nullable Net source;

  private final @Nullable Net resetSource;

  /** Whether the module was placed on an enabled clock, and so has a port for the enable. */
  private final boolean inheritsEnable;

  private final Net ownEnable;

  Clock(Circuit circuit, Domain domain, @Nullable Net source, boolean inheritsEnable) {
    this(circuit, domain, source, null, inheritsEnable, Net.TRUE);
  }

  private Clock(
      Circuit circuit,
      Domain domain,
      @Nullable Net source,
      @Nullable Net resetSource,
      boolean inheritsEnable,
      Net ownEnable) {
    this.circuit = circuit;
    this.domain = domain;
    this.source = source;
    this.resetSource = resetSource;
    this.inheritsEnable = inheritsEnable;
    this.ownEnable = ownEnable;
  }

  /** Another edge or reset of the module's default clock, under the enable that it inherits. */
  Clock withDomain(Domain other) {
    // The period of an inner module's default clock is that of the clock it was placed on.
    Domain timed =
        other.picoseconds == Domain.DEFAULT.picoseconds
            ? other.withRate(domain.picoseconds, domain.megahertz)
            : other;
    return new Clock(circuit, timed, null, inheritsEnable);
  }

  /** The circuit that this clock belongs to. */
  public Circuit circuit() {
    return circuit;
  }

  /** The same clock, on which state changes only while the enable is set. */
  public Clock withEnable(Bit enable) {
    Net both = ownEnable.and(enable.net).seal();
    return new Clock(circuit, domain, source, resetSource, inheritsEnable, both);
  }

  /** The same clock with a reset from logic, which is active at the level that the style says. */
  public Clock withReset(Reset style, Bit level) {
    return new Clock(
        circuit, domain.withReset(style), source, level.net, inheritsEnable, ownEnable);
  }

  /** The same clock, on which a register's reset value is only its power-up value. */
  public Clock withoutReset() {
    return withReset(Reset.NONE, Bit.ZERO);
  }

  /** How this clock's registers are reset. */
  public Reset resetStyle() {
    return domain.reset;
  }

  /**
   * The frequency of its {@link Domain}, whatever its enable; 100 if that was given none. A
   * module's default clock has the frequency of the clock that the module was placed on.
   */
  public double megahertz() {
    noteTimed();
    return domain.megahertz;
  }

  void noteTimed() {
    if (source == null) {
      circuit.ports.noteTimed(domain);
    }
  }

  /** Whether state on this clock moves at the end of this cycle, by all of its enables. */
  public Bit isEnabled() {
    return Naming.result(new Bit(enable()));
  }

  /** Whether the reset is active, whatever its polarity. */
  public Bit inReset() {
    return Naming.result(new Bit(resetActive()));
  }

  /** A register: the value that {@code next} had one cycle ago, or a constant after a reset. */
  public <T extends Data> T register(T reset, T next) {
    return Naming.result(register(reset, Bit.ONE, next));
  }

  /** A register that takes {@code next} only in cycles in which it is enabled. */
  public <T extends Data> T register(T reset, Bit enable, T next) {
    Type<T> type = Shapes.commonType("register", reset, next);
    checkObeysWhen(enable);
    return Naming.result(type.assemble(registers(reset, enable.net, Shapes.nets(next))));
  }

  /** A register with no reset: the value of one cycle ago, and zero at power-up. */
  public <T extends Data> T delay(T next) {
    return Naming.result(delay(Bit.ONE, next));
  }

  /** A register with no reset that takes {@code next} only in cycles in which it is enabled. */
  public <T extends Data> T delay(Bit enable, T next) {
    checkObeysWhen(enable);
    return Naming.result(Type.of(next).assemble(registers(null, enable.net, Shapes.nets(next))));
  }

  /**
   * A register whose next value is a function of its own: {@code clock.feedback(Unsigned.of(8, 0),
   * n -> n.add(1))} counts cycles. The result is the register, not the next value.
   */
  public <T extends Data> T feedback(T reset, UnaryOperator<T> step) {
    return Naming.result(feedback(reset, Bit.ONE, step));
  }

  /** As {@link #feedback(Data, UnaryOperator)}, stepping only in cycles in which it is enabled. */
  public <T extends Data> T feedback(T reset, Bit enable, UnaryOperator<T> step) {
    Type<T> type = Type.of(reset);
    checkObeysWhen(enable);
    List<Net> next = circuit.wires(type);
    T state = Naming.result(type.assemble(registers(reset, enable.net, next)));
    circuit.drive(next, Shapes.nets("the next state", type, step.apply(state)));
    return state;
  }

  /** A state machine whose step gives a pair of the next state and this cycle's output. */
  public <S extends Data, I, O> O mealy(S reset, I input, BiFunction<S, I, Pair<S, O>> step) {
    return Naming.result(mealy(reset, Bit.ONE, input, step));
  }

  /** As {@link #mealy(Data, Object, BiFunction)}, stepping only while it is enabled. */
  public <S extends Data, I, O> O mealy(
      S reset, Bit enable, I input, BiFunction<S, I, Pair<S, O>> step) {
    List<O> output = new ArrayList<>(1);
    S unused =
        feedback(
            reset,
            enable,
            state -> {
              Pair<S, O> result = step.apply(state, input);
              output.add(result.second());
              return result.first();
            });
    return Naming.result(output.get(0));
  }

  /** A state machine whose output is a function of its state alone. */
  public <S extends Data, I, O> O moore(
      S reset, I input, BiFunction<S, I, S> step, Function<S, O> output) {
    return Naming.result(moore(reset, Bit.ONE, input, step, output));
  }

  /** As {@link #moore(Data, Object, BiFunction, Function)}, stepping only while it is enabled. */
  public <S extends Data, I, O> O moore(
      S reset, Bit enable, I input, BiFunction<S, I, S> step, Function<S, O> output) {
    return Naming.result(output.apply(feedback(reset, enable, state -> step.apply(state, input))));
  }

  /** Declares a register with a reset value, to be {@link Reg#set set} later. */
  public <T extends Data> Reg<T> reg(T reset) {
    Reg<T> reg = declare(Type.of(reset), reset);
    Naming.result(reg.get());
    return reg;
  }

  /** Declares the state of a state machine, which a reset puts at this member. */
  public <E extends Enum<E>> EnumReg<E> reg(E reset) {
    EnumSignal<E> member = EnumSignal.of(reset);
    EnumReg<E> reg = new EnumReg<>(declare(Type.of(member), member));
    Naming.result(reg.get());
    return reg;
  }

  /** Declares a register with no reset, to be {@link Reg#set set} later. */
  public <T extends Data> Reg<T> reg(Type<T> type) {
    Reg<T> reg = declare(type, null);
    Naming.result(reg.get());
    return reg;
  }

  private <T extends Data> Reg<T> declare(Type<T> type, @Nullable T reset) {
    List<Net> next = circuit.wires(type);
    List<Net> state = registers(reset, Net.TRUE, next);
    T value = type.assemble(state);
    return new Reg<>(
        value,
        new Assignable(
            circuit.module, type, value, circuit.conditions.declareRegister(next, state)));
  }

  void checkObeysWhen(Bit enable) {
    circuit.conditions.checkStateObeys(
        "this state",
        ownEnable.and(enable.net),
        "give it the condition as an enable, use a Reg and set, or build it outside");
  }

  /**
   * Lets a value from another clock be used on this one, where the designer knows that to be safe.
   * It builds no logic, and covers only uses of the result on this clock.
   */
  public <T extends Data> T acceptCrossing(T value) {
    List<Net> nets = Shapes.nets(value);
    Detail crossing =
        new Detail.Crossing(
            source == null ? domain.clockPort().name() : domain.name, source != null);
    nets.replaceAll(
        net ->
            net.isConstant() ? net : circuit.module.add(Op.BUFFER, net.width(), 0, crossing, net));
    return Naming.result(Type.of(value).assemble(nets));
  }

  /**
   * Stops any simulation, with the message and this line, if the condition is clear at a clock
   * edge. It is not checked in reset, while the clock is disabled or outside the enclosing {@link
   * Circuit#when}, and synthesis does not see it. To check cycles in reset too, use {@link
   * #withoutReset}.
   */
  public void assertThat(Bit condition, String message) {
    claim(Detail.Assertion.Kind.ASSERT, condition, message);
  }

  /**
   * States what the module may expect of its inputs. A proof of this module considers only inputs
   * that keep to it. In a simulation, and inside another module, it is an {@link #assertThat}.
   */
  public void assume(Bit condition, String message) {
    claim(Detail.Assertion.Kind.ASSUME, condition, message);
  }

  /**
   * Names a situation that tests should reach, at the edges at which {@link #assertThat} checks.
   * Coverage counts it, and a proof finds inputs that reach it.
   */
  public void cover(Bit condition, String name) {
    claim(Detail.Assertion.Kind.COVER, condition, name);
  }

  private void claim(Detail.Assertion.Kind kind, Bit condition, String message) {
    Net clock = pin();
    Net checked = active();
    Net matters =
        circuit
            .conditions
            .current()
            .and(kind == Detail.Assertion.Kind.COVER ? condition.net : condition.net.not());
    if (!resetActive().isConstant() && circuit.module.implies(matters, resetActive())) {
      circuit.elaboration.warnings.add(
          Slip.CLAIM_IN_RESET,
          Caller.line(),
          "this bears only on cycles in reset, where this clock checks nothing; put it on clock.withoutReset()");
    }
    Net holds =
        kind == Detail.Assertion.Kind.COVER
            ? checked.and(condition.net)
            : checked.not().or(condition.net);
    Net[] operands =
        circuit.elaboration.countsArms()
            ? new Net[] {clock, holds, checked}
            : new Net[] {clock, holds};
    circuit.module.add(
        Op.ASSERT, 0, 0, new Detail.Assertion(domain.fallingEdge, message, kind), operands);
    circuit.module.seal(Caller.line());
  }

  /**
   * Logs a line in every simulator, at the edges at which {@link #assertThat} checks: {@code
   * clock.print("%s at %x", state.get(), address)}. Each value takes one of {@code %d} (decimal),
   * {@code %x} (hexadecimal), {@code %b} (binary) and {@code %s} (the name of an enum's member, or
   * bytes as characters). {@code %%} is a percent sign. Synthesis does not see it.
   */
  public void print(String format, Signal<?>... values) {
    LogLine line = new LogLine(format, List.of(values));
    List<Net> operands = new ArrayList<>(List.of(pin(), active()));
    operands.addAll(line.values());
    circuit.module.add(
        Op.PRINT, 0, 0, line.detail(domain.fallingEdge), operands.toArray(new Net[0]));
    circuit.module.seal(Caller.line());
  }

  private Net active() {
    return circuit.conditions.current().and(enable()).and(resetActive().not());
  }

  /** One register for each net. */
  List<Net> registers(@Nullable Data reset, Net enable, List<Net> next) {
    List<Net> resetValues = reset == null ? null : Shapes.nets(reset);
    Reset style = reset == null ? Reset.NONE : domain.reset;
    Detail detail =
        new Detail.Register(domain.fallingEdge, style.isAsynchronous(), style.isActiveLow());
    Net clock = pin();
    Net resetLevel = reset == null ? Net.FALSE : resetLevel();
    Net enabled = enable().and(enable);
    List<Net> state = new ArrayList<>(next.size());
    for (int i = 0; i < next.size(); i++) {
      int width = next.get(i).width();
      Net value = resetValues == null ? Net.zero(width) : resetValues.get(i);
      if (!value.isConstant()) {
        throw error(
            "a reset value must be a constant, but got a signal; give the reset value first, and"
                + " load other values with mux");
      }
      state.add(
          width == 0
              ? Net.EMPTY
              : circuit.module.add(
                  Op.REGISTER, width, 0, detail, clock, next.get(i), enabled, resetLevel, value));
    }
    return state;
  }

  Net pin() {
    return source != null ? source : circuit.ports.control(domain.clockPort(), domain);
  }

  private Net resetLevel() {
    if (domain.reset == Reset.NONE) {
      return Net.FALSE;
    }
    return resetSource != null ? resetSource : circuit.ports.control(domain.resetPort(), domain);
  }

  Net resetActive() {
    return domain.reset.isActiveLow() ? resetLevel().not() : resetLevel();
  }

  Net enable() {
    return inheritsEnable
        ? circuit
            .ports
            .control(Port.control("clk_en", Port.Role.CLOCK_ENABLE), domain)
            .and(ownEnable)
        : ownEnable;
  }

  boolean hasEnable() {
    return inheritsEnable || !ownEnable.isAllOnes();
  }

  Domain domain() {
    return domain;
  }

  boolean fallingEdge() {
    return domain.fallingEdge;
  }

  /** The default domain of a module that is placed on this clock. */
  Domain style() {
    return domain.asDefault();
  }
}
