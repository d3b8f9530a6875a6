package espalier.simtests;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Stimulus;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A small design with its model. Parts whose ports have different names can be packed into one
 * module, and so share the cost of an outside simulator's build.
 */
record Part(String name, Design design, Supplier<Model> models, Stimulus inputs) implements Design {
  Part(String name, Design design, Supplier<Model> models) {
    this(name, design, models, Stimulus.RANDOM);
  }

  static Part pack(String name, List<Part> parts) {
    return new Part(
        name,
        c -> parts.forEach(part -> part.build(c)),
        () -> {
          List<Model> models = parts.stream().map(Part::model).toList();
          return clocked(
              ports -> models.forEach(model -> model.evaluate(ports)),
              ports -> models.forEach(model -> model.tick(ports)));
        },
        (ports, random) -> parts.forEach(part -> part.inputs.constrain(ports, random)));
  }

  static Model clocked(Model outputs, Consumer<Ports> edge) {
    return new Model() {
      @Override
      public void evaluate(Ports ports) {
        outputs.evaluate(ports);
      }

      @Override
      public void tick(Ports ports) {
        edge.accept(ports);
      }
    };
  }

  @Override
  public void build(Circuit c) {
    design.build(c);
  }

  @Override
  public String moduleName() {
    return name;
  }

  @Override
  public Model model() {
    return models.get();
  }

  @Override
  public Stimulus stimulus() {
    return inputs;
  }

  @Override
  public String toString() {
    return name;
  }
}
