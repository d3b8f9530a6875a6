package espalier.importer.internal.eval;

import espalier.netlist.internal.ir.External;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes small pieces of HDL from the text of a module's declarations. Parameters are given by
 * their {@link SourceLanguage#key keys}.
 */
public interface ModuleText {
  /** The name of a probe's top. */
  String PROBE = "espalier_probe";

  /** What a probe prints before the position of a port in its list, and its width. */
  String MARK = "espalier-width";

  /** The label of the module in an adapter. */
  String LABEL = "espalier_unit";

  /** The keys of all names that a port's width may depend on, and of some others. */
  Set<String> namesBehind(PortDeclaration port);

  /** The units that a probe must be compiled after. */
  Set<String> probeUses();

  /** A design that prints the widths of these ports, and needs nothing of the module's body. */
  String probe(List<PortDeclaration> ports, Setup setup);

  /** Whether HDL that knows only bits, vectors and plain values cannot instantiate the module. */
  boolean needsAdapter(Map<String, Object> parameters);

  /** A module with no parameters that holds this one, and has only bits and vectors as ports. */
  String adapter(String name, List<HdlPort> ports, Setup setup);

  /** One use of a module. */
  record Setup(Map<String, Object> parameters, Evaluator evaluator, External.Project project) {}

  /** The names that some first ones lead to, where a name leads to all that its declaration has. */
  static Set<String> reachable(Collection<String> first, Map<String, Set<String>> mentions) {
    Set<String> found = new HashSet<>(first);
    Deque<String> pending = new ArrayDeque<>(found);
    while (!pending.isEmpty()) {
      mentions.getOrDefault(pending.remove(), Set.of()).stream()
          .filter(found::add)
          .forEach(pending::add);
    }
    return found;
  }
}
