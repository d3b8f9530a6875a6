package espalier.importer.internal;

import espalier.netlist.EspalierException;

/** Stands for a value or type that was not understood, until something needs it. */
record Problem(String message) implements Expr, HdlType {
  static Problem at(Position position, String problem) {
    return new Problem(position + ": " + problem);
  }

  static Problem of(EspalierException error) {
    return new Problem(String.valueOf(error.getMessage()));
  }

  EspalierException error() {
    return new EspalierException(message);
  }
}
