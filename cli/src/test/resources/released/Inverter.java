import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Instance;
import espalier.dsl.Type;
import java.nio.file.Path;

/**
 * inverter of inverter.vhd, written by hdl-gen import.
 */
public record Inverter(int width, boolean active) {
  /** What the module is connected to: its clocks, inputs and inouts. */
  public record Inputs(BitVector a) {}

  /** The module's outputs. */
  public record Outputs(BitVector y) {}

  /** With the HDL's defaults. */
  public Inverter() {
    this(8, true);
  }

  /** With another WIDTH. */
  public Inverter withWidth(int value) {
    return new Inverter(value, active);
  }

  /** With another ACTIVE. */
  public Inverter withActive(boolean value) {
    return new Inverter(width, value);
  }

  /** The type of a. */
  public Type<BitVector> aType() {
    return BitVector.type(downto(width - 1, 0));
  }

  /** The type of y. */
  public Type<BitVector> yType() {
    return BitVector.type(downto(width - 1, 0));
  }

  /** The module with these parameters, to which a model or more sources can be added. */
  public BlackBox blackBox() {
    BlackBox box = BlackBox.named("inverter");
    box = box.source(Path.of("src/test/resources/released/inverter.vhd"));
    box = box.parameter("WIDTH", width);
    box = box.parameter("ACTIVE", active);
    box = box.input("a", aType());
    box = box.output("y", yType());
    return box;
  }

  /** Places the module in a circuit. */
  public Outputs instance(Circuit circuit, Inputs inputs) {
    return instance(circuit, blackBox(), inputs);
  }

  /** Places a box that was made from {@link #blackBox}. */
  public Outputs instance(Circuit circuit, BlackBox box, Inputs inputs) {
    Instance instance = circuit.instance(box);
    instance.input("a", inputs.a());
    return new Outputs(instance.output("y", yType()));
  }

  private static int downto(int high, int low) {
    return Math.max(0, high - low + 1);
  }
}
