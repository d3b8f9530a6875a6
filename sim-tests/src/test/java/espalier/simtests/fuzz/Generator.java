package espalier.simtests.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Draws a recipe. Most of its values share a width and a kind, so that operators meet directly. */
final class Generator {
  private static final List<Integer> NARROW = List.of(1, 1, 2, 2, 3, 4, 4, 5, 7, 8, 8, 9, 12, 16);
  private static final List<Integer> EDGES = List.of(0, 1, 31, 32, 33, 63, 64, 65, 128, 129);
  private static final List<Integer> LARGE = List.of(192, 257, 520);
  private static final List<Kind> WORDS =
      List.of(Kind.UNSIGNED, Kind.UNSIGNED, Kind.SIGNED, Kind.SIGNED, Kind.SIGNED, Kind.BITS);
  private static final int CHOICES = 1_000_000;
  private static final int SURVEY_PERIOD = 7;
  private static final List<Operation> SURVEYED =
      List.of(Operation.QUOT, Operation.REM, Operation.MUL_WIDE, Operation.SHIFT_BY);

  private final Choices choose;
  private final List<Operation> operations = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final int usualWidth;
  private final Kind usualKind;
  private final Clocking usualClocking;
  private final boolean awkward;
  private int inputs;

  private Generator(long seed) {
    choose = new Choices(seed);
    usualWidth = anyWidth();
    usualKind = choose.among(WORDS);
    usualClocking = choose.among(Clocking.class);
    awkward = choose.oneIn(3);
    // Each circuit uses a few operations heavily, which makes their rare combinations likely.
    boolean specialised = choose.flip();
    for (Operation operation : Operation.values()) {
      int emphasis = specialised && choose.oneIn(10) ? 20 : 1;
      operations.addAll(Collections.nCopies(operation.weight * emphasis, operation));
    }
  }

  /** The circuit with this number, which is the same however many others a run has. */
  static Recipe recipe(long seed, int number) {
    Generator generator = new Generator((seed << Integer.SIZE) + number);
    return number % SURVEY_PERIOD == 0
        ? generator.survey(number / SURVEY_PERIOD)
        : generator.draw();
  }

  /**
   * Applies the operators that tools most often get wrong straight to inputs and literals. Surveys
   * go through the edge widths in turn, signed and unsigned, as chance would miss some.
   */
  private Recipe survey(int turn) {
    Kind kind = turn % 2 == 0 ? Kind.SIGNED : Kind.UNSIGNED;
    int width = EDGES.get(turn / 2 % EDGES.size());
    steps.add(Step.of(Operation.INPUT, List.of(), kind, width, 0));
    steps.add(Step.of(Operation.INPUT, List.of(), kind, width, 1));
    for (Operation operation : SURVEYED) {
      for (int second : List.of(1, Step.LITERAL)) {
        steps.add(Step.of(operation, List.of(0, second), kind, width, choose.below(CHOICES)));
      }
    }
    return new Recipe(List.copyOf(steps));
  }

  private Recipe draw() {
    for (int i = 0; i < 3; i++) {
      add(Operation.INPUT);
    }
    for (int i = 5 + choose.below(10); i > 0; i--) {
      add(choose.oneIn(12) ? Operation.INPUT : choose.among(operations));
    }
    return new Recipe(List.copyOf(steps));
  }

  private void add(Operation operation) {
    List<Integer> operands = new ArrayList<>();
    for (int i = 0; i < operation.arity; i++) {
      operands.add(operand(i));
    }
    boolean input = operation == Operation.INPUT;
    boolean usualType = !choose.oneIn(input ? 5 : 2) && operation != Operation.CAST;
    boolean clocked = operation.family.isClocked();
    steps.add(
        new Step(
            operation,
            operands,
            usualType ? usualKind : choose.flip() ? choose.among(WORDS) : choose.among(Kind.class),
            usualType ? usualWidth : anyWidth(),
            input ? inputs++ : choose.below(CHOICES),
            !clocked || choose.oneIn(4)
                ? Clocking.DEFAULT
                : choose.flip() ? usualClocking : choose.among(Clocking.class),
            !input && choose.oneIn(clocked ? 8 : 40) ? 1 + choose.below(3) : 0,
            !input && choose.oneIn(5),
            awkward && choose.flip()));
  }

  /** Chains make nested expressions, and inputs keep their values lively. */
  private int operand(int position) {
    if (choose.oneIn(position == 0 ? 16 : 5)) {
      return Step.LITERAL;
    }
    return switch (choose.below(position == 0 ? 4 : 5)) {
      case 0, 1 -> steps.size() - 1 - (position == 0 ? 0 : choose.below(3));
      case 2 -> choose.below(steps.size());
      default -> choose.below(3);
    };
  }

  private int anyWidth() {
    return choose.among(choose.oneIn(100) ? LARGE : choose.oneIn(3) ? EDGES : NARROW);
  }
}
