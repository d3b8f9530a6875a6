package espalier.importer.internal.ghdl;

import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.support.internal.files.TextFiles;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * GHDL 2.0 synthesises a constant of 64, 96 or more bits as zero if only its top 32 bits are set.
 * This finds the literals to which that has happened.
 */
final class LostConstants {

  private LostConstants() {}

  static void refuse(Dump dump, List<Path> files) {
    Set<String> constants = new HashSet<>();
    for (Dump.Entity entity : dump.entities.values()) {
      entity.gates().stream()
          .filter(gate -> gate.kind().startsWith("$const"))
          .forEach(gate -> constants.add(Gates.digits(gate)));
    }
    for (Path file : files) {
      LexemeStream in = LexemeStream.vhdl(file, TextFiles.read(file));
      for (Lexeme word = in.next(); !word.isEnd(); word = in.next()) {
        String digits = digits(word.text());
        boolean isAtRisk =
            digits.length() > Integer.SIZE
                && digits.length() % Integer.SIZE == 0
                && digits.contains("1")
                && digits.lastIndexOf('1') < Integer.SIZE;
        if (isAtRisk
            && !constants.contains(digits)
            && constants.contains("0".repeat(digits.length()))) {
          throw word.position()
              .error(
                  "this GHDL makes zero of a wide constant that has ones only in its top 32 bits, and a later one does not");
        }
      }
    }
  }

  /** The bits of a literal, or nothing for another word. */
  private static String digits(String word) {
    String text = word.toLowerCase(Locale.ROOT).replace("_", "");
    if (text.matches("x\"[0-9a-f]+\"")) {
      return new BigInteger("1" + text.substring(2, text.length() - 1), 16)
          .toString(2)
          .substring(1);
    }
    return text.matches("b?\"[01]+\"") ? text.replaceAll("[b\"]", "") : "";
  }
}
