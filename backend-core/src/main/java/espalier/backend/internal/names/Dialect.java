package espalier.backend.internal.names;

import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.text.UserText;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one language allows of a name that must be printed as it is. */
public enum Dialect {
  VERILOG("Verilog"),
  SYSTEM_VERILOG("SystemVerilog"),
  VHDL("VHDL");

  private final String title;

  Dialect(String title) {
    this.title = title;
  }

  /** Its name in a sentence. */
  public String title() {
    return title;
  }

  /** Whether the language has an identifier that is spelt so. */
  public boolean canSpell(String name) {
    return this == VHDL
        ? Identifiers.isPlain(name) && !ReservedWords.inVhdl(name)
        : Identifiers.isSimpleInVerilog(name) && !isKeywordOfVerilog(name);
  }

  private boolean isKeywordOfVerilog(String name) {
    return this == VERILOG ? ReservedWords.inVerilog(name) : ReservedWords.inSystemVerilog(name);
  }

  /** Why a module's ports cannot keep their names, with the line and the fix; or else null. */
  public @Nullable String objection(Netlist top) {
    Map<String, Integer> earlier = new HashMap<>(2 * top.ports().size());
    for (int i = 0; i < top.ports().size(); i++) {
      String name = top.ports().get(i).name();
      Integer twin = earlier.put(this == VHDL ? name.toLowerCase(Locale.ROOT) : name, i);
      String objection = twin == null ? objection(name) : clash(top, twin);
      if (objection != null) {
        return top.graph().site(top.portNode(i))
            + ": the port name \""
            + UserText.visible(name)
            + "\" "
            + objection
            + "; rename the port, for example to "
            + suggestion(top, name);
      }
    }
    return null;
  }

  private @Nullable String objection(String name) {
    if (this == VHDL) {
      if (!Identifiers.isPlain(name)) {
        return "is not legal in VHDL, where a name is an ASCII letter followed by letters, digits"
            + " and single underscores, with no underscore at its end";
      }
      return ReservedWords.inVhdl(name)
          ? "is a reserved word in VHDL"
          : ReservedWords.inVhdlLibraries(name) ? "would hide a name from VHDL's libraries" : null;
    }
    if (!Identifiers.isSimpleInVerilog(name)) {
      return "is not legal in "
          + title
          + ", where a name is an ASCII letter or an underscore followed by those and digits";
    } else if (name.length() > Identifiers.LONGEST) {
      return "is longer than " + Identifiers.LONGEST + " characters";
    } else if (ReservedWords.isOwnInVerilog(name)) {
      return "is one that the generated " + title + " needs for itself";
    }
    return isKeywordOfVerilog(name) ? "is a reserved word in " + title : null;
  }

  private String clash(Netlist top, int earlier) {
    return "is the same to "
        + title
        + (this == VHDL ? ", which ignores letter case, as \"" : " as \"")
        + top.ports().get(earlier).name()
        + "\" at "
        + top.graph().site(top.portNode(earlier));
  }

  private static String suggestion(Netlist top, String name) {
    Namespace scope = new Namespace();
    for (Port port : top.ports()) {
      scope.reserve(port.name());
    }
    String plain = Identifiers.plain(name);
    return scope.claimExactly(plain) ? plain : scope.claim(plain + "_port");
  }
}
