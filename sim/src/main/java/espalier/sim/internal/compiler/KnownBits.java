package espalier.sim.internal.compiler;

import java.util.Arrays;

/** What is certain about the bits of each word, so that needless masking can be left out. */
final class KnownBits {
  private final WordGraph graph;
  private long[] ones = new long[256];
  private byte[] signs = new byte[ones.length];

  KnownBits(WordGraph graph) {
    this.graph = graph;
  }

  /** The low {@code bits} bits, from none to all 64. */
  static long mask(int bits) {
    return bits >= Long.SIZE ? -1 : (1L << bits) - 1;
  }

  /** The bits that may be set. */
  long ones(int node) {
    return ones[node];
  }

  /** How many of the top bits are certainly equal; at least one. */
  int signs(int node) {
    return signs[node];
  }

  /** Works out the facts of a node, of which the caller knows that no bit outside a mask is set. */
  void learn(int node, long mask) {
    if (node >= ones.length) {
      ones = Arrays.copyOf(ones, 2 * node);
      signs = Arrays.copyOf(signs, 2 * node);
    }
    int a = graph.operand(node, 0);
    int b = graph.operand(node, 1);
    ones[node] = mask & onesOf(node, a, b);
    int equal = Math.max(signsOf(node, a, b), Long.numberOfLeadingZeros(ones[node]));
    signs[node] = (byte) Math.max(1, Math.min(Long.SIZE, equal));
  }

  private long onesOf(int node, int a, int b) {
    return switch (graph.op(node)) {
      case CONSTANT -> graph.immediate(node);
      case AND -> ones[a] & ones[b];
      case OR, XOR -> ones[a] | ones[b];
      case ADD -> (ones[a] | ones[b]) < 0 ? -1 : upTo(ones[a] + ones[b]);
      case MUL -> mask(length(ones[a]) + length(ones[b]));
      case SHL -> graph.isConstant(b) ? ones[a] << graph.immediate(b) : -1;
      case LSHR -> graph.isConstant(b) ? ones[a] >>> graph.immediate(b) : upTo(ones[a]);
      case COUNT -> upTo(Long.bitCount(ones[a]));
      case UREM -> upTo(ones[a]);
      case SELECT -> ones[b] | ones[graph.operand(node, 2)];
      default -> -1;
    };
  }

  private int signsOf(int node, int a, int b) {
    long value = graph.immediate(node);
    return switch (graph.op(node)) {
      case CONSTANT -> Long.numberOfLeadingZeros(value < 0 ? ~value : value);
      case AND, OR, XOR -> Math.min(signs[a], signs[b]);
      case ADD -> Math.min(signs[a], signs[b]) - 1;
      case SUB -> ones[a] == 0 && ones[b] == 1 ? Long.SIZE : Math.min(signs[a], signs[b]) - 1;
      case MUL -> signs[a] + signs[b] - Long.SIZE - 1;
      case SHL -> graph.isConstant(b) ? signs[a] - distance(b) : 1;
      case ASHR -> signs[a] + (graph.isConstant(b) ? distance(b) : 0);
      case ROTATE_INT -> Integer.SIZE + 1;
      case SELECT -> Math.min(signs[b], signs[graph.operand(node, 2)]);
      default -> 1;
    };
  }

  private int distance(int constant) {
    return (int) graph.immediate(constant) & (Long.SIZE - 1);
  }

  private static int length(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  private static long upTo(long largest) {
    return mask(length(largest));
  }
}
