package espalier.toolkit.internal.prove.claims;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.passes.GraphBuilder;
import espalier.netlist.internal.passes.Liveness;
import espalier.netlist.internal.passes.Passes;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites what a design's claims depend on as a module with plain registers on one clock, whose
 * step is a whole cycle of the design: any of its clocks, both edges, and its resets.
 *
 * <p>Every value of the module's inputs is legal, and zero is the quiet one: no reset, and all
 * clocks tick. Its outputs give the design's inputs, and two bits for each claim.
 */
final class Stepped {
  /** A proof holds each bit of a memory in a latch, and gets nowhere long before this many. */
  private static final int MEMORY_BITS = 1 << 18;

  private final Flat flat;
  private final Graph design;
  private final int[] cone;
  private final GraphBuilder model = new GraphBuilder(true);
  private final int step;

  private Stepped(Flat flat, List<Claim> claims) {
    this.flat = flat;
    this.design = flat.graph();
    int[] roots = claims.stream().mapToInt(Claim::node).toArray();
    this.cone = Liveness.from(design, roots).stream().toArray();
    this.step = model.add(Op.INPUT, 1, 0, Port.clock("step", Port.Direction.IN, 1));
  }

  static Netlist of(Flat flat, List<Claim> claims) {
    return new Stepped(flat, claims).build(claims);
  }

  /** The input that decides the design's input at a position. */
  static String choice(int position) {
    return "choice_" + position;
  }

  /** The output with the value of the design's input at a position. */
  static String value(int position) {
    return "value_" + position;
  }

  /** The output that is set if the claim fails in this cycle, or as a cover is reached. */
  static String hit(Claim claim) {
    return "hit_" + claim.node();
  }

  /** The output that is set if the claim applies in this cycle. */
  static String checked(Claim claim) {
    return "checked_" + claim.node();
  }

  private Netlist build(List<Claim> claims) {
    Map<Integer, int[]> words = new HashMap<>();
    for (int i = 0; i < flat.top().inputs().size(); i++) {
      words.put(flat.inputNode(i), new int[] {input(i)});
    }
    for (int node : cone) {
      List<BV> powerUp = powerUp(node);
      if (!powerUp.isEmpty()) {
        words.put(node, powerUp.stream().mapToInt(word -> state(node, word)).toArray());
      }
    }
    int rounds = resetRounds();
    Moment now = settled(new Moment(design, cone, model, words), rounds);
    for (boolean falling : new boolean[] {false, true}) {
      if (usesEdge(falling)) {
        for (Claim claim : claims) {
          if (claim.detail().fallingEdge() == falling) {
            sample(claim, now);
          }
        }
        now = settled(now.afterEdge(falling), rounds);
      }
    }
    for (int node : cone) {
      int[] held = words.getOrDefault(node, new int[0]);
      for (int i = 0; i < held.length; i++) {
        if (design.op(node) != Op.INPUT && model.graph().op(held[i]) == Op.REGISTER) {
          model.drive(model.graph().operand(held[i], Op.NEXT), now.words(node)[i]);
        }
      }
    }
    return new Netlist("stepped", "stepped", List.of(), Passes.finish(model), List.of());
  }

  private int input(int position) {
    Port port = flat.top().inputs().get(position);
    int width = port.width();
    int value =
        model.add(
            Op.INPUT, width, 0, Port.data(choice(position), Port.Direction.IN, width, false, 0));
    if (port.isClock() && flat.top().clocks().size() == 1 && resetRounds() == 0) {
      // Nothing can happen in a cycle in which the only clock does not tick.
      value = model.constant(BV.bool(true));
    } else if (port.isClock() || !port.idleValue().isZero()) {
      value = model.pure(Op.NOT, 1, 0, value);
    } else if (port.bound() != 0 && BigInteger.valueOf(port.bound()).bitLength() <= width) {
      int legal = model.pure(Op.ULT, 1, 0, value, model.constant(BV.of(width, port.bound())));
      value = model.pure(Op.MUX, width, 0, legal, value, model.constant(BV.zero(width)));
    }
    output(value(position), value);
    return value;
  }

  /** The words that a node holds at power-up; none if it is not state. */
  private List<BV> powerUp(int node) {
    return switch (design.op(node)) {
      case REGISTER -> List.of(design.powerUp(node));
      case SYNC_READ -> List.of(BV.zero(design.width(node)));
      case MEMORY -> contents(node);
      case INSTANCE ->
          throw new EspalierException(
              design.site(node)
                  + ": an assertion, assumption or cover depends on the black box "
                  + design.detail(node, External.class).name()
                  + ", which has no source, and a proof cannot read a Java model; give it its HDL");
      default -> List.of();
    };
  }

  private List<BV> contents(int memory) {
    Detail.Memory detail = design.detail(memory, Detail.Memory.class);
    long bits = (long) detail.depth() * design.width(memory);
    if (bits > MEMORY_BITS) {
      throw new EspalierException(
          design.site(memory)
              + ": this memory has "
              + bits
              + " bits, and a proof takes at most "
              + MEMORY_BITS
              + "; prove the design with a smaller one");
    }
    BV[] words = Arrays.copyOf(detail.contents().toArray(new BV[0]), detail.depth());
    Arrays.fill(words, detail.contents().size(), words.length, BV.zero(design.width(memory)));
    return List.of(words);
  }

  private int state(int node, BV powerUp) {
    return model.add(
        Op.REGISTER,
        design.width(node),
        0,
        new Detail.Register(false, false, false),
        step,
        model.wire(design.width(node)),
        model.constant(BV.bool(true)),
        model.constant(BV.bool(false)),
        model.constant(powerUp));
  }

  /**
   * How often asynchronous resets must act until nothing changes. Each round after the first needs
   * a reset that another has just raised, and no reset changes anything twice.
   */
  private int resetRounds() {
    BitSet resets = new BitSet();
    BitSet movedByReset = new BitSet();
    for (int node : cone) {
      if (design.detail(node) instanceof Detail.Register style) {
        if (style.asynchronousReset() && design.hasReset(node)) {
          resets.set(design.operand(node, Op.RESET));
          movedByReset.set(node);
        }
      } else if (!design.op(node).isClocked()) {
        movedByReset.set(node, Arrays.stream(design.operands(node)).anyMatch(movedByReset::get));
      }
    }
    // One signal may reset some registers when it is high, and others when it is low.
    return resets.isEmpty() ? 0 : 1 + 2 * (int) resets.stream().filter(movedByReset::get).count();
  }

  private static Moment settled(Moment moment, int rounds) {
    Moment settled = moment;
    for (int i = 0; i < rounds; i++) {
      settled = settled.afterResets();
    }
    return settled;
  }

  private boolean usesEdge(boolean falling) {
    return Arrays.stream(cone)
        .anyMatch(
            node -> design.detail(node) instanceof Detail.Timed at && at.fallingEdge() == falling);
  }

  private void sample(Claim claim, Moment now) {
    int ticks = now.operand(claim.node(), Op.CLOCK);
    int holds = now.operand(claim.node(), Op.HOLDS);
    int hit = claim.isCover() ? holds : model.pure(Op.NOT, 1, 0, holds);
    output(hit(claim), model.pure(Op.AND, 1, 0, ticks, hit));
    output(checked(claim), model.pure(Op.AND, 1, 0, ticks, now.operand(claim.node(), Op.CHECKED)));
  }

  private void output(String name, int value) {
    int width = model.graph().width(value);
    model.add(Op.OUTPUT, width, 0, Port.data(name, Port.Direction.OUT, width, false, 0), value);
  }
}
