package espalier.simtests.fuzz;

import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Instance;
import espalier.dsl.Pin;
import espalier.dsl.Signal;
import espalier.dsl.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds a recipe as a module, with the public DSL alone. */
final class RandomCircuit {
  /** How far a value may outgrow its step's width. Tools take time by the bit. */
  private static final int MOST_GROWTH = 130;

  private final Recipe recipe;
  private final boolean crossing;
  private final Map<String, Type<BitVector>> pins = new LinkedHashMap<>();

  RandomCircuit(Recipe recipe) {
    this.recipe = recipe;
    this.crossing = recipe.hasSeveralClocks();
  }

  /** Places the module, whose inputs the function gives, and gives its outputs. */
  List<Signal<?>> place(Circuit top, String name, Function<Step, Signal<?>> source) {
    List<@Nullable Signal<?>> inputs = new ArrayList<>();
    for (Step step : recipe.steps()) {
      inputs.add(step.operation() == Operation.INPUT ? source.apply(step) : null);
    }
    Step first = recipe.steps().get(0);
    Names names = new Names(first.named(), new Choices(recipe.steps().size() + first.width()));
    return module(
        top.clock(), name, names, inputs, this::body, instance -> passPinsUp(top, name, instance));
  }

  private void passPinsUp(Circuit top, String name, Instance instance) {
    pins.forEach((pin, type) -> instance.inout(pin, top.inout(name + "_" + pin, type)));
  }

  private Signal<?> outside(Circuit c, Values values) {
    BitVector bits = values.any(0).pack().resize(Math.max(1, values.any(0).width()));
    if (values.step().operation() == Operation.BLACK_BOX) {
      return Mixer.place(c, bits);
    }
    String name = "pad" + pins.size();
    pins.put(name, Type.of(bits));
    Pin<BitVector> pin = c.inout(name, Type.of(bits));
    pin.drive(values.bit(1), bits);
    return pin.get();
  }

  private List<Signal<?>> body(Circuit c, List<@Nullable Signal<?>> inputs) {
    List<Signal<?>> built = new ArrayList<>();
    List<Signal<?>> outputs = new ArrayList<>();
    for (int position = 0; position < inputs.size(); position++) {
      Signal<?> input = inputs.get(position);
      built.add(input != null ? input : step(c, recipe.steps().get(position), built));
      if (recipe.isOutput(position)) {
        outputs.add(built.get(position));
      }
    }
    return outputs;
  }

  private Signal<?> step(Circuit c, Step step, List<Signal<?>> earlier) {
    boolean accept = crossing && step.operation().family.isClocked();
    List<@Nullable Signal<?>> operands = new ArrayList<>();
    for (int operand : step.operands()) {
      Signal<?> signal = operand == Step.LITERAL ? null : earlier.get(operand);
      operands.add(
          signal != null && accept
              ? c.clock(Domain.named("other")).acceptCrossing(c.clock().acceptCrossing(signal))
              : signal);
    }
    if (!operands.isEmpty() && operands.get(0) != null) {
      operands.set(0, step.clocking().fromRisingEdge(c, operands.get(0)));
    }
    Values values = new Values(step, operands, new Choices(step.choice()));
    Clock clock = step.clocking().in(c, () -> values.bit(operands.size() - 1));
    Signal<?> result = Values.anonymous(nested(clock, values, step.nesting()));
    if (result.width() > step.width() + MOST_GROWTH) {
      result = Values.anonymous(Values.word(result).resize(step.width()));
    }
    return step.named() ? result.named(values.choose().awkwardName()) : result;
  }

  private Signal<?> nested(Clock clock, Values values, int nesting) {
    Step step = values.step();
    if (nesting > 0 && step.operation().family != Operation.Family.OUTSIDE) {
      // A stream of its own, so that taking the modules away leaves the step as it was.
      Choices naming = new Choices(~step.choice());
      return module(
              clock,
              step.named() ? naming.awkwardName() : "part",
              new Names(step.named(), naming),
              values.signals(),
              (inner, ports) ->
                  List.of(
                      nested(inner.clock(), new Values(step, ports, values.choose()), nesting - 1)),
              instance -> {})
          .get(0);
    }
    return switch (step.operation().family) {
      case SOURCE -> values.constant();
      case SIGNAL, NUMERIC, WORD -> new Operators(values).build();
      case AGGREGATE -> new Aggregates(clock.circuit(), values).build();
      case STATE -> new State(clock, values, crossing).build();
      case CHOICE -> new Decisions(clock, values).build();
      case LIBRARY -> new LibraryParts(clock, values).build();
      case OUTSIDE -> outside(clock.circuit(), values);
    };
  }

  /** Runs the body in a module of its own, with a port for each argument that is not null. */
  private static List<Signal<?>> module(
      Clock clock,
      String name,
      Names names,
      List<@Nullable Signal<?>> arguments,
      BiFunction<Circuit, List<@Nullable Signal<?>>, List<Signal<?>>> body,
      Consumer<Instance> placed) {
    Map<String, Signal<?>> inputs = new LinkedHashMap<>();
    Map<String, Type<Signal<?>>> outputs = new LinkedHashMap<>();
    Design design =
        new Design() {
          @Override
          public String moduleName() {
            return name;
          }

          @Override
          public void build(Circuit c) {
            List<@Nullable Signal<?>> ports = new ArrayList<>();
            for (Signal<?> argument : arguments) {
              if (argument == null) {
                ports.add(null);
              } else {
                String port = names.next("v" + ports.size());
                inputs.put(port, argument);
                ports.add(c.input(port, Type.<Signal<?>>of(argument)));
              }
            }
            for (Signal<?> result : body.apply(c, ports)) {
              String port = names.next("o" + outputs.size());
              outputs.put(port, Type.of(result));
              c.output(port, result);
            }
          }
        };
    Instance instance = clock.circuit().instance(design, clock).named(name);
    placed.accept(instance);
    inputs.forEach(instance::input);
    List<Signal<?>> results = new ArrayList<>();
    outputs.forEach((port, type) -> results.add(instance.output(port, type)));
    return results;
  }

  /** The port names of one module, no two of which are spelt alike. */
  private static final class Names {
    private final Set<String> taken = new HashSet<>();
    private final boolean awkward;
    private final Choices choose;

    Names(boolean awkward, Choices choose) {
      this.awkward = awkward;
      this.choose = choose;
    }

    String next(String plain) {
      String name = awkward ? choose.awkwardName() : plain;
      while (!taken.add(name)) {
        name += "_";
      }
      return name;
    }
  }
}
