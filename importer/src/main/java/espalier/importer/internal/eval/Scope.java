package espalier.importer.internal.eval;

import espalier.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that a file, a package or a module declares and imports. */
public final class Scope {
  private static final String STANDARD_PACKAGES =
      "std|standard|textio|env|std_logic_\\w+|numeric_\\w+|math_\\w+|(fixed|float)_\\w+";

  private final SourceLanguage language;
  private final @Nullable Scope outer;
  private final Map<String, Scope> packages;
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final Map<String, String> importedFrom = new HashMap<>();
  private final Set<String> wildcards = new LinkedHashSet<>();

  /** Creates the scope of a file. */
  public Scope(SourceLanguage language) {
    this(language, null, new HashMap<>());
  }

  private Scope(SourceLanguage language, @Nullable Scope outer, Map<String, Scope> packages) {
    this.language = language;
    this.outer = outer;
    this.packages = packages;
  }

  public Scope inner() {
    return new Scope(language, this, packages);
  }

  public Scope declarePackage(String name) {
    Scope scope = inner();
    packages.put(language.key(name), scope);
    return scope;
  }

  public void declare(Symbol symbol) {
    String key = language.key(symbol.name);
    Symbol earlier = symbols.putIfAbsent(key, symbol);
    if (earlier != null) {
      String problem = " is also declared at line " + earlier.position.line() + "; remove one";
      Problem twice = Problem.at(symbol.position, symbol.name + problem);
      symbols.put(key, Symbol.unusable(symbol.name, earlier.position, twice));
    }
  }

  public void importAll(String pack) {
    wildcards.add(language.key(pack));
  }

  public void importOne(String pack, String name) {
    importedFrom.put(language.key(name), language.key(pack));
  }

  /** Whether a name that no scope declares may come from this package, which was not read. */
  public boolean mayTake(Expr.Name name, String pack) {
    if (!name.pack().isEmpty()) {
      return language.key(name.pack()).equals(pack);
    }
    return wildcards.contains(pack)
        || pack.equals(importedFrom.get(language.key(name.name())))
        || (outer != null && outer.mayTake(name, pack));
  }

  /** Roughly how many look-ups {@link #find} takes. */
  int searchCost() {
    return 1 + wildcards.size() + (outer == null ? 0 : outer.searchCost());
  }

  public @Nullable Symbol find(Expr.Name name) {
    String key = language.key(name.name());
    if (!name.pack().isEmpty()) {
      return inPackage(language.key(name.pack()), key);
    } else if (symbols.containsKey(key)) {
      return symbols.get(key);
    } else if (importedFrom.containsKey(key)) {
      return inPackage(importedFrom.get(key), key);
    }
    Symbol found = null;
    for (String pack : wildcards) {
      Symbol symbol = inPackage(pack, key);
      if (symbol != null && found != null) {
        throw name.position().error("two packages declare " + name.name() + "; say which is meant");
      }
      found = symbol == null ? found : symbol;
    }
    return found != null || outer == null ? found : outer.find(name);
  }

  /** Finds a name that is used as {@code what}, or says what to do instead. */
  Symbol require(Expr.Name name, String what, String fix) {
    Symbol symbol = find(name);
    if (symbol != null) {
      return symbol;
    }
    List<String> known = new ArrayList<>();
    for (Symbol declared : symbols.values()) {
      if (known.size() < 1000 && name.pack().isEmpty()) {
        known.add(declared.name);
      }
    }
    String hint =
        Suggestions.nearest(name.name(), known).map(n -> ", or did you mean " + n + "?").orElse("");
    String lost = lostPackage(name);
    if (lost != null) {
      throw new Unevaluated(
          name.position(),
          name.name()
              + " is not declared, and no file has package "
              + lost
              + "; add the one that does");
    }
    String where = name.pack().isEmpty() ? "" : " of package " + name.pack();
    throw new Unevaluated(
        name.position(),
        name.name() + where + " is not " + what + " that these files declare; " + fix + hint);
  }

  /** A package that the name may come from, which is neither read nor a standard one. */
  public @Nullable String lostPackage(Expr.Name name) {
    List<String> candidates = new ArrayList<>();
    if (name.pack().isEmpty()) {
      candidates.add(importedFrom.getOrDefault(language.key(name.name()), "std"));
      candidates.addAll(wildcards);
    } else if (find(new Expr.Name("", name.pack(), this, name.position())) == null) {
      candidates.add(language.key(name.pack()));
    }
    return candidates.stream()
        .filter(pack -> !packages.containsKey(pack) && !pack.matches(STANDARD_PACKAGES))
        .findFirst()
        .orElseGet(() -> outer == null || !name.pack().isEmpty() ? null : outer.lostPackage(name));
  }

  private @Nullable Symbol inPackage(String pack, String key) {
    Scope scope = packages.get(pack);
    return scope == null ? null : scope.symbols.get(key);
  }
}
