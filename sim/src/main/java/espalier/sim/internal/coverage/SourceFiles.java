package espalier.sim.internal.coverage;

import espalier.netlist.internal.ir.Site;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Finds the source of a class, which knows only its file's name: where the class was loaded from,
 * in the usual source folders of the projects around that, and then around the current folder.
 */
final class SourceFiles {
  private static final List<String> BUILD_FILES =
      List.of("pom.xml", "settings.gradle", "settings.gradle.kts");

  private final Map<Class<?>, String> paths = new HashMap<>();
  private final Set<String> missing = new TreeSet<>();

  /** The absolute path of a site's file, or else its path within its package. */
  String pathOf(Site site) {
    Site.Origin call = site.origin();
    if (call == null) {
      missing.add(site.file());
      return site.file();
    }
    return paths.computeIfAbsent(call.owner(), owner -> find(owner, site.file()));
  }

  String nameOf(String path) {
    return new File(path).getName();
  }

  Set<String> missing() {
    return missing;
  }

  private String find(Class<?> owner, String name) {
    String folder = owner.getPackageName().replace('.', '/');
    String relative = folder.isEmpty() ? name : folder + "/" + name;
    Optional<File> loaded = loadedFrom(owner);
    // A file that is compiled as it is run need not be in its package's folder.
    Stream<File> beside =
        loaded.map(at -> at.getName().equals(name) ? at : new File(at, name)).stream();
    Stream<File> around =
        Stream.concat(loaded.stream(), Stream.of(new File("").getAbsoluteFile()))
            .flatMap(SourceFiles::rootsAround)
            .map(root -> new File(root, relative));
    Optional<File> found = Stream.concat(beside, around).filter(File::isFile).findFirst();
    if (found.isPresent()) {
      return found.get().toPath().normalize().toString();
    }
    missing.add(relative);
    return relative;
  }

  private static Stream<File> rootsAround(File start) {
    return Stream.concat(
        Stream.of(start),
        Stream.iterate(start, above -> above != null, File::getParentFile)
            .flatMap(SourceFiles::sourceRoots));
  }

  private static Stream<File> sourceRoots(File project) {
    boolean hasModules = BUILD_FILES.stream().anyMatch(name -> new File(project, name).isFile());
    return Stream.concat(Stream.of(project), hasModules ? foldersIn(project) : Stream.empty())
        .map(module -> new File(module, "src"))
        .flatMap(
            src -> Stream.concat(foldersIn(src).map(set -> new File(set, "java")), Stream.of(src)));
  }

  private static Stream<File> foldersIn(File folder) {
    File[] folders = folder.listFiles(File::isDirectory);
    return folders == null ? Stream.empty() : Arrays.stream(folders).sorted();
  }

  private static Optional<File> loadedFrom(Class<?> owner) {
    CodeSource source = owner.getProtectionDomain().getCodeSource();
    try {
      return source == null
              || source.getLocation() == null
              || !source.getLocation().getProtocol().equals("file")
          ? Optional.empty()
          : Optional.of(Path.of(source.getLocation().toURI()).toFile());
    } catch (URISyntaxException | IllegalArgumentException noPath) {
      return Optional.empty();
    }
  }
}
