package espalier.sim.internal.stimulus;

import espalier.netlist.internal.ir.Port;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Packing;
import espalier.sim.internal.engine.Tap;
import java.util.ArrayList;
import java.util.List;

/**
 * One number for all outputs of all cycles. Each word of their {@link Packing} is mixed in by a
 * reversible step, so runs that differ in one word always differ in their checksums.
 */
public final class Checksum {
  /** Both the first value and the factor of each step. */
  private static final long ODD = 0x9e3779b97f4a7c15L;

  /** One word of an output, and its place in a packed word, of which it may be the last part. */
  private record Field(Tap output, int word, int shift, boolean endsWord) {}

  private final Field[] fields;
  private long value = ODD;

  public Checksum(Engine engine) {
    List<Port> outputs = engine.flat().top().outputs();
    Packing packing = Packing.ofOutputs(outputs);
    List<Field> found = new ArrayList<>();
    for (int port = 0; port < outputs.size(); port++) {
      Tap output = engine.tap(engine.flat().outputNode(port));
      for (int word = 0; word < packing.wordsOf(port); word++) {
        boolean endsWord =
            port + 1 == outputs.size()
                || packing.firstWord(port + 1) > packing.firstWord(port) + word;
        found.add(new Field(output, word, packing.shift(port), endsWord));
      }
    }
    this.fields = found.toArray(new Field[0]);
  }

  /** Takes the outputs of this cycle. */
  public void add() {
    long sum = value;
    for (Field field : fields) {
      sum ^= field.output.word(field.word) << field.shift;
      if (field.endsWord) {
        sum *= ODD;
        sum ^= sum >>> Integer.SIZE;
      }
    }
    value = sum;
  }

  public long value() {
    return value;
  }
}
