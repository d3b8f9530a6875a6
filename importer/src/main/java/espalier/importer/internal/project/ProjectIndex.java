package espalier.importer.internal.project;

import espalier.importer.internal.eval.SourceLanguage;
import espalier.netlist.internal.ir.External;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The files of a project, each scanned once. */
public final class ProjectIndex {
  private final External.Project project;
  private final String library;
  private final List<FileScan> scans = new ArrayList<>();

  public ProjectIndex(External.Project project) {
    this(project, "work");
  }

  /** The library is that of the VHDL files for which nothing else gives one. */
  public ProjectIndex(External.Project project, String library) {
    this.project = project;
    this.library = library;
    List<Path> folders = searchFolders(project);
    Set<Path> seen = new HashSet<>();
    for (Path file : project.files()) {
      if (seen.add(file.toAbsolutePath().normalize())) {
        boolean isVhdl = SourceLanguage.of(file) == SourceLanguage.VHDL;
        scans.add(isVhdl ? VhdlScanner.scan(file) : VerilogScanner.scan(file, folders));
      }
    }
  }

  /** Where includes are looked for: in the project's folders, and then beside its files. */
  public static List<Path> searchFolders(External.Project project) {
    Set<Path> folders = new LinkedHashSet<>(project.includeFolders());
    project.files().forEach(file -> folders.add(file.resolveSibling("")));
    return List.copyOf(folders);
  }

  public boolean declares(String module, SourceLanguage language) {
    return scans.stream().anyMatch(scan -> scan.language == language && declares(scan, module));
  }

  private static boolean declares(FileScan scan, String name) {
    return scan.declares.contains(scan.language.key(name));
  }

  /** The names of all modules and entities. */
  public List<String> modules() {
    return scans.stream().flatMap(scan -> scan.modules.stream()).distinct().toList();
  }

  /** Whether anything instantiates a module. */
  public boolean isUsed(String module) {
    return scans.stream().anyMatch(scan -> scan.uses.contains(scan.language.key(module)));
  }

  /** The files that hold no HDL, such as the contents of memories. */
  public List<Path> dataFiles() {
    return scans.stream().filter(ProjectIndex::isData).map(scan -> scan.file).toList();
  }

  private static boolean isData(FileScan scan) {
    return scan.declares.isEmpty()
        && scan.completes.isEmpty()
        && scan.macros.isEmpty()
        && !scan.hasGlobals
        && !scan.file.toString().matches("(?is).*\\.(s?vh?|vhdl?|vho)");
  }

  /** A VHDL name as the sources first spell it. */
  public String spelling(String key) {
    for (FileScan scan : scans) {
      String spelling = scan.spellings.get(key);
      if (spelling != null) {
        return spelling;
      }
    }
    return key;
  }

  /**
   * The project without the HDL that these units do not need, with each file after the packages
   * that it uses and otherwise in the order given, and with its libraries {@link #settled}.
   */
  public External.Project neededBy(Set<String> units) {
    Set<FileScan> needed = new HashSet<>();
    Deque<FileScan> pending = new ArrayDeque<>();
    for (FileScan scan : scans) {
      boolean isNamedByMacro =
          project.macros().values().stream().anyMatch(text -> declares(scan, text));
      if (units.stream().anyMatch(unit -> declares(scan, unit))
          || scan.hasGlobals
          || isData(scan)
          || isNamedByMacro) {
        needed.add(scan);
        pending.add(scan);
      }
    }
    while (!pending.isEmpty()) {
      FileScan user = pending.remove();
      boolean earlier = true;
      for (FileScan other : scans) {
        earlier &= other != user;
        if (!needed.contains(other)
            && (usesUnitOf(user, other) || (earlier && usesMacroOf(user, other)))) {
          needed.add(other);
          pending.add(other);
        }
      }
    }
    List<Path> files = inOrder(needed);
    Map<Path, String> libraries = libraries();
    libraries.keySet().retainAll(files);
    return new External.Project(files, project.includeFolders(), project.macros(), libraries);
  }

  private static boolean usesUnitOf(FileScan user, FileScan other) {
    if (user.language != other.language) {
      return user.uses.stream().anyMatch(name -> declares(other, name) && !declares(user, name));
    }
    return other.declares.stream()
            .anyMatch(name -> user.uses.contains(name) && !user.declares.contains(name))
        || !Collections.disjoint(other.completes, user.declares)
        || !Collections.disjoint(other.declares, user.completes);
  }

