package espalier.bench.generation;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;

/** Designs that grow in different directions, each with work in proportion to its size. */
final class Shapes {
  private static final Type<Unsigned> WORD = Unsigned.type(32);

  private Shapes() {}

  /** Independent adders side by side. */
  record Wide(int size) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned offset = c.input("offset", WORD);
      c.output("y", c.input("x", Vec.type(size, WORD)).map(offset::add));
    }
  }

  /** One chain of adders. */
  record Deep(int size) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", WORD);
      Unsigned sum = x;
      for (int i = 0; i < size; i++) {
        sum = sum.add(x);
      }
      c.output("y", sum);
    }
  }

  /** A chain of modules that all differ. */
  record ManyModules(int size) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned value = c.input("x", WORD);
      for (int i = 1; i <= size; i++) {
        int step = i;
        value = c.module("stage", value, x -> x.add(step));
      }
      c.output("y", value);
    }
  }
}
