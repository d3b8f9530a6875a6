package espalier.simtests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One value of a circuit. Any operation takes any operands, converting them as it needs, so every
 * edit of a recipe gives a legal circuit.
 *
 * @param operands positions of earlier steps, or {@link #LITERAL}
 * @param kind with the width, the type of an input, a constant or a conversion
 * @param choice seeds all further decisions, such as modes, constants and names
 * @param nesting how many modules of its own lie around the step
 * @param shown whether it is an output even if later steps use it
 * @param named whether it takes awkward names
 */
record Step(
    Operation operation,
    List<Integer> operands,
    Kind kind,
    int width,
    int choice,
    Clocking clocking,
    int nesting,
    boolean shown,
    boolean named) {
  /** An operand that is a constant, of whichever type the operation needs. */
  static final int LITERAL = -1;

  static Step of(Operation operation, List<Integer> operands, Kind kind, int width, int choice) {
    return new Step(operation, operands, kind, width, choice, Clocking.DEFAULT, 0, false, false);
  }

  Step withOperands(List<Integer> others) {
    return new Step(operation, others, kind, width, choice, clocking, nesting, shown, named);
  }

  Step withWidth(int other) {
    return new Step(operation, operands, kind, other, choice, clocking, nesting, shown, named);
  }

  /** On the default clock, with no module, output or name of its own. */
  Step plain() {
    return of(operation, operands, kind, width, choice);
  }

  Step asInput() {
    return of(Operation.INPUT, List.of(), kind, width, choice);
  }

  /** Reads what {@link #toString} gives. */
  static Step parse(String text) {
    int close = text.indexOf(')');
    String[] call = text.substring(0, close).split("[(, ]+", 0);
    List<Integer> operands = new ArrayList<>();
    for (int i = 1; i < call.length; i++) {
      operands.add(call[i].equals("literal") ? LITERAL : Integer.parseInt(call[i].substring(1)));
    }
    List<String> words = List.of(text.substring(close + 1).strip().split("[ =]+", 0));
    return new Step(
        Operation.valueOf(call[0]),
        operands,
        Kind.valueOf(words.get(0)),
        Integer.parseInt(words.get(1)),
        Integer.parseInt(setting(words, "choice", "0")),
        Clocking.valueOf(setting(words, "clock", Clocking.DEFAULT.name())),
        Integer.parseInt(setting(words, "nesting", "0")),
        words.contains("shown"),
        words.contains("named"));
  }

  private static String setting(List<String> words, String name, String fallback) {
    return words.contains(name) ? words.get(words.indexOf(name) + 1) : fallback;
  }

  @Override
  public String toString() {
    return operation
        + operands.stream()
            .map(operand -> operand == LITERAL ? "literal" : "v" + operand)
            .collect(Collectors.joining(", ", "(", ") "))
        + (kind + " " + width + " choice=" + choice)
        + (clocking == Clocking.DEFAULT ? "" : " clock=" + clocking)
        + (nesting == 0 ? "" : " nesting=" + nesting)
        + (shown ? " shown" : "")
        + (named ? " named" : "");
  }
}
