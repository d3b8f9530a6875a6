package espalier.toolkit.internal.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import espalier.netlist.EspalierException;
import espalier.support.internal.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Lets a design replace its own earlier files in a folder, and no others. It keeps no record: each
 * file's {@link Header} says what it holds, and each compile order which modules a design uses.
 */
final class OutputFolder implements AtomicFiles.Guard {
  private static final String APART =
      "; keep the designs apart with --prefix NAME or another folder, or replace it with --force";

  private final Path folder;
  private final String design;
  private final Map<String, CompileOrder> ownOrders = new TreeMap<>();
  private final Set<String> notices = new LinkedHashSet<>();

  OutputFolder(Path folder, String design, List<CompileOrder> orders) {
    this.folder = folder;
    this.design = design;
    orders.forEach(order -> ownOrders.put(order.name(), order));
  }

  /** What the user should hear once the files have been replaced. */
  Set<String> notices() {
    return notices;
  }

  @Override
  public void check(Path existing, Path replacement) throws IOException {
    String name = String.valueOf(existing.getFileName());
    CompileOrder order = ownOrders.get(name);
    if (order != null) {
      if (!order.mayReplace(existing)) {
        throw foreign(existing);
      }
      return;
    }
    Header old = Header.of(existing).orElseThrow(() -> foreign(existing));
    Header fresh = Header.of(replacement).orElse(old);
    boolean isTop = ownOrders.containsKey(name + CompileOrder.ENDING);
    if (old.testBench() != fresh.testBench() || (isTop && !old.kind().equals(fresh.kind()))) {
      throw new EspalierException(
          existing + " holds " + old + ", and " + design + " would replace it" + APART);
    }
    List<String> others = new ArrayList<>();
    boolean usedBefore = false;
    for (Path list : compileOrders()) {
      Optional<Header> top = Header.of(CompileOrder.topOf(list));
      if (top.isPresent() && uses(list, name)) {
        if (ownOrders.keySet().stream()
            .anyMatch(own -> stem(own).equals(stem(String.valueOf(list.getFileName()))))) {
          usedBefore = true;
        } else {
          others.add(top.get().design());
        }
      }
    }
    if (others.isEmpty()) {
      return;
    }
    String users = String.join(" and ", others);
    // Designs that agreed on this very module must be able to move to its next version, one by one.
    if (!usedBefore || !old.equals(fresh)) {
      String other = old.equals(fresh) ? "a different module of that name" : fresh.toString();
      throw new EspalierException(
          existing
              + " holds "
              + old
              + " for "
              + users
              + ", and "
              + design
              + " would replace it with "
              + other
              + APART);
    }
    notices.add(
        existing
            + " has changed, and is also a part of "
            + users
            + "; generate that again too, or keep the designs apart with --prefix NAME");
  }

  private Set<Path> compileOrders() throws IOException {
    Set<Path> lists = new TreeSet<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*.{v,sv,vhd}.f")) {
      found.forEach(lists::add);
    }
    return lists;
  }

  /** Other files are in no list, but are named after a module that is, or by one. */
  private boolean uses(Path list, String name) throws IOException {
    List<String> modules = CompileOrder.lines(list);
    if (name.matches(".*\\.(v|sv|vhd)")) {
      return modules.contains(name);
    }
    if (modules.stream().anyMatch(module -> stem(module).equals(stem(name)))) {
      return true;
    }
    for (String module : modules) {
      if (CompileOrder.isPlainName(module)
          && Files.isRegularFile(folder.resolve(module))
          && Files.readString(folder.resolve(module), ISO_8859_1).contains('"' + name + '"')) {
        return true;
      }
    }
    return false;
  }

  private static String stem(String file) {
    return file.split("\\.", -1)[0];
  }

  private static EspalierException foreign(Path file) {
    return new EspalierException(
        file
            + " was not written by generate, so nothing was written; choose another folder, or replace it with --force");
  }
}
