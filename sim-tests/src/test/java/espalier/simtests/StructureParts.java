package espalier.simtests;

import static espalier.simtests.Part.clocked;

import espalier.dsl.Attribute;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.EnumReg;
import espalier.dsl.EnumSignal;
import espalier.dsl.Index;
import espalier.dsl.Instance;
import espalier.dsl.Memory;
import espalier.dsl.Model;
import espalier.dsl.Pair;
import espalier.dsl.Ports;
import espalier.dsl.Reg;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** Hierarchy, conditional assignment and attributes, on the default clock. */
final class StructureParts {
  private static final Type<Unsigned> BYTE = Unsigned.type(8);
  private static final Unsigned ZERO = Unsigned.of(8, 0);

  private StructureParts() {}

  static List<Part> all() {
    return List.of(
        nested(),
        functions(),
        mutualInstances(),
        conditions(),
        stateMachine(),
        switches(),
        attributes());
  }

  /** A running total, plus one for each of the modules around it. */
  record Nest(int levels) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", BYTE);
      c.output(
          "y",
          levels == 0
              ? c.clock().feedback(ZERO, x::add)
              : c.instance(new Nest(levels - 1)).input("x", x).output("y", BYTE).add(1));
    }
  }

  /** An outer register feeds the innermost, which would race if each level delayed the clock. */
  private static Part nested() {
    return new Part(
        "nested",
        c -> {
          Unsigned x = c.clock().register(ZERO, c.input("nest_x", BYTE));
          Clock gated = c.clock().withEnable(c.input("nest_enable", Bit.type()));
          c.output("nest_free", c.instance(new Nest(3)).input("x", x).output("y", BYTE));
          c.output("nest_gated", c.instance(new Nest(3), gated).input("x", x).output("y", BYTE));
        },
        () -> {
          var state =
              new Object() {
                long x;
                long free;
                long gated;
              };
          return clocked(
              ports -> {
                ports.set("nest_free", (state.free + 3) % 256);
                ports.set("nest_gated", (state.gated + 3) % 256);
              },
              ports -> {
                state.free += state.x;
                state.gated += ports.isSet("nest_enable") ? state.x : 0;
                state.x = ports.getLong("nest_x");
                if (ports.inReset()) {
                  state.x = 0;
                  state.free = 0;
                  state.gated = 0;
                }
              });
        });
  }

  private static Unsigned lookUp(Circuit c, Unsigned address, int factor) {
    return c.module(
        "lookup",
        address,
        (inner, at) ->
            inner.memory(4, BYTE, Vec.tabulate(4, i -> Unsigned.of(8, 1L * factor * i))).read(at));
  }

  /** Modules of one name that differ only in a constant, or in a ROM's contents, stay apart. */
  private static Part functions() {
    return new Part(
        "functions",
        c -> {
          Pair<Unsigned, Signed> in = c.input("fn", Pair.type(BYTE, Signed.type(4)));
          Unsigned x = in.first();
          c.output("fn_plus", Vec.of(1, 2, 1).map(n -> c.module("plus", x, v -> v.add(n))));
          c.output("fn_rom", Vec.of(3, 5, 3).map(n -> lookUp(c, x.truncate(2), n)));
          c.output("fn_swap", c.module("swap", in, p -> Pair.of(p.second().extend(9), p.first())));
        },
        () ->
            ports -> {
              long x = ports.getLong("fn_first");
              for (int i = 0; i < 3; i++) {
                ports.set("fn_plus_" + i, (x + (i == 1 ? 2 : 1)) % 256);
                ports.set("fn_rom_" + i, x % 4 * (i == 1 ? 5 : 3));
              }
              ports.set("fn_swap_first", ports.getLong("fn_second"));
              ports.set("fn_swap_second", x);
            });
  }

  /** Two paths through one module, so that instances can feed each other without a loop. */
  record Lanes() implements Design {
    @Override
    public void build(Circuit c) {
      c.output("p", c.input("a", BYTE).add(1));
      c.output("q", c.input("b", BYTE).mul(3));
    }
  }

  private static Part mutualInstances() {
    return new Part(
        "mutual",
        c -> {
          Instance left = c.instance(new Lanes()).input("a", c.input("mutual_x", BYTE));
          Instance right = c.instance(new Lanes()).input("a", left.output("p", BYTE));
          left.input("b", right.output("p", BYTE));
          right.input("b", left.output("q", BYTE));
          c.output("mutual_y", right.output("q", BYTE));
        },
        () -> ports -> ports.set("mutual_y", (ports.getLong("mutual_x") + 2) * 9 % 256));
  }

  private static Part conditions() {
    return new Part(
        "conditions",
        c -> {
          BitVector s = c.input("when_s", BitVector.type(5));
          Unsigned x = c.input("when_x", BYTE);
          Reg<Unsigned> held = c.clock().reg(Unsigned.of(8, 7));
          Wire<Unsigned> defaulted = c.wire(Unsigned.of(8, 99));
          Wire<Unsigned> complete = c.wire(BYTE);
          c.output("when_y", Vec.of(held.get(), defaulted.get(), complete.get()));
          c.when(
                  s.bit(0),
                  () -> {
                    held.set(x);
                    c.when(s.bit(1), () -> held.set(complete.get()));
                    complete.set(held.get().add(1));
                  })
              .elseWhen(
                  s.bit(2),
                  () -> {
                    defaulted.set(x);
                    c.when(s.bit(3), () -> complete.set(ZERO)).otherwise(() -> complete.set(x));
                  })
              .otherwise(() -> complete.set(defaulted.get()));
          c.when(s.bit(4).and(s.bit(3)), () -> defaulted.set(held.get()));
        },
        () ->
            new Model() {
              private long held = 7;

              /** The next value of the register, and then the two wires. */
              private long[] run(Ports ports) {
                long s = ports.getLong("when_s");
                long x = ports.getLong("when_x");
                long defaulted = s >= 24 ? held : (s & 5) == 4 ? x : 99;
                if ((s & 1) != 0) {
                  long complete = (held + 1) % 256;
                  return new long[] {(s & 2) != 0 ? complete : x, defaulted, complete};
                }
                return new long[] {
                  held, defaulted, (s & 4) == 0 ? defaulted : (s & 8) != 0 ? 0 : x
                };
              }

              @Override
              public void evaluate(Ports ports) {
                ports.set("when_y_0", held);
                ports.set("when_y_1", run(ports)[1]);
                ports.set("when_y_2", run(ports)[2]);
              }

              @Override
              public void tick(Ports ports) {
                held = ports.inReset() ? 7 : run(ports)[0];
              }
            });
  }

  /** How much of the pattern 1101 has been seen. */
  enum Seen {
    NOTHING,
    ONE,
    TWO,
    THREE,
    ALL
  }

  private static Part stateMachine() {
    return new Part(
        "state_machine",
        c -> {
          Bit x = c.input("pattern_x", Bit.type());
          EnumReg<Seen> seen = c.clock().reg(Seen.NOTHING);
          c.switchOn(
              seen.get(),
              now -> {
                seen.set(now == Seen.TWO ? Seen.THREE : Seen.NOTHING);
                c.when(
                    x,
                    () ->
                        seen.set(
                            switch (now) {
                              case NOTHING -> Seen.ONE;
                              case ONE, TWO, ALL -> Seen.TWO;
                              case THREE -> Seen.ALL;
                            }));
              });
          c.output("pattern_found", seen.is(Seen.ALL));
        },
        () -> {
          StringBuilder history = new StringBuilder();
          return clocked(
              ports -> ports.set("pattern_found", history.toString().endsWith("1101")),
              ports ->
                  history.append(ports.inReset() ? "reset" : ports.get("pattern_x").asUnsigned()));
        });
  }

  /** Targets that every arm of a switch sets, that only its last sets, and that only others set. */
  private static Part switches() {
    return new Part(
        "switches",
        c -> {
          EnumSignal<Seen> subject = c.input("switch_on", EnumSignal.type(Seen.class));
          Unsigned x = c.input("switch_x", BYTE);
          Wire<Unsigned> always = c.wire(BYTE);
          Wire<Unsigned> last = c.wire(x);
          Wire<Unsigned> odd = c.wire(x);
          c.when(x.bit(0), () -> odd.set(ZERO));
          c.switchOn(
              subject,
              member -> {
                always.set(x.add(member.ordinal()));
                switch (member) {
                  case ALL -> last.set(x.not());
                  case ONE, THREE -> c.when(x.bit(1), () -> odd.set(always.get()));
                  default -> {}
                }
              });
          c.output("switch_y", Vec.of(always.get(), last.get(), odd.get()));
        },
        () ->
            ports -> {
              long member = ports.getLong("switch_on");
              long x = ports.getLong("switch_x");
              long sum = (x + member) % 256;
              ports.set("switch_y_0", sum);
              ports.set("switch_y_1", member == 4 ? 255 - x : x);
              ports.set("switch_y_2", member % 2 == 1 && (x & 2) != 0 ? sum : x % 2 == 1 ? 0 : x);
            });
  }

  /** Attributes of every kind, wherever one can go; none may change behaviour. */
  static Part attributes() {
    return new Part(
        "attributes",
        c -> {
          c.annotate(Attribute.of("on_module", "a \"quoted\" */ *) \\ note"));
          Unsigned x = c.input("attr_x", BYTE);
          Unsigned sum = x.add(5).annotate(Attribute.of("on_logic", true));
          Unsigned late = c.clock().delay(sum).annotate(Attribute.of("on_register", 3));
          Memory<Unsigned> last = c.memory(2, BYTE).annotate(Attribute.of("on_memory", "logic"));
          Index slot = c.clock().withoutReset().feedback(Index.of(2, 0), at -> at.add(1));
          last.write(c.clock(), Bit.ONE, slot, late);
          Instance lanes = c.instance(new Lanes()).annotate(Attribute.of("on_instance", "yes"));
          lanes.input("a", last.read(slot.add(1))).input("b", x);
          c.output("attr_y", lanes.output("p", BYTE));
        },
        () -> {
          Queue<Long> pipeline = new ArrayDeque<>(List.of(0L, 0L));
          return clocked(
              ports -> ports.set("attr_y", (pipeline.element() + 1) % 256),
              ports -> {
                pipeline.remove();
                pipeline.add(ports.getLong("attr_x") + 5);
              });
        });
  }
}
