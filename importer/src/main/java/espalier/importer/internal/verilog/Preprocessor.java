package espalier.importer.internal.verilog;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.parser.VerilogLexer;
import espalier.netlist.EspalierException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Applies Verilog's compiler directives to a stream of lexemes, which keep their positions.
 *
 * <p>A fault that concerns one place becomes a lexeme, so that it stops only the module around it.
 * An include that cannot be read might have defined any macro, so whatever later depends on macros
 * carries that doubt. A macro that is not defined is passed on as it stands.
 */
final class Preprocessor {
  private record Source(LexemeStream lexemes, boolean isMacro, @Nullable Problem doubt) {}

  /** One open conditional; {@code settled} once no later branch can be taken. */
  private record Branch(Position start, boolean active, boolean settled, @Nullable Problem doubt) {}

  private final Iterator<LexemeStream> files;
  private final Includes includes;
  private final Bounds bounds;
  private final Deque<Source> sources = new ArrayDeque<>();
  private final Deque<Branch> branches = new ArrayDeque<>();
  private final Map<String, Macro> macros = new HashMap<>();
  private Set<String> setSinceLostInclude = new HashSet<>();
  private @Nullable Problem lostInclude;
  private long expandedInUse;
  private long expandedInFile;

  Preprocessor(
      Iterator<LexemeStream> files, Map<String, String> defines, Includes includes, Bounds bounds) {
    this.includes = includes;
    this.bounds = bounds;
    this.files = files;
    sources.push(new Source(files.next(), false, null));
    Path file = current().peek().position().file();
    defines.forEach(
        (name, body) -> macros.put(name, new Macro(null, line(LexemeStream.verilog(file, body)))));
  }

  Lexeme next() {
    while (true) {
      Lexeme lexeme = raw();
      if (lexeme.isEnd() && !branches.isEmpty()) {
        throw branches.element().start.error("this conditional never ends; close it with `endif");
      } else if (lexeme.type() == VerilogLexer.DIRECTIVE) {
        Lexeme left = directive(lexeme);
        if (left != null) {
          return left;
        }
      } else if (active()) {
        return lexeme.doubted(branchDoubt());
      }
    }
  }

  private Lexeme raw() {
    while (current().peek().isEnd() && (sources.size() > 1 || files.hasNext())) {
      sources.pop();
      if (sources.isEmpty()) {
        sources.push(new Source(files.next(), false, null));
      }
    }
    return current().next().doubted(sources.element().doubt);
  }

  private LexemeStream current() {
    return sources.element().lexemes;
  }

  private boolean active() {
    return branches.isEmpty() || branches.element().active;
  }

  private @Nullable Problem branchDoubt() {
    return branches.isEmpty() ? null : branches.element().doubt;
  }

  private @Nullable Problem doubtAbout(String macro) {
    return setSinceLostInclude.contains(macro) ? null : lostInclude;
  }

  /** Carries out a directive, and returns what it leaves in the stream. */
  private @Nullable Lexeme directive(Lexeme directive) {
    switch (directive.text()) {
      case "`ifdef", "`ifndef", "`elsif", "`else", "`endif" -> {
        return conditional(directive);
      }
      case "`define", "`undef" -> {
        define(directive);
        return null;
      }
      default -> {}
    }
    if (!active()) {
      return null;
    }
    switch (directive.text()) {
      case "`include" -> {
        return include(directive);
      }
      case "`undefineall" -> macros.clear();
      case "`timescale" -> {
        while (!current().atEndOfLine() && current().peek().text().matches("[0-9]+|[munpf]?s|/")) {
          current().next();
        }
      }
      case "`default_nettype", "`unconnected_drive", "`begin_keywords" -> current().next();
      case "`line", "`pragma", "`uselib", "`default_decay_time", "`default_trireg_strength" ->
          line(current());
      case "`celldefine",
          "`endcelldefine",
          "`resetall",
          "`nounconnected_drive",
          "`end_keywords" -> {}
      default -> {
        return use(directive);
      }
    }
    return null;
  }

