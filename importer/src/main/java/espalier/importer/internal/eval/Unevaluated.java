package espalier.importer.internal.eval;

import espalier.netlist.EspalierException;

/**
 * Says that a value is beyond this evaluator, though a full compiler of the language may know it.
 */
public final class Unevaluated extends EspalierException {
  private static final long serialVersionUID = 1L;

  public Unevaluated(String message) {
    super(message);
  }

  public Unevaluated(Position position, String problem) {
    this(position + ": " + problem);
  }
}
