package espalier.backend.internal.bench;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The rows of a self-checking bench as a table of equal words. A row holds the inputs, and then the
 * expected outputs; an output that some row leaves unchecked is followed by a flag. Each field
 * starts at a hex digit, so that a person can read it.
 */
final class RowTable {
  private final Netlist top;
  private final List<Row> rows;
  private final BitSet flagged = new BitSet();
  private final List<String> fieldNames = new ArrayList<>();
  private final List<Integer> fieldEnds = new ArrayList<>();
  private final int[] outputFields;
  private final int wordDigits;
  private final int wordsPerRow;
  private int digits;

  RowTable(Netlist top, List<Row> rows) {
    this.top = top;
    this.rows = rows;
    for (Port input : top.inputs()) {
      addField(input.name(), input.width());
    }
    outputFields = new int[top.outputs().size()];
    for (int i = 0; i < outputFields.length; i++) {
      Port output = top.outputs().get(i);
      outputFields[i] = fieldEnds.size();
      addField(output.name(), output.width());
      for (Row row : rows) {
        flagged.set(i, flagged.get(i) || row.outputs().get(i) == null);
      }
      if (flagged.get(i)) {
        addField("whether " + output.name() + " is checked", 1);
      }
    }
    wordDigits = Math.max(1, Math.min(digits, HexRows.WORD_DIGITS));
    wordsPerRow = Math.max(1, (digits + wordDigits - 1) / wordDigits);
  }

  private void addField(String name, int width) {
    digits += HexRows.digitCount(width);
    fieldNames.add(name);
    fieldEnds.add(digits);
  }

  List<String> fieldNames() {
    return fieldNames;
  }

  int wordBits() {
    return 4 * wordDigits;
  }

  int wordsPerRow() {
    return wordsPerRow;
  }

  /** The lowest bit, in a row, of the input at this position. */
  int inputOffset(int position) {
    return offset(position);
  }

  int outputOffset(int position) {
    return offset(outputFields[position]);
  }

  /** The bit that says whether an output is checked, or -1 if it always is. */
  int flagOffset(int position) {
    return flagged.get(position) ? offset(outputFields[position] + 1) : -1;
  }

  private int offset(int field) {
    return 4 * (wordDigits * wordsPerRow - fieldEnds.get(field));
  }

  /** The digits of every word, with an underscore between two fields. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    for (Row row : rows) {
      StringBuilder word = new StringBuilder();
      int filled = 0;
      for (String field : fields(row)) {
        for (int i = 0; i < field.length(); i++) {
          word.append(i == 0 && filled > 0 ? "_" : "").append(field.charAt(i));
          if (++filled == wordDigits) {
            words.add(word.toString());
            word.setLength(0);
            filled = 0;
          }
        }
      }
    }
    return words;
  }

  private List<String> fields(Row row) {
    List<String> fields = new ArrayList<>();
    for (BV input : row.inputs()) {
      fields.add(HexRows.digits(input));
    }
    for (int i = 0; i < outputFields.length; i++) {
      BV expected = row.outputs().get(i);
      fields.add(
          HexRows.digits(expected == null ? BV.zero(top.outputs().get(i).width()) : expected));
      if (flagged.get(i)) {
        fields.add(expected == null ? "0" : "1");
      }
    }
    fields.add("0".repeat(wordDigits * wordsPerRow - digits));
    return fields;
  }
}
