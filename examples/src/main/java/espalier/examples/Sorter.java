package espalier.examples;

import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.SortingNetwork;
import espalier.netlist.BV;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Sorts a row of numbers into ascending order by a bitonic network, with a register after every
 * stage.
 *
 * @param length the number of inputs and of outputs
 * @param width the number of bits in each
 */
public record Sorter(int length, int width) implements Design {
  /** 64 numbers of 16 bits. */
  public Sorter() {
    this(64, 16);
  }

  @Override
  public void build(Circuit c) {
    Vec<Unsigned> x = c.input("x", Vec.type(length, Unsigned.type(width)));
    SortingNetwork network = SortingNetwork.bitonic(length);
    c.output(
        "y",
        network.sort(
            x, (stage, row) -> Data.named("stage" + stage, c.clock().delay(row)), Unsigned::lt));
  }

  @Override
  public Model model() {
    int levels = length < 2 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(length - 1);
    int latency = levels * (levels + 1) / 2;
    List<List<BV>> inFlight =
        new ArrayList<>(Collections.nCopies(latency, Collections.nCopies(length, BV.zero(width))));
    return new Model() {
      @Override
      public void evaluate(Ports ports) {
        ports.setVec("y", latency == 0 ? sorted(ports) : inFlight.get(0));
      }

      @Override
      public void tick(Ports ports) {
        inFlight.add(sorted(ports));
        inFlight.remove(0);
      }

      private List<BV> sorted(Ports ports) {
        return ports.getVec("x", length).toList().stream().sorted().toList();
      }
    };
  }
}
