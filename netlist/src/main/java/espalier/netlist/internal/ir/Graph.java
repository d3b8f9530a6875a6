package espalier.netlist.internal.ir;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one module, numbered from zero. They are held in parallel arrays, since a design may
 * have millions. Only a {@code GraphBuilder} adds them.
 */
public final class Graph {
  /** The operand of a wire that is not driven yet, and the image of a node that was removed. */
  public static final int NONE = -1;

  private static final Op[] OPS = Op.values();

  private final Labels labels = new Labels();
  private int size;
  private byte[] ops;
  private int[] widths;
  private int[] parameters;
  private @Nullable Detail[] details;
  private Site[] sites;
  private int[] firstOperand;
  private int[] operands;

  public Graph(int capacity) {
    ops = new byte[capacity];
    widths = new int[capacity];
    parameters = new int[capacity];
    details = new Detail[capacity];
    sites = new Site[capacity];
    firstOperand = new int[capacity + 1];
    operands = new int[2 * capacity];
  }

  public int size() {
    return size;
  }

  public Op op(int node) {
    return OPS[ops[node]];
  }

  /** Zero only for a node that has no value. */
  public int width(int node) {
    return widths[node];
  }

  /**
   * See {@link Op#SLICE} and {@link Op#INSTANCE_OUTPUT}. For a port it is a rank, which keeps its
   * place when nodes are sorted. Zero for other nodes.
   */
  public int parameter(int node) {
    return parameters[node];
  }

  public int operandCount(int node) {
    return firstOperand[node + 1] - firstOperand[node];
  }

  public int operand(int node, int position) {
    return operands[firstOperand[node] + position];
  }

  /** A fresh array. */
  public int[] operands(int node) {
    return Arrays.copyOfRange(operands, firstOperand[node], firstOperand[node + 1]);
  }

  public @Nullable Detail detail(int node) {
    return details[node];
  }

  /** The detail that the node's operator promises. */
  public <D extends Detail> D detail(int node, Class<D> kind) {
    Detail detail = details[node];
    if (detail == null) {
      throw new IllegalStateException(op(node) + " has no " + kind.getSimpleName());
    }
    return kind.cast(detail);
  }

  /** The node's value if it is a constant. */
  public @Nullable BV constant(int node) {
    return details[node] instanceof Detail.Constant constant ? constant.value() : null;
  }

  /** Whether a register's reset can ever be active. */
  public boolean hasReset(int register) {
    BV level = constant(operand(register, Op.RESET));
    return level == null
        || level.isZero() == detail(register, Detail.Register.class).resetActiveLow();
  }

  /** What a register holds before the first edge. */
  public BV powerUp(int register) {
    BV own = detail(register, Detail.Register.class).powerUp();
    return own != null
        ? own
        : detail(operand(register, Op.RESET_VALUE), Detail.Constant.class).value();
  }

  /** The user's line that first made the node. */
  public Site site(int node) {
    return sites[node];
  }

  public Labels labels() {
    return labels;
  }

  public int append(
      Op op, int width, int parameter, @Nullable Detail detail, Site site, int[] inputs) {
    if (size == ops.length) {
      grow();
    }
    int start = firstOperand[size];
    if (start + inputs.length > operands.length) {
      operands = Arrays.copyOf(operands, start + inputs.length + operands.length / 2);
    }
    System.arraycopy(inputs, 0, operands, start, inputs.length);
    firstOperand[size + 1] = start + inputs.length;
    ops[size] = (byte) op.ordinal();
    widths[size] = width;
    parameters[size] = parameter;
    details[size] = detail;
    sites[size] = site;
    return size++;
  }

  public void setOperand(int node, int position, int operand) {
    operands[firstOperand[node] + position] = operand;
  }

  public void setSite(int node, Site site) {
    sites[node] = site;
  }

  private void grow() {
    // Flattening adds a wire for each port, so a design within the limit may need more room here.
    if (size >= 2 * Limits.NODES) {
      throw new EspalierException(
          "the flattened design has more than " + size + " nodes; split it into smaller designs");
    }
    int capacity = size + size / 2 + 16;
    ops = Arrays.copyOf(ops, capacity);
    widths = Arrays.copyOf(widths, capacity);
    parameters = Arrays.copyOf(parameters, capacity);
    details = Arrays.copyOf(details, capacity);
    sites = Arrays.copyOf(sites, capacity);
    firstOperand = Arrays.copyOf(firstOperand, capacity + 1);
  }
}
