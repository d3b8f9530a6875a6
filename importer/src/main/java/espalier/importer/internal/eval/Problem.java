package espalier.importer.internal.eval;

import espalier.netlist.EspalierException;

/** Stands for a value or type that was not understood, until something needs it. */
public record Problem(String message) implements Expr, HdlType {
  public static Problem at(Position position, String problem) {
    return new Problem(position + ": " + problem);
  }

  public static Problem of(EspalierException error) {
    return new Problem(String.valueOf(error.getMessage()));
  }

  public EspalierException error() {
    return new Unevaluated(message);
  }
}
