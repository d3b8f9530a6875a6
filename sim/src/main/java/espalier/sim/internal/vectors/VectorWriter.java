package espalier.sim.internal.vectors;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes a file that {@link VectorReader} reads back: every input, then every expected output. */
public final class VectorWriter {
  /** Wider values are written in hex, which no spreadsheet rounds. */
  private static final int WIDEST_DECIMAL = 48;

  private final CSVFormat format = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private final Appendable out;
  private final List<Port> ports = new ArrayList<>();

  /** Writes the header. The caller flushes and closes {@code out}. */
  public VectorWriter(Appendable out, Definition design) {
    this(out, design.inputs(), design.outputs());
  }

  private VectorWriter(Appendable out, List<Port> inputs, List<Port> outputs) {
    this.out = out;
    ports.addAll(inputs);
    ports.addAll(outputs);
    print(ports.stream().map(port -> ColumnNames.cell(port.name())).toArray());
  }

  /** A writer that leaves out the expected values, unless a row would then be empty. */
  public static VectorWriter ofInputs(Appendable out, Definition design) {
    List<Port> inputs = design.inputs();
    return new VectorWriter(out, inputs, inputs.isEmpty() ? design.outputs() : List.of());
  }

  public void write(Row row) {
    Object[] cells = new Object[ports.size()];
    int inputs = row.inputs().size();
    for (int i = 0; i < cells.length; i++) {
      cells[i] =
          cell(ports.get(i), i < inputs ? row.inputs().get(i) : row.outputs().get(i - inputs));
    }
    print(cells);
  }

  private static String cell(Port port, @Nullable BV value) {
    if (value == null
        || (port.bound() != 0
            && value.asUnsigned().compareTo(BigInteger.valueOf(port.bound())) >= 0)) {
      return "";
    }
    return port.width() > WIDEST_DECIMAL ? "0x" + value.toString(16) : port.format(value);
  }

  private void print(Object[] cells) {
    try {
      format.printRecord(out, cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
