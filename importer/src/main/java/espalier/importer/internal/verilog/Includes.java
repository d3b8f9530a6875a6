package espalier.importer.internal.verilog;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.parser.VerilogLexer;
import espalier.netlist.EspalierException;
import espalier.support.internal.files.TextFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and opens the files that one Verilog file includes. */
public final class Includes {
  private final List<Path> directories;
  private int count;
  private long characters;

  Includes(List<Path> directories) {
    this.directories = directories;
  }

  /** Looks beside the including file, in the given directories, then in the current one. */
  LexemeStream open(Lexeme name) {
    if (name.type() != VerilogLexer.STRING) {
      throw name.position().error("`include needs a file's name; write it in double quotes");
    }
    if (++count > Bounds.INCLUDES || characters > TextFiles.FILE_BYTES) {
      throw name.position()
          .error("too much is included for one file; check for files that include each other");
    }
    Path file = find(name, directories);
    if (file != null) {
      try {
        String text = TextFiles.read(file);
        characters += text.length();
        return LexemeStream.verilog(file, text);
      } catch (EspalierException e) {
        throw name.position().error("cannot include " + e.getMessage());
      }
    }
    throw name.position()
        .error(
            "the included file "
                + unquoted(name)
                + " is not found, and what follows may depend on it; name its folder with -I, or"
                + " with includeFolder on a black box");
  }

  /** The file that a string names, if there is one. */
  public static @Nullable Path find(Lexeme name, List<Path> directories) {
    String wanted = unquoted(name);
    try {
      List<Path> candidates = new ArrayList<>();
      candidates.add(name.position().file().resolveSibling(wanted));
      directories.forEach(directory -> candidates.add(directory.resolve(wanted)));
      candidates.add(Path.of(wanted));
      return candidates.stream().filter(Files::isRegularFile).findFirst().orElse(null);
    } catch (InvalidPathException noSuchFile) {
      return null;
    }
  }

  private static String unquoted(Lexeme name) {
    return name.text().substring(1, name.text().length() - 1);
  }
}
