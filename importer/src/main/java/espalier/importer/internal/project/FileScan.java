package espalier.importer.internal.project;

import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.netlist.EspalierException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that one file declares and uses, as keys of its language. Every branch of a conditional
 * counts, so a file may seem to use more than it does, but never less.
 */
final class FileScan {
  /** A VHDL name such as {@code work.types}. */
  record Selected(String library, String unit) {}

  final Path file;
  final SourceLanguage language;

  /** Modules, entities, packages and the like. */
  final Set<String> declares = new HashSet<>();

  /** Those that are modules or entities, as they are spelt. */
  final List<String> modules = new ArrayList<>();

  /** The units whose architecture or body it holds. */
  final Set<String> completes = new HashSet<>();

  final Set<String> uses = new HashSet<>();

  /** Those of its uses that a compiler must have seen before. */
  final Set<String> usesEarlier = new LinkedHashSet<>();

  /** The packages that it uses, other than the standard ones. */
  final Set<String> packagesUsed = new HashSet<>();

  final Set<Selected> selected = new LinkedHashSet<>();

  /** For each macro, the file that defines it: this one, or one that it includes. */
  final Map<String, Path> macros = new HashMap<>();

  final Set<String> macrosUsed = new HashSet<>();
  final Map<String, Unit> units = new HashMap<>();

  /** The first spelling of each VHDL name. */
  final Map<String, String> spellings = new HashMap<>();

  /** Whether it declares something outside all modules and packages, for any later file to use. */
  boolean hasGlobals;

  FileScan(Path file) {
    this.file = file;
    this.language = SourceLanguage.of(file);
  }

  Unit unit(String name) {
    return units.computeIfAbsent(name, unused -> new Unit(language));
  }

  /** The last lexemes of a stream, and the next, for patterns of a few words. */
  static final class Window {
    private final LexemeStream in;
    private final SourceLanguage language;
    private final String[] words = {"", "", "", "", ""};

    Window(LexemeStream in, SourceLanguage language) {
      this.in = in;
      this.language = language;
    }

    /** Gives null at the end, and at a fault, which whoever parses the file will report. */
    @Nullable Lexeme advance() {
      try {
        Lexeme lexeme = in.next();
        System.arraycopy(words, 0, words, 1, words.length - 1);
        words[0] = language.key(lexeme.text());
        in.peek();
        return lexeme.isEnd() ? null : lexeme;
      } catch (EspalierException unreadable) {
        return null;
      }
    }

    /** The current word, or the one this many before it. */
    String back(int count) {
      return words[count];
    }

    Lexeme next() {
      return in.peek();
    }

    boolean nextIs(String word) {
      return language.key(in.peek().text()).equals(word);
    }
  }
}
