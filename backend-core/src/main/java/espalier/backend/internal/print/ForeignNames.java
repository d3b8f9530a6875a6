package espalier.backend.internal.print;

import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.LoweredModule.Connection;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.names.Dialect;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses the names and values of black boxes and attributes that a language cannot print. */
final class ForeignNames {
  private final LoweredModule module;
  private final Dialect dialect;

  ForeignNames(LoweredModule module, Dialect dialect) {
    this.module = module;
    this.dialect = dialect;
  }

  void check() {
    checkSettings(null, "attribute", module.netlist().attributes());
    for (Term term : module.annotated()) {
      checkSettings(term, "attribute", module.attributes(term));
    }
    for (Instance instance : module.instances()) {
      if (instance.definition() instanceof External) {
        checkName(instance.label(), "black box", instance.module());
        checkSettings(instance.label(), "parameter", instance.parameters());
        for (Connection connection : instance.connections()) {
          checkName(instance.label(), "black box's port", connection.name());
        }
      }
    }
  }

  private void checkSettings(@Nullable Term term, String kind, List<Setting> settings) {
    for (Setting setting : settings) {
      checkName(term, kind, setting.name());
      if (setting.value() instanceof Double real && !Double.isFinite(real)) {
        throw module.refusal(term, kind, setting.name(), "is " + real + "; give it a finite value");
      }
    }
  }

  private void checkName(@Nullable Term term, String kind, String name) {
    if (!dialect.canSpell(name)) {
      throw module.refusal(
          term,
          kind,
          name,
          "must be printed as it is, but is not a legal name in "
              + dialect.title()
              + "; rename it, or generate another language");
    }
  }
}