  /** A header that both include is no tie between them. */
  private static boolean usesMacroOf(FileScan user, FileScan other) {
    return other.macros.entrySet().stream()
        .anyMatch(
            macro ->
                user.macrosUsed.contains(macro.getKey())
                    && !macro.getValue().equals(user.macros.get(macro.getKey())));
  }

  private List<Path> inOrder(Set<FileScan> wanted) {
    List<FileScan> left = new ArrayList<>(scans);
    left.retainAll(wanted);
    List<Path> order = new ArrayList<>();
    Deque<FileScan> waiting = new ArrayDeque<>();
    while (!left.isEmpty() || !waiting.isEmpty()) {
      FileScan user = waiting.peek();
      FileScan next =
          left.stream()
              .filter(scan -> user == null || comesBefore(scan, user))
              .findFirst()
              .orElse(null);
      if (next == null) {
        order.add(waiting.pop().file);
      } else {
        left.remove(next);
        waiting.push(next);
      }
    }
    return order;
  }

  private static boolean comesBefore(FileScan scan, FileScan user) {
    return scan.language == user.language
        && scan.declares.stream()
            .anyMatch(name -> user.usesEarlier.contains(name) && !user.declares.contains(name));
  }

  /**
   * The project with the library of each VHDL file. Where none was stated, it is the one by which
   * another file names its units, or that of a file to which {@code work} ties it, or else the
   * given one.
   */
  public External.Project settled() {
    return new External.Project(
        project.files(), project.includeFolders(), project.macros(), libraries());
  }

  private Map<Path, String> libraries() {
    Map<Path, String> libraries = new LinkedHashMap<>(project.libraries());
    List<List<Path>> ties = new ArrayList<>();
    for (FileScan user : scans) {
      for (FileScan other : scans) {
        for (FileScan.Selected name : user.selected) {
          if (other.declares.contains(name.unit()) && name.library().equals("work")) {
            ties.add(List.of(user.file, other.file));
          } else if (other.declares.contains(name.unit()) && !name.library().matches("ieee|std")) {
            libraries.putIfAbsent(other.file, name.library());
          }
        }
        if (!Collections.disjoint(user.completes, other.declares) || isComponentOf(other, user)) {
          ties.add(List.of(user.file, other.file));
        }
      }
    }
    for (int known = 0; known < libraries.size(); ) {
      known = libraries.size();
      for (List<Path> tie : ties) {
        String shared = libraries.getOrDefault(tie.get(0), libraries.get(tie.get(1)));
        if (shared != null) {
          tie.forEach(file -> libraries.putIfAbsent(file, shared));
        }
      }
    }
    for (FileScan scan : scans) {
      if (scan.language == SourceLanguage.VHDL) {
        libraries.putIfAbsent(scan.file, library);
      }
    }
    libraries.values().removeIf("work"::equals);
    return libraries;
  }

  /** A component binds to an entity in the library of its user. */
  private static boolean isComponentOf(FileScan entity, FileScan user) {
    return user.language == SourceLanguage.VHDL
        && entity.language == SourceLanguage.VHDL
        && entity.modules.stream()
            .map(SourceLanguage.VHDL::key)
            .anyMatch(name -> user.uses.contains(name) && !user.usesEarlier.contains(name));
  }

  /** The packages that a module's files name, and that no file declares. */
  public Set<String> lostPackages(String module) {
    List<Path> needed = neededBy(Set.of(module)).files();
    Set<String> lost = new TreeSet<>();
    for (FileScan scan : scans) {
      if (needed.contains(scan.file)) {
        lost.addAll(scan.packagesUsed);
      }
    }
    scans.forEach(scan -> lost.removeAll(scan.declares));
    return lost;
  }

  /** What the files hold of a module: in VHDL, the entity and its architectures may be apart. */
  List<Unit> units(String module) {
    List<Unit> found = new ArrayList<>();
    for (FileScan scan : scans) {
      Unit unit = scan.units.get(scan.language.key(module));
      if (unit != null) {
        found.add(unit);
      }
    }
    return found;
  }
}
