package espalier.examples;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Pair;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;

/**
 * Sorts a row of numbers into ascending order by a triangle of compare-and-swap cells, which {@link
 * Vec#vfold} builds a row at a time.
 *
 * @param length the number of inputs and of outputs
 * @param width the number of bits in each
 */
public record InsertionSort(int length, int width) implements Design {
  /** Six numbers of eight bits. */
  public InsertionSort() {
    this(6, 8);
  }

  @Override
  public void build(Circuit c) {
    Vec<Unsigned> x = c.input("x", Vec.type(length, Unsigned.type(width)));
    Vec<Unsigned> sorted = x.vfold((done, next, row) -> insert(next, row));
    c.output("y", sorted);
  }

  /** Passes a number along a sorted row: each cell keeps the lesser and hands on the greater. */
  private static Vec<Unsigned> insert(Unsigned next, Vec<Unsigned> row) {
    Pair<Unsigned, Vec<Unsigned>> pass =
        row.mapAccumL(next, (moving, held) -> Pair.of(moving.max(held), moving.min(held)));
    return pass.second().append(pass.first());
  }

  @Override
  public Model model() {
    return ports -> ports.setVec("y", ports.getVec("x", length).stream().sorted().toList());
  }
}
