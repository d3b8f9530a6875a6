package espalier.importer.internal.eval;

import espalier.netlist.EspalierException;
import java.nio.file.Path;

/** A place in a file as the user wrote it. Lines and columns count from one. */
public record Position(Path file, int line, int column) {
  public EspalierException error(String problem) {
    return new EspalierException(this + ": " + problem);
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
