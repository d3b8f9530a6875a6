package espalier.backend.internal.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Decides which assignments Verilog makes in {@code always} blocks. A case statement needs one, and
 * arithmetic can be far quicker in one: Icarus runs a continuous operator at once for each change
 * of each operand, but a block once for all that have changed in a wave. Gates and muxes wait for
 * the wave too, and are quicker as they are.
 *
 * <p>The unit is a cone: a signal, with all that serves it alone. A block thus has one result,
 * which it assigns last. So it cannot close a loop that the logic lacks, or miss a change that it
 * caused itself.
 */
public final class Procedures {
  /** Costs are in evaluations of a simple continuous operator, as measured in Icarus 11. */
  private static final float OPERATOR_IN_BLOCK = 1.5f;

  private static final float ASSIGNMENT_IN_BLOCK = 3;
  private static final float BITS_PER_COST = 6;

  /** A module that wastes less in a cycle stays as it reads best. */
  private static final float TOLERABLE = 400;

  private static final int UNREAD = -1;
  private static final int SHARED = -2;

  private final List<Term> terms;

  /** For each term, the index of the signal whose cone it is in, or else a negative number. */
  private final int[] roots;

  /** For each term, the changes in a cycle, and a bit for each wave in which some may come. */
  private final float[] changes;

  private final long[] waves;

  /** For a signal in a block, the one that is assigned before it, or else a negative number. */
  private final int[] earlier;

  private final BitSet barred = new BitSet();
  private final BitSet inBlock = new BitSet();
  private final BitSet last = new BitSet();

  public Procedures(LoweredModule module) {
    this.terms = module.terms;
    this.roots = new int[terms.size()];
    this.changes = new float[terms.size()];
    this.waves = new long[terms.size()];
    this.earlier = new int[terms.size()];
    Arrays.fill(earlier, UNREAD);
    float wasted = 0;
    for (Term term : terms) {
      if (needsBlock(term)) {
        inBlock.set(term.index);
        last.set(term.index);
      }
      estimate(term);
      noteIfBarred(term);
      wasted +=
          isImmediate(term) || term.form == Form.CHOICE
              ? Math.max(0, changes[term.index] - 1) * cost(term)
              : 0;
    }
    if (wasted > TOLERABLE) {
      findCones(module.isOnALoop());
      chooseCones();
    }
  }

  /** Whether a block assigns this signal or output. */
  public boolean assigns(Term term) {
    return inBlock.get(term.index);
  }

  /** Whether a block assigns this last. */
  public boolean isResult(Term term) {
    return last.get(term.index);
  }

  /** Whether this is all that a block assigns. */
  public boolean isAlone(Term term) {
    return isResult(term) && earlier[term.index] < 0;
  }

  /** What the block with this result assigns, in order. */
  public List<Term> endingIn(Term term) {
    List<Term> block = new ArrayList<>();
    for (int index = term.index; index >= 0; index = earlier[index]) {
      block.add(terms.get(index));
    }
    Collections.reverse(block);
    return block;
  }

  public boolean isEmpty() {
    return inBlock.isEmpty();
  }

  private static boolean needsBlock(Term term) {
    Term source = term.source();
    return term.settles
        || (term.named && source.form == Form.CHOICE && (source.equals(term) || !source.named));
  }

  private static boolean isAssigned(Term term) {
    return term.named
        && (!term.form.isDeclared() || term.form == Form.COPY || term.form == Form.OUTPUT);
  }

  private static boolean isImmediate(Term term) {
    return switch (term.form) {
      case NOT, AND, OR, XOR, MUX, CHOICE, LOOKUP, SLICE -> false;
      default -> true;
    };
  }

  /** A continuous sum or sign extension goes bit by bit, and a case statement label by label. */
  private static float cost(Term term) {
    return switch (term.form) {
      case OUTPUT, COPY -> 0;
      case CHOICE -> OPERATOR_IN_BLOCK * term.operands.length / 2;
      case ADD, SUB, NEG, MUL, PRODUCT, SEXT -> 1 + term.width / BITS_PER_COST;
      default -> 1;
    };
  }

