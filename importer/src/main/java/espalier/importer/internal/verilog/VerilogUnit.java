package espalier.importer.internal.verilog;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.lex.Lexeme;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a module, a package or the rest of a file: its header, and the statements outside
 * any block that can bear on an interface.
 *
 * <p>Statements inside a block are kept like any others, and dropped when the block closes. So a
 * word such as {@code sequence}, which opens a block in SystemVerilog but is a name in Verilog,
 * needs no decision where it stands.
 */
final class VerilogUnit {
  private static final Set<String> AFTER_PORT_NAMES = Set.of(",", ")", "=", ";");

  private record Block(Lexeme opener, int statementsBefore) {}

  private final Bounds bounds;
  private final List<Lexeme> header = new ArrayList<>();
  private final List<List<Lexeme>> statements = new ArrayList<>();
  private final Map<BlockKind, Deque<Block>> openBlocks = new EnumMap<>(BlockKind.class);

  /** Every port, and some other names, which do no harm. */
  private final Set<String> possiblePorts = new HashSet<>();

  private @Nullable Problem fault;

  /** The header runs from the keyword to its semicolon, and the rest of a file has none. */
  VerilogUnit(List<Lexeme> header, Bounds bounds) {
    this.bounds = bounds;
    this.header.addAll(header);
    notePossiblePorts(header);
  }

  List<Lexeme> header() {
    return header;
  }

  List<List<Lexeme>> statements() {
    return statements;
  }

  /** The first reason why the unit cannot be trusted. */
  @Nullable Problem fault() {
    return fault;
  }

  /** The name's lexeme, which follows the keyword and any lifetime. */
  Lexeme name() {
    int index = header.size() > 2 && header.get(1).text().matches("automatic|static") ? 2 : 1;
    return header.get(Math.min(index, header.size() - 1));
  }

  boolean endsAt(Lexeme word) {
    return !header.isEmpty() && word.is(header.get(0).is("package") ? "endpackage" : "endmodule");
  }

  void fail(@Nullable Problem problem) {
    fault = fault == null ? problem : fault;
  }

  void failAsUnclosed(Lexeme opener) {
    fail(Problem.at(opener.position(), "this " + opener.quoted() + " is never closed; close it"));
  }

  /** Keeps a whole function, for a probe to call. */
  void addFunction(List<Lexeme> function) {
    statements.add(function);
  }

  /** Keeps a statement if it declares a constant, a type, a port, or a port's net. */
  void offer(String firstWord, List<Lexeme> statement) {
    if (Statement.declaresPorts(firstWord)) {
      notePossiblePorts(statement);
    }
    if (Statement.declaresPorts(firstWord)
        || Statement.definesConstantsOrTypes(firstWord)
        || Statement.declaresAny(statement, possiblePorts)) {
      bounds.keep(statement.size(), statement.get(statement.size() - 1).position());
      statements.add(statement);
    }
  }

  private void notePossiblePorts(List<Lexeme> declaration) {
    for (int i = 1; i < declaration.size(); i++) {
      if (AFTER_PORT_NAMES.contains(declaration.get(i).text())) {
        possiblePorts.add(VerilogTrees.identifier(declaration.get(i - 1).text()));
      }
    }
  }

  boolean isInside(BlockKind kind) {
    return !blocks(kind).isEmpty();
  }

  void openBlock(BlockKind kind, Lexeme opener) {
    bounds.check(blocks(kind).size(), opener.position());
    blocks(kind).push(new Block(opener, statements.size()));
  }

  /** Drops what was kept since the innermost block of this kind opened. */
  void closeBlock(BlockKind kind) {
    int before = Math.min(blocks(kind).pop().statementsBefore, statements.size());
    statements.subList(before, statements.size()).clear();
  }

  void finish() {
    for (BlockKind kind : BlockKind.values()) {
      if (kind.mustBalance() && isInside(kind)) {
        failAsUnclosed(blocks(kind).element().opener);
      }
    }
    openBlocks.clear();
  }

  private Deque<Block> blocks(BlockKind kind) {
    return openBlocks.computeIfAbsent(kind, unused -> new ArrayDeque<>(1));
  }
}
