package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.records.Descriptions;
import espalier.netlist.internal.ir.Setting;

/**
 * A hint to synthesis tools, such as {@code Attribute.of("ram_style", "block")}, for a signal, a
 * memory, an instance or a module. It does not change behaviour.
 */
@CheckReturnValue
public final class Attribute {
  private final Setting setting;

  private Attribute(String name, Object value) {
    if (!Descriptions.isPlainIdentifier(name)) {
      throw error(
          "\""
              + name
              + "\" cannot name an attribute in every language; use letters, digits and single"
              + " underscores, starting with a letter");
    }
    this.setting = new Setting(name, value);
  }

  /** An attribute whose value is text. */
  public static Attribute of(String name, String value) {
    return new Attribute(name, value);
  }

  /** An attribute whose value is a number. */
  public static Attribute of(String name, int value) {
    return new Attribute(name, (long) value);
  }

  /** An attribute that is on or off. */
  public static Attribute of(String name, boolean value) {
    return new Attribute(name, value);
  }

  Setting setting() {
    return setting;
  }

  @Override
  public String toString() {
    return setting.name() + " = " + setting.value();
  }
}