  private void estimate(Term term) {
    float sum = 0;
    long when = 0;
    if (term.form.isDeclared() && !isAssigned(term)) {
      when = term.form == Form.CONSTANT || term.form == Form.TABLE ? 0 : 1;
      sum = when;
    } else {
      for (Term operand : term.operands) {
        sum += changes[operand.index];
        when |= waves[operand.index];
      }
    }
    changes[term.index] = Math.min(sum, Integer.MAX_VALUE);
    waves[term.index] = when;
    if (!isImmediate(term) || term.settles) {
      waitForWave(term.index, when);
    }
  }

  private void waitForWave(int index, long when) {
    changes[index] = Math.min(changes[index], Long.bitCount(when));
    waves[index] = when << 1 | (when & Long.MIN_VALUE);
  }

  /**
   * A block would wake for every word of a memory, and Icarus divides wide words wrongly in one.
   */
  private void noteIfBarred(Term term) {
    boolean isBarred =
        term.form == Form.READ
            || ((term.form == Form.QUOT || term.form == Form.REM)
                && term.width > Arithmetic.HOST_WORD);
    for (int i = 0; i < term.operands.length && !barred.isEmpty(); i++) {
      isBarred |= !term.operands[i].named && barred.get(term.operands[i].index);
    }
    if (isBarred) {
      barred.set(term.index);
    }
  }

  /** On a loop of words, a result that depends on all that its block reads cannot be among that. */
  private static boolean mixesAllBits(Term term) {
    Term source = term.source().named ? term : term.source();
    return switch (source.form) {
      case ADD, SUB, NEG, MUL, PRODUCT, QUOT, REM, PARITY -> true;
      default -> source.form.isComparison();
    };
  }

  private void findCones(boolean isOnALoop) {
    Arrays.fill(roots, UNREAD);
    for (int index = terms.size() - 1; index >= 0; index--) {
      Term term = terms.get(index);
      int root = term.inStatement ? SHARED : roots[index];
      if (barred.get(index) || (term.named && !isAssigned(term))) {
        root = SHARED;
      } else if (term.named && (root < 0 || term.annotated)) {
        root = !isOnALoop || mixesAllBits(term) ? index : SHARED;
      }
      roots[index] = root;
      for (Term operand : term.operands) {
        int other = roots[operand.index];
        roots[operand.index] = other == UNREAD || other == root ? root : SHARED;
      }
    }
  }

  /** Each root comes after the rest of its cone, and before all that its choice bears on. */
  private void chooseCones() {
    float[] continuous = new float[terms.size()];
    float[] procedural = new float[terms.size()];
    long[] woken = new long[terms.size()];
    int[] latest = new int[terms.size()];
    Arrays.fill(latest, UNREAD);
    BitSet chosen = new BitSet();
    for (Term term : terms) {
      estimate(term);
      int root = roots[term.index];
      if (root < 0 || term.operands.length == 0) {
        continue;
      }
      continuous[root] += changes[term.index] * cost(term);
      procedural[root] +=
          (term.form == Form.CHOICE ? cost(term) : OPERATOR_IN_BLOCK)
              + (term.named ? ASSIGNMENT_IN_BLOCK : 0);
      for (Term operand : term.operands) {
        woken[root] |= roots[operand.index] == root ? 0 : waves[operand.index];
      }
      if (term.named) {
        earlier[term.index] = latest[root];
        latest[root] = term.index;
      }
      if (root == term.index && continuous[root] > procedural[root] * Long.bitCount(woken[root])) {
        chosen.set(root);
        waitForWave(root, woken[root]);
      }
    }
    for (Term term : terms) {
      int root = roots[term.index];
      if (term.named && root >= 0 && chosen.get(root)) {
        inBlock.set(term.index);
        last.set(term.index, root == term.index);
      } else {
        earlier[term.index] = UNREAD;
      }
    }
  }
}
