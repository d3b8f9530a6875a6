package espalier.simtests.fuzz;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Match;
import espalier.dsl.Natural;
import espalier.dsl.Settable;
import espalier.dsl.Signal;
import espalier.dsl.Switch;
import espalier.dsl.Tuple3;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.When;
import espalier.dsl.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The steps that choose: switches, sets of parts, tables, and words whose bits feed each other. */
final class Decisions {
  private static final int WIDEST_LOOP = 16;

  private final Circuit c;
  private final Clock clock;
  private final Values values;
  private final Choices choose;

  Decisions(Clock clock, Values values) {
    this.c = clock.circuit();
    this.clock = clock;
    this.values = values;
    this.choose = values.choose();
  }

  Signal<?> build() {
    Unsigned a = values.any(0).asUnsigned();
    return switch (values.step().operation()) {
      case SWITCH -> choose.oneIn(3) ? match(a) : switchOn(a);
      case PARTS -> parts(a);
      case TABLE -> table();
      case FALSE_LOOP -> falseLoop(a.resize(Math.min(a.width(), WIDEST_LOOP)));
      default -> throw new IllegalArgumentException(values.step().toString());
    };
  }

  private Settable<Unsigned> target(Unsigned like) {
    Unsigned start = values.constantLike(like);
    return choose.oneIn(3)
        ? c.wire(start)
        : choose.oneIn(3) ? clock.reg(Type.of(like)) : clock.reg(start);
  }

  /** Distinct numbers, and then perhaps a pattern, which so can hide none of them. */
  private List<String> labels(int width) {
    List<String> labels = new ArrayList<>();
    int odds = 1 + choose.below(4);
    for (int i = 0, first = choose.below(1 << width); i < 1 << width; i++) {
      if (i == 0 || choose.oneIn(odds)) {
        labels.add(Integer.toBinaryString((first + i) % (1 << width) | 1 << width).substring(1));
      }
    }
    if (width > 0 && choose.oneIn(3)) {
      labels.add("?" + labels.get(0).substring(1));
    }
    return labels;
  }

  private Unsigned selector() {
    return values.any(1).asUnsigned().resize(choose.below(6));
  }

  private Unsigned value(Unsigned a) {
    return switch (choose.below(4)) {
      case 0 -> a;
      case 1 -> values.like(a, 2);
      default -> values.constantLike(a);
    };
  }

  private Signal<?> match(Unsigned a) {
    Unsigned selector = selector();
    List<String> labels = labels(selector.width());
    Match<Unsigned> cases = selector.match().is(labels.get(0), value(a));
    for (String label : labels.subList(1, labels.size())) {
      cases = cases.is(label, value(a));
    }
    return cases.otherwise(value(a));
  }

  /** Two targets share the switch, and each arm sets some of them, perhaps under a when. */
  private Signal<?> switchOn(Unsigned a) {
    List<Settable<Unsigned>> targets = List.of(target(a), target(a));
    targets.forEach(target -> c.when(values.bit(3), () -> target.set(a)));
    Runnable arm =
        () -> {
          for (Settable<Unsigned> target : targets) {
            if (choose.oneIn(3)) {
              c.when(values.bit(choose.below(4)), () -> target.set(value(a)));
            } else if (choose.flip()) {
              target.set(value(a));
            }
          }
        };
    Unsigned selector = selector();
    Switch cases = c.switchOn(selector);
    labels(selector.width()).forEach(label -> cases.is(label, arm));
    if (choose.flip()) {
      cases.otherwise(arm);
    }
    return targets.get(0).get().xor(targets.get(1).get().rotateLeft(1));
  }

  private Signal<?> parts(Unsigned a) {
    Settable<Unsigned> target = target(a);
    When chain = c.when(values.bit(3), () -> target.set(a));
    for (int i = choose.oneIn(8) ? 20 : 1 + choose.below(4); i > 0; i--) {
      int low = choose.below(a.width() + 1);
      int width = choose.below(a.width() - low + 1);
      // The wire hides a constant, which would be refused if it were out of range.
      Natural place = c.wire(values.natural(1, a.width())).get();
      Settable<BitVector> part =
          choose.oneIn(4)
              ? target.part(v -> v.select(place, width))
              : target.slice(low + width - 1, low);
      Runnable body = () -> part.set(value(a).truncate(width).pack());
      Bit condition = values.bit(choose.below(4));
      chain = choose.oneIn(4) ? c.when(condition, body) : chain.elseWhen(condition, body);
    }
    return target.get();
  }

  private Signal<?> table() {
    Unsigned model = Unsigned.of(values.step().width(), 0);
    int length = 1 + choose.below(choose.oneIn(6) ? 70 : 17);
    Vec<Unsigned> table = Vec.tabulate(length, i -> values.constantLike(model));
    return table.at(values.natural(0, length)).xor(table.at(values.natural(1, length)).not());
  }

  private Signal<?> falseLoop(Unsigned a) {
    Wire<Unsigned> wire = c.wire(Type.of(a));
    int distance = 1 + choose.below(3);
    boolean left = choose.flip();
    Bit control = values.bit(1);
    int variant = choose.below(3);
    Function<Tuple3<Unsigned, Unsigned, Bit>, Unsigned> next =
        in -> {
          Unsigned moved = left ? in.first().shiftLeft(distance) : in.first().shiftRight(distance);
          return variant == 0
              ? moved.xor(in.second())
              : variant == 1
                  ? in.third().mux(moved.not(), in.second())
                  : moved.and(in.second().not()).or(in.second().rotateLeft(1));
        };
    Tuple3<Unsigned, Unsigned, Bit> all = new Tuple3<>(wire.get(), a, control);
    wire.set(choose.flip() ? next.apply(all) : c.module("ripple", all, next));
    return wire.get();
  }
}
