package espalier.netlist.internal.ir;

/** A line of the user's source. The file has no directory, so output is the same everywhere. */
public record Site(String file, int line) {
  /** For code compiled without line numbers, and nodes that no user's call made. */
  public static final Site UNKNOWN = new Site("unknown source", 0);

  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}
