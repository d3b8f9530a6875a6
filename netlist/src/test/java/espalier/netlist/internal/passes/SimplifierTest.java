package espalier.netlist.internal.passes;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Semantics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Builds random terms with every rule on, and holds each to the value of the term as written. */
class SimplifierTest {
  private static final Op[] PURE = Arrays.stream(Op.values()).filter(Op::isPure).toArray(Op[]::new);

  private record Term(int node, BV value) {}

  private final Random random = new Random(1);
  private final List<Term> terms = new ArrayList<>();
  private final List<BV> nodeValues = new ArrayList<>();
  private GraphBuilder builder;

  @Test
  void noRuleChangesAValue() {
    for (int round = 0; round < 3000; round++) {
      builder = new GraphBuilder(true);
      terms.clear();
      nodeValues.clear();
      for (int i = 0; i < 40; i++) {
        addTerm(PURE[random.nextInt(PURE.length)]);
      }
    }
  }

  private void addTerm(Op op) {
    Term a = terms.isEmpty() ? leaf(4) : terms.get(random.nextInt(terms.size()));
    int width = a.value.width();
    switch (op.kind()) {
      case REDUCE -> check(op, 1, 0, a);
      case COMPARE -> check(op, 1, 0, a, ofWidth(width));
      case SHIFT -> check(op, width, 0, a, ofWidth(random.nextInt(8) == 0 ? 70 : 3));
      case MUX ->
          check(
              op, width, 0, op == Op.MUX ? new Term[] {ofWidth(1), ofWidth(width), a} : choice(a));
      case EXTEND -> check(op, width + 1 + random.nextInt(3), 0, a);
      case CONCAT -> {
        Term high = ofWidth(1 + random.nextInt(3));
        Term low = ofWidth(1 + random.nextInt(3));
        check(op, high.value.width() + width + low.value.width(), 0, high, a, low);
      }
      case SLICE -> {
        int low = random.nextInt(width);
        check(op, 1 + random.nextInt(width - low), low, a);
      }
      default -> {
        if (op == Op.NOT) {
          check(op, width, 0, a);
        } else {
          check(op, width, 0, ofWidth(width), a);
        }
      }
    }
  }

  private Term[] choice(Term otherwise) {
    int selectorWidth = 1 + random.nextInt(3);
    List<Term> operands = new ArrayList<>(List.of(ofWidth(selectorWidth), otherwise));
    for (int label = random.nextInt(2);
        label < 1 << selectorWidth;
        label += 1 + random.nextInt(2)) {
      BV bits = BV.of(selectorWidth, label);
      operands.add(new Term(builder.constant(bits), bits));
      operands.add(random.nextBoolean() ? otherwise : ofWidth(otherwise.value.width()));
    }
    return operands.toArray(new Term[0]);
  }

  private Term ofWidth(int width) {
    List<Term> fitting = terms.stream().filter(term -> term.value.width() == width).toList();
    return fitting.isEmpty() || random.nextInt(3) == 0
        ? leaf(width)
        : fitting.get(random.nextInt(fitting.size()));
  }

  private Term leaf(int width) {
    BV[] edges = {
      BV.zero(width), BV.one(width), BV.maxUnsigned(width), BV.minSigned(width), BV.maxSigned(width)
    };
    BV value =
        random.nextBoolean() ? edges[random.nextInt(edges.length)] : BV.random(width, random);
    if (random.nextBoolean()) {
      return new Term(builder.constant(value), value);
    }
    evaluateNewNodes();
    nodeValues.add(value);
    return new Term(builder.add(Op.INPUT, width, 0, null), value);
  }

  private void check(Op op, int width, int parameter, Term... operands) {
    BV expected =
        Semantics.evaluate(
            op, width, parameter, Arrays.stream(operands).map(Term::value).toArray(BV[]::new));
    int node =
        builder.pure(op, width, parameter, Arrays.stream(operands).mapToInt(Term::node).toArray());
    evaluateNewNodes();
    assertThat(nodeValues.get(node))
        .as("%s of %s", op, Arrays.asList(operands))
        .isEqualTo(expected);
    terms.add(new Term(node, expected));
  }

  private void evaluateNewNodes() {
    Graph graph = builder.graph();
    for (int node = nodeValues.size(); node < graph.size(); node++) {
      BV[] operands =
          Arrays.stream(graph.operands(node)).mapToObj(nodeValues::get).toArray(BV[]::new);
      nodeValues.add(
          graph.op(node) == Op.CONSTANT
              ? graph.constant(node)
              : Semantics.evaluate(
                  graph.op(node), graph.width(node), graph.parameter(node), operands));
    }
  }
}
