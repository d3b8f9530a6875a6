package espalier.sim.internal.vectors;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Prints a header of port names and then a row of decimal values for each cycle. */
public final class CsvPrinter {
  private static final int BUFFER_SIZE = 1 << 13;

  private final List<Port> ports;
  private final Appendable out;
  private final StringBuilder text = new StringBuilder();

  public CsvPrinter(List<Port> ports, Appendable out) {
    this.ports = ports;
    this.out = out;
    Object[] names = new Object[ports.size()];
    for (int i = 0; i < names.length; i++) {
      names[i] = ColumnNames.cell(ports.get(i).name());
    }
    text.append(CSVFormat.RFC4180.format(names)).append('\n');
  }

  public void print(List<BV> values) {
    for (int i = 0; i < values.size(); i++) {
      BV value = values.get(i);
      text.append(i == 0 ? "" : ",");
      if (value.width() >= Long.SIZE) {
        text.append(ports.get(i).format(value));
      } else {
        text.append(ports.get(i).signed() ? value.signedLongValue() : value.longValue());
      }
    }
    text.append('\n');
    if (text.length() >= BUFFER_SIZE) {
      flush();
    }
  }

  /** Hands all rows so far to the destination. */
  public void flush() {
    String rows = text.toString();
    text.setLength(0);
    try {
      out.append(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
