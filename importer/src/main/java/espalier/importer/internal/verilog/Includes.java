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

/** Finds and opens the files that one Verilog file includes. */
final class Includes {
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
    String wanted = name.text().substring(1, name.text().length() - 1);
    try {
      List<Path> candidates = new ArrayList<>();
      candidates.add(name.position().file().resolveSibling(wanted));
      directories.forEach(directory -> candidates.add(directory.resolve(wanted)));
      candidates.add(Path.of(wanted));
      for (Path file : candidates) {
        if (Files.isRegularFile(file)) {
          String text = TextFiles.read(file);
          characters += text.length();
          return LexemeStream.verilog(file, text);
        }
      }
    } catch (InvalidPathException | EspalierException e) {
      throw name.position().error("cannot include " + e.getMessage());
    }
    throw name.position()
        .error(
            "the included file "
                + wanted
                + " is not found, and what follows may depend on it; put it beside this file");
  }
}