  private @Nullable Lexeme conditional(Lexeme directive) {
    Position position = directive.position();
    Branch before;
    if (directive.is("`ifdef") || directive.is("`ifndef")) {
      bounds.check(branches.size(), position);
      before = new Branch(position, false, !active(), branchDoubt());
    } else if (branches.isEmpty()) {
      throw position.error(directive.text() + " has no `ifdef before it; remove it or add one");
    } else {
      before = branches.pop();
    }
    if (directive.is("`endif")) {
      return null;
    }
    boolean taken = !before.settled;
    Problem doubt = before.doubt;
    if (!directive.is("`else")) {
      String name = macroName(directive);
      taken &= macros.containsKey(name) != directive.is("`ifndef");
      doubt = doubt != null || before.settled ? doubt : doubtAbout(name);
    }
    branches.push(new Branch(before.start, taken, before.settled || taken, doubt));
    return doubt == null ? null : Lexeme.fault(position, doubt);
  }

  private String macroName(Lexeme directive) {
    Lexeme name = current().next();
    if (!name.text().matches("[a-zA-Z_][\\w$]*")) {
      throw directive
          .position()
          .error(directive.text() + " needs one macro's name after it; add it");
    }
    return name.text();
  }

  private void define(Lexeme directive) {
    String name = macroName(directive);
    List<Lexeme> line = directive.is("`define") ? line(current()) : null;
    if (branchDoubt() != null) {
      setSinceLostInclude.remove(name);
    } else if (active()) {
      setSinceLostInclude.add(name);
    }
    if (active() && line == null) {
      macros.remove(name);
    } else if (active() && line != null) {
      bounds.keep(line.size() + 1, directive.position());
      macros.put(name, Macro.of(line));
    }
  }

  private List<Lexeme> line(LexemeStream in) {
    List<Lexeme> line = new ArrayList<>();
    while (!in.atEndOfLine()) {
      bounds.check(line.size(), in.peek().position());
      line.add(in.next());
    }
    return line;
  }

  private @Nullable Lexeme include(Lexeme directive) {
    Lexeme name = raw();
    while (name.type() == VerilogLexer.DIRECTIVE) {
      Lexeme left = use(name);
      if (left != null) {
        break;
      }
      name = raw();
    }
    if (sources.size() >= Bounds.EXPANSION_DEPTH) {
      throw directive
          .position()
          .error(
              "includes are nested too deeply; guard files that include each other with `ifndef");
    }
    try {
      sources.push(new Source(includes.open(name), false, name.doubt()));
      return null;
    } catch (EspalierException e) {
      lostInclude = Problem.of(e);
      setSinceLostInclude = new HashSet<>();
      return Lexeme.fault(directive.position(), lostInclude);
    }
  }

  private @Nullable Lexeme use(Lexeme use) {
    String name = use.text().substring(1);
    Macro macro = macros.get(name);
    if (macro == null) {
      return use;
    }
    if (!sources.element().isMacro) {
      expandedInUse = 0;
    }
    try {
      List<List<Lexeme>> actuals = macro.formals() == null ? List.of() : arguments(use);
      if (sources.size() >= Bounds.EXPANSION_DEPTH) {
        throw use.position()
            .error(use.text() + " expands without end; check for a macro that uses itself");
      }
      Iterator<Lexeme> text = macro.expand(use, actuals, size -> charge(use, size)).iterator();
      Lexeme end = new Lexeme(Token.EOF, "", use.position(), Lexeme.Gap.SPACE, null);
      Problem doubt = use.doubt() != null ? use.doubt() : doubtAbout(name);
      sources.push(
          new Source(new LexemeStream(() -> text.hasNext() ? text.next() : end), true, doubt));
      return doubt == null ? null : Lexeme.fault(use.position(), doubt);
    } catch (EspalierException e) {
      if (expandedInFile > Bounds.ALL_MACRO_CHARACTERS) {
        throw e;
      }
      while (sources.element().isMacro) {
        sources.pop();
      }
      return Lexeme.fault(use.position(), Problem.of(e));
    }
  }

  private List<List<Lexeme>> arguments(Lexeme use) {
    Macro.Arguments arguments = new Macro.Arguments();
    for (boolean first = true; ; first = false) {
      Lexeme lexeme = raw();
      charge(use, 1);
      if (lexeme.isEnd() || (first && !lexeme.is("("))) {
        throw use.position().error(use.text() + " needs arguments; write them between ( and )");
      } else if (!first && !arguments.add(lexeme)) {
        return arguments.all;
      }
    }
  }

  private void charge(Lexeme use, int characters) {
    expandedInUse += characters;
    expandedInFile += characters;
    if (expandedInUse > Bounds.MACRO_CHARACTERS || expandedInFile > Bounds.ALL_MACRO_CHARACTERS) {
      throw use.position()
          .error("macros expand to too much text here; import the file after preprocessing it");
    }
  }
}
