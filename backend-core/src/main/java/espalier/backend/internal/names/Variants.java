package espalier.backend.internal.names;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Setting;
import espalier.netlist.internal.ir.Strength;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells apart modules of one name by what each is, and never by their order, so that no name passes
 * to another module when an instance is added or moved.
 */
final class Variants {
  private static final String PARAMETER = "(\\w+) = (-?)([\\w.]+)(, |\\)$)";
  private static final int DIGEST_BITS = 24;

  private final Map<Netlist, Long> digests = new HashMap<>();

  /**
   * The name with its parameters, as {@code fifo_depth16}; or else null, if they are not all
   * numbers and words, or make too long a name.
   */
  static @Nullable String byParameters(String name, Netlist module) {
    String description = module.description();
    StringBuilder full = new StringBuilder(name);
    Matcher parameter = Pattern.compile(PARAMETER).matcher(description);
    for (int at = description.indexOf('(') + 1; at < description.length(); at = parameter.end()) {
      if (!parameter.region(at, description.length()).lookingAt()) {
        return null;
      }
      String value = (parameter.group(2).isEmpty() ? "" : "minus") + parameter.group(3);
      boolean joins =
          Character.isDigit(value.charAt(0))
              && !Character.isDigit(description.charAt(parameter.end(1) - 1));
      full.append('_').append(parameter.group(1)).append(joins ? "" : "_");
      full.append(value.toLowerCase(Locale.ROOT));
    }
    String plain = Identifiers.plain(full.toString());
    return plain.length() < Identifiers.LONGEST_CHOSEN ? plain : null;
  }

  /** The name with a digest of the module's logic, as {@code fifo_3fa2c1}. */
  String byLogic(String name, Netlist module) {
    String digits =
        Long.toHexString(digest(module) >>> (Long.SIZE - DIGEST_BITS) | 1L << DIGEST_BITS);
    int room = Identifiers.LONGEST_CHOSEN - digits.length();
    return name.substring(0, Math.min(room, name.length())) + "_" + digits.substring(1);
  }

  // Recurses over the hierarchy, whose depth is limited, and not over nodes.
  private long digest(Netlist module) {
    Long known = digests.get(module);
    if (known != null) {
      return known;
    }
    Graph graph = module.graph();
    long digest = mix(mix(0, module.name().hashCode()), digest(module.attributes()));
    for (int node = 0; node < graph.size(); node++) {
      digest = mix(mix(digest, graph.op(node).name().hashCode()), graph.width(node));
      digest = mix(mix(digest, graph.parameter(node)), digest(graph.detail(node)));
      digest = mix(digest, digest(graph.labels().attributes(node)));
      if (graph.labels().strength(node) == Strength.EXPLICIT) {
        digest = mix(digest, Objects.hashCode(graph.labels().name(node)));
      }
      for (int i = 0; i < graph.operandCount(node); i++) {
        digest = mix(digest, graph.operand(node, i));
      }
    }
    digests.put(module, digest);
    return digest;
  }

  /** From text, since the hash code of an enum differs between runs. */
  private long digest(@Nullable Detail detail) {
    if (detail instanceof Netlist module) {
      return digest(module);
    } else if (detail instanceof External box) {
      return mix(box.name().hashCode(), digest(box.parameters()));
    } else if (detail instanceof Detail.Constant constant) {
      return constant.value().asUnsigned().hashCode();
    }
    return String.valueOf(detail).hashCode();
  }

  private static long digest(List<Setting> settings) {
    return settings.isEmpty() ? 0 : settings.toString().hashCode();
  }

  private static long mix(long digest, long value) {
    return (Long.rotateLeft(digest, 29) ^ value) * 0x9e3779b97f4a7c15L;
  }
}
