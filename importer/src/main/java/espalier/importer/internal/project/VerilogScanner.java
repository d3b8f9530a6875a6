package espalier.importer.internal.project;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.parser.VerilogLexer;
import espalier.importer.internal.verilog.Includes;
import espalier.support.internal.files.TextFiles;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Scans a Verilog file and those that it includes. */
final class VerilogScanner {
  private static final Set<String> OPENERS =
      Set.of("module", "macromodule", "package", "interface", "primitive", "program");
  private static final Set<String> CLOSERS =
      Set.of("endmodule", "endpackage", "endinterface", "endprimitive", "endprogram");
  private static final Set<String> GLOBALS =
      Set.of("typedef", "parameter", "localparam", "function", "task", "import");
  private static final Set<String> TESTS = Set.of("`ifdef", "`ifndef", "`elsif");

  private final FileScan scan;
  private final List<Path> includeFolders;
  private final Set<Path> included = new HashSet<>();
  private @Nullable Unit unit;
  private String submodule = "";
  private int depth;

  private VerilogScanner(Path file, List<Path> includeFolders) {
    this.scan = new FileScan(file);
    this.includeFolders = includeFolders;
  }

  static FileScan scan(Path file, List<Path> includeFolders) {
    VerilogScanner scanner = new VerilogScanner(file, includeFolders);
    scanner.read(file, 0);
    return scanner.scan;
  }

  private void read(Path file, int nesting) {
    FileScan.Window at =
        new FileScan.Window(LexemeStream.verilog(file, TextFiles.read(file)), scan.language);
    boolean inMacro = false;
    for (Lexeme lexeme = at.advance(); lexeme != null; lexeme = at.advance()) {
      inMacro = lexeme.is("`define") || (inMacro && lexeme.gap() != Lexeme.Gap.NEW_LINE);
      if (lexeme.type() == VerilogLexer.DIRECTIVE) {
        scan.macrosUsed.add(lexeme.text().substring(1));
      } else if (at.back(1).equals("`define")) {
        scan.macros.put(lexeme.text(), file.toAbsolutePath().normalize());
      } else if (TESTS.contains(at.back(1))) {
        scan.macrosUsed.add(lexeme.text());
      } else if (at.back(1).equals("`include") && lexeme.type() == VerilogLexer.STRING) {
        include(lexeme, nesting);
      } else if (at.next().is("::")) {
        scan.uses.add(lexeme.text());
        scan.usesEarlier.add(lexeme.text());
        if (!lexeme.is("std") && !inMacro) {
          scan.packagesUsed.add(lexeme.text());
        }
      } else if (inMacro) {
        scan.uses.add(lexeme.text());
      } else {
        word(lexeme, at);
      }
    }
  }

  private void include(Lexeme name, int nesting) {
    Path file = Includes.find(name, includeFolders);
    if (file != null
        && nesting < Bounds.EXPANSION_DEPTH
        && included.add(file.toAbsolutePath().normalize())) {
      read(file, nesting + 1);
    }
  }

  private void word(Lexeme lexeme, FileScan.Window at) {
    String word = lexeme.text();
    depth = Math.max(0, depth + lexeme.nesting());
    boolean afterLifetime = at.back(1).equals("automatic") || at.back(1).equals("static");
    String opener = at.back(afterLifetime ? 2 : 1);
    boolean isModule = opener.endsWith("module");
    if (OPENERS.contains(opener)
        && (unit == null || isModule)
        && !word.equals("automatic")
        && !word.equals("static")) {
      scan.declares.add(word);
      if (isModule) {
        scan.modules.add(word);
      }
      unit = scan.unit(word);
      depth = 0;
    } else if (CLOSERS.contains(word)) {
      unit = null;
    } else if (unit == null) {
      scan.hasGlobals |= GLOBALS.contains(word);
    } else if (lexeme.type() == VerilogLexer.ID) {
      nameInUnit(unit, at);
    }
  }

  private void nameInUnit(Unit in, FileScan.Window at) {
    String name = at.back(0);
    Lexeme next = at.next();
    if (next.is("#") || next.type() == VerilogLexer.ID || next.type() == VerilogLexer.DIRECTIVE) {
      scan.uses.add(name);
      submodule = depth == 0 ? name : submodule;
    } else if (next.is(".")) {
      scan.uses.add(name); // An interface, before its modport.
    }
    boolean endsItem = next.is(",") || next.is(")");
    boolean afterDot = at.back(1).equals(".");
    if (at.back(1).equals("posedge") || at.back(1).equals("negedge")) {
      in.edges.add(name);
    } else if (afterDot && endsItem) {
      in.connections.add(new Unit.Connection(name, submodule, name));
    } else if (at.back(3).equals(".") && at.back(1).equals("(") && next.is(")")) {
      in.connections.add(new Unit.Connection(name, submodule, at.back(2)));
    } else if (!afterDot) {
      in.mentions.merge(name, 1, Integer::sum);
    }
  }
}
