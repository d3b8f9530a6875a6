package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One running copy of a design, at power-up with idle inputs. Positions are those of the top
 * module's inputs and outputs, and nodes are those of the flat graph. Reading and ticking settle
 * the design first, so inputs that are set one after another change together.
 */
public interface Engine {
  /** Sees the settled design on both sides of each rising edge, those of free clocks too. */
  interface Observer {
    /** The edge comes this many nanoseconds after the one before; zero if that is unknown. */
    void beforeRise(long gap);

    /** The clocks that are high now, numbered as in {@link Clocks}. */
    void afterRise(BitSet clocks);
  }

  Flat flat();

  /** Sets the one observer, or with null removes it. */
  void observe(@Nullable Observer observer);

  /** The number of ticks so far. */
  long cycle();

  /** Applies a value of the input's width. Clocks are low between ticks, whatever is set here. */
  void set(int input, BV value);

  /** Lets the logic, asynchronous resets and black boxes reach a fixed point. */
  void settle();

  /** The value of any node that has one. */
  BV value(int node);

  BV output(int position);

  /**
   * Ends the cycle: the clocks at these input positions rise together and fall together.
   *
   * @throws espalier.sim.SimulationFailure if an assertion of the design fails
   */
  void tick(BitSet clocks);

  BV readMemory(int memory, int address);

  void writeMemory(int memory, int address, BV word);

  /** Sets all inputs of a {@link Row}, and gives the clocks that tick in it. */
  default BitSet apply(List<BV> inputs) {
    List<Port> ports = flat().top().inputs();
    BitSet clocks = new BitSet();
    for (int i = 0; i < ports.size(); i++) {
      if (ports.get(i).isClock()) {
        clocks.set(i, !inputs.get(i).isZero());
      } else {
        set(i, inputs.get(i));
      }
    }
    return clocks;
  }

  default List<BV> outputs() {
    int count = flat().top().outputs().size();
    List<BV> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      values.add(output(i));
    }
    return values;
  }

  /** Runs one cycle and gives the outputs sampled in it; the row's own outputs are not checked. */
  default List<BV> run(Row row) {
    BitSet clocks = apply(row.inputs());
    List<BV> sampled = outputs();
    tick(clocks);
    return sampled;
  }
}
