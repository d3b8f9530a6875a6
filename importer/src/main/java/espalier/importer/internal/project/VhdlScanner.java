package espalier.importer.internal.project;

import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.parser.VhdlLexer;
import espalier.support.internal.files.TextFiles;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Scans a VHDL file. */
final class VhdlScanner {
  private static final Set<String> PRIMARY = Set.of("entity", "package", "context");
  private static final Set<String> BEFORE_UNITS = Set.of(".", ":", "component", "entity");

  private final FileScan scan;
  private final Set<String> libraries = new HashSet<>(Set.of("work"));
  private Unit unit = new Unit(SourceLanguage.VHDL);
  private String submodule = "";
  private boolean inLibraryClause;

  private VhdlScanner(Path file) {
    this.scan = new FileScan(file);
  }

  static FileScan scan(Path file) {
    VhdlScanner scanner = new VhdlScanner(file);
    FileScan.Window at =
        new FileScan.Window(LexemeStream.vhdl(file, TextFiles.read(file)), SourceLanguage.VHDL);
    for (Lexeme lexeme = at.advance(); lexeme != null; lexeme = at.advance()) {
      scanner.inLibraryClause &= !lexeme.is(";");
      if (lexeme.type() == VhdlLexer.ID) {
        scanner.scan.spellings.putIfAbsent(at.back(0), lexeme.text());
        scanner.noteUnits(at);
        scanner.noteSignals(at);
      }
    }
    return scanner.scan;
  }

  private void noteUnits(FileScan.Window at) {
    String name = at.back(0);
    if (name.equals("library")) {
      inLibraryClause = true;
    } else if (inLibraryClause) {
      libraries.add(name);
    } else if (PRIMARY.contains(at.back(1)) && at.nextIs("is")) {
      scan.declares.add(name);
      if (at.back(1).equals("entity")) {
        scan.modules.add(scan.spellings.getOrDefault(name, name));
      }
      unit = scan.unit(name);
    } else if (at.nextIs("is") && (at.back(1).equals("body") || isOfEntity(at))) {
      scan.completes.add(name);
      scan.usesEarlier.add(name);
      unit = scan.unit(name);
    } else if (BEFORE_UNITS.contains(at.back(1)) && !at.back(2).equals("end")) {
      scan.uses.add(name);
      if (at.back(1).equals("entity")) {
        scan.usesEarlier.add(name);
      } else if (at.back(1).equals(".") && libraries.contains(at.back(2))) {
        scan.usesEarlier.add(name);
        scan.selected.add(new FileScan.Selected(at.back(2), name));
        if (at.nextIs(".") && !at.back(2).matches("ieee|std")) {
          scan.packagesUsed.add(name);
        }
      }
      boolean isInstantiated =
          at.nextIs("generic") || at.nextIs("port") || at.back(3).equals("entity");
      submodule = isInstantiated ? name : submodule;
    }
  }

  private static boolean isOfEntity(FileScan.Window at) {
    return at.back(1).equals("of")
        && (at.back(3).equals("architecture") || at.back(3).equals("configuration"));
  }

  private void noteSignals(FileScan.Window at) {
    String name = at.back(0);
    boolean isFormal = at.nextIs("=>");
    if (at.back(2).equals("rising_edge") || at.back(2).equals("falling_edge")) {
      unit.edges.add(name);
    } else if (name.equals("event") && at.back(1).equals("'")) {
      unit.edges.add(at.back(2));
    } else if (at.back(1).equals("=>") && (at.nextIs(",") || at.nextIs(")"))) {
      unit.connections.add(new Unit.Connection(name, submodule, at.back(2)));
    } else if (!isFormal) {
      unit.mentions.merge(name, 1, Integer::sum);
    }
  }
}
