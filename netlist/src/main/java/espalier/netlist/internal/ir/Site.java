package espalier.netlist.internal.ir;

import org.jspecify.annotations.Nullable;

/** A line of the user's source. The file has no directory, so output is the same everywhere. */
public record Site(String file, int line, @Nullable Origin origin) {
  /** The call instruction, by which coverage finds the source and tells a line's calls apart. */
  public record Origin(Class<?> owner, String method, int offset) {}

  /** For code compiled without line numbers, and nodes that no user's call made. */
  public static final Site UNKNOWN = new Site("unknown source", 0);

  public Site(String file, int line) {
    this(file, line, null);
  }

  /** Two calls on one line are at one site. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site site && line == site.line && file.equals(site.file);
  }

  @Override
  public int hashCode() {
    return 31 * file.hashCode() + line;
  }

  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}
