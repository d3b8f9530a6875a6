package espalier.importer.internal;

import espalier.netlist.EspalierException;
import java.nio.file.Path;

/** A place in a file as the user wrote it. Lines and columns count from one. */
record Position(Path file, int line, int column) {
  EspalierException error(String problem) {
    return new EspalierException(this + ": " + problem);
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
