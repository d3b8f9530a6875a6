package espalier.netlist.internal.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names and synthesis attributes of a graph's nodes. A port's name is in its {@link Port}. */
public final class Labels {
  /** A further name for a node, by which a simulation can find it. */
  public record Alias(String name, Strength strength, int node) {}

  private static final Strength[] STRENGTHS = Strength.values();

  private final List<Alias> aliases = new ArrayList<>();
  private final Map<Integer, List<Setting>> attributes = new HashMap<>();
  private @Nullable String[] names = new String[0];
  private byte[] strengths = new byte[0];

  Labels() {}

  /** Null exactly when the strength is {@link Strength#NONE}. Several nodes may have one name. */
  public @Nullable String name(int node) {
    return node < names.length ? names[node] : null;
  }

  public Strength strength(int node) {
    return node < strengths.length ? STRENGTHS[strengths[node]] : Strength.NONE;
  }

  /** The names that lost to an earlier or stronger one on the same node, in the order given. */
  public List<Alias> aliases() {
    return Collections.unmodifiableList(aliases);
  }

  public List<Setting> attributes(int node) {
    return attributes.isEmpty() ? List.of() : attributes.getOrDefault(node, List.of());
  }

  /** Offers a name. The strongest stays, and of equals the first. */
  public void offer(int node, String name, Strength strength) {
    String held = name(node);
    Strength heldStrength = strength(node);
    if (strength.compareTo(heldStrength) <= 0) {
      if (!name.equals(held)) {
        keepAsAlias(node, name, strength);
      }
      return;
    }
    if (held != null && !held.equals(name)) {
      keepAsAlias(node, held, heldStrength);
    }
    if (node >= names.length) {
      names = Arrays.copyOf(names, node + node / 2 + 16);
      strengths = Arrays.copyOf(strengths, names.length);
    }
    names[node] = name;
    strengths[node] = (byte) strength.ordinal();
  }

  /** Sets an attribute, in place of any of the same name. */
  public void annotate(int node, Setting attribute) {
    List<Setting> settings = new ArrayList<>();
    for (Setting earlier : attributes(node)) {
      if (!earlier.name().equals(attribute.name())) {
        settings.add(earlier);
      }
    }
    settings.add(attribute);
    attributes.put(node, List.copyOf(settings));
  }

  /** Takes all the labels of a graph whose nodes have the same numbers, in place of none. */
  public void copyFrom(Labels other) {
    names = other.names.clone();
    strengths = other.strengths.clone();
    aliases.addAll(other.aliases);
    attributes.putAll(other.attributes);
  }

  private void keepAsAlias(int node, String name, Strength strength) {
    if (strength != Strength.CONTEXT) {
      aliases.add(new Alias(name, strength, node));
    }
  }
}
