package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.HdlType.Form;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.netlist.internal.ir.Port.Direction;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * A port as a wrapper has it.
 *
 * @param name its component of the wrapper's inputs or outputs
 * @param typeMethod the wrapper's method that gives its type; empty for a lone bit
 * @param followsParameters false if its width is only that for the default parameters
 */
record JavaPort(
    PortDeclaration port,
    JavaWidths.Layout layout,
    String name,
    String typeMethod,
    boolean isClock,
    boolean followsParameters) {

  /** The period in nanoseconds that a wrapper gives a clock output, for its user to correct. */
  static final int PERIOD = 10;

  /** Black boxes print their names as they are, and so take only these. */
  static boolean isPlain(String name) {
    return name.matches("[A-Za-z_][A-Za-z0-9_$]{0,1023}");
  }

  static boolean isScalar(JavaWidths.Layout layout) {
    return layout.form() == Form.SCALAR || layout.form() == Form.IMPLICIT;
  }

  boolean isOutput() {
    return port.direction() == Direction.OUT;
  }

  String signalClass() {
    if (isScalar(layout)) {
      return "Bit";
    }
    return layout.signed()
        ? "Signed"
        : layout.base().endsWith("unsigned") ? "Unsigned" : "BitVector";
  }

  String declaration() {
    if (isClock) {
      return "Clock " + name;
    }
    return (port.direction() == Direction.INOUT ? "Pin<" + signalClass() + ">" : signalClass())
        + " "
        + name;
  }

  /** Its component of the wrapper's typed interface. */
  String member(UnaryOperator<String> types) {
    String kind = port.direction() == Direction.INOUT ? "Pin" : types.apply("Port");
    return (isClock ? types.apply("ClockPort") : kind + "<" + signalClass() + ">") + " " + name;
  }

  /** The call that makes that component, named unless snake case gives the HDL's name anyway. */
  String made(UnaryOperator<String> types) {
    if (isClock) {
      String domain = types.apply("Domain") + ".named(" + quoted() + ")";
      return "sides.clock("
          + domain
          + ".withPorts("
          + quoted()
          + ", "
          + JavaText.string(port.name() + "_rst")
          + "))";
    }
    String made = "sides." + port.direction().name().toLowerCase(Locale.ROOT) + "(" + type() + ")";
    boolean keepsName =
        port.name().matches("[a-z]+(_[a-z]{2,})*(_[a-z])?")
            && !name.contains("_")
            && name.length() < 80;
    return keepsName ? made : "sides.named(" + quoted() + ", " + made + ")";
  }

  /** The call that adds it to a black box. */
  String description() {
    if (isClock) {
      return isOutput()
          ? "clockOutput(" + quoted() + ", " + PERIOD + ")"
          : "clock(" + quoted() + ")";
    }
    return HdlPort.verb(port.direction()) + "(" + quoted() + ", " + type() + ")";
  }

  /** The call on an instance that connects it from the record {@code owner}, or reads it. */
  String connection(String owner) {
    if (isOutput()) {
      return isClock ? "clockOutput(" + quoted() + ")" : description();
    }
    String method = isClock ? "clock" : HdlPort.verb(port.direction());
    return method + "(" + quoted() + ", " + owner + "." + name + "())";
  }

  private String type() {
    return typeMethod.isEmpty() ? "Bit.type()" : typeMethod + "()";
  }

  private String quoted() {
    return JavaText.string(port.name());
  }
}
