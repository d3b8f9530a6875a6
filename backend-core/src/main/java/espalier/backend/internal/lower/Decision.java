package espalier.backend.internal.lower;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one register comes by its next value, as a tree. Null stands for doing nothing. Tests,
 * selectors and labels are nodes of the graph, and decisions compare by identity.
 */
abstract sealed class Decision {
  final Term register;

  /** The updates in the tree. */
  final int size;

  private Decision(Term register, int size) {
    this.register = register;
    this.size = size;
  }

  static int size(@Nullable Decision decision) {
    return decision == null ? 0 : decision.size;
  }

  static final class Leaf extends Decision {
    final Statement.Update update;

    Leaf(Term register, Statement.Update update) {
      super(register, 1);
      this.update = update;
    }
  }

  static final class Fork extends Decision {
    final int test;
    final @Nullable Decision ifSet;
    final @Nullable Decision ifClear;

    Fork(Term register, int test, @Nullable Decision ifSet, @Nullable Decision ifClear) {
      super(register, size(ifSet) + size(ifClear));
      this.test = test;
      this.ifSet = ifSet;
      this.ifClear = ifClear;
    }
  }

  /** Several cases may share a decision. */
  record Case(int label, @Nullable Decision decision) {}

  static final class Switch extends Decision {
    final int selector;
    final List<Case> cases;
    final @Nullable Decision otherwise;

    Switch(Term register, int selector, List<Case> cases, @Nullable Decision otherwise, int size) {
      super(register, size);
      this.selector = selector;
      this.cases = cases;
      this.otherwise = otherwise;
    }
  }
}
