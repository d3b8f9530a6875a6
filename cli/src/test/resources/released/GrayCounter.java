import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Instance;
import espalier.dsl.Type;
import java.nio.file.Path;

/**
 * gray_counter of gray_counter.v, written by hdl-gen import.
 */
public record GrayCounter(int width) {
  /** What the module is connected to: its clocks, inputs and inouts. */
  public record Inputs(Clock clk, Bit step) {}

  /** The module's outputs. */
  public record Outputs(BitVector code) {}

  /** With the HDL's defaults. */
  public GrayCounter() {
    this(4);
  }

  /** With another WIDTH. */
  public GrayCounter withWidth(int value) {
    return new GrayCounter(value);
  }

  /** The type of code. */
  public Type<BitVector> codeType() {
    return BitVector.type(span(width - 1, 0));
  }

  /** The module with these parameters, to which a model or more sources can be added. */
  public BlackBox blackBox() {
    BlackBox box = BlackBox.named("gray_counter");
    box = box.source(Path.of("src/test/resources/released/gray_counter.v"));
    box = box.parameter("WIDTH", width);
    box = box.clock("clk");
    box = box.input("step", Bit.type());
    box = box.output("code", codeType());
    return box;
  }

  /** Places the module in a circuit. */
  public Outputs instance(Circuit circuit, Inputs inputs) {
    return instance(circuit, blackBox(), inputs);
  }

  /** Places a box that was made from {@link #blackBox}. */
  public Outputs instance(Circuit circuit, BlackBox box, Inputs inputs) {
    Instance instance = circuit.instance(box);
    instance.clock("clk", inputs.clk());
    instance.input("step", inputs.step());
    return new Outputs(instance.output("code", codeType()));
  }

  private static int span(int left, int right) {
    return Math.abs(left - right) + 1;
  }
}
