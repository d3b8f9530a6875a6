package espalier.cli.internal;

import espalier.dsl.Design;
import espalier.examples.Examples;
import espalier.netlist.EspalierException;
import espalier.support.internal.files.Inputs;
import espalier.support.internal.text.Suggestions;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds a design's class from a built-in name, a {@code .java} file or a class name. */
final class DesignLoader {
  private final List<Path> classPath = new ArrayList<>();
  private final SourceStamps filesRead = new SourceStamps();
  private @Nullable SourceCompiler compiler;

  /** Each class path is a list in the platform's own form. */
  DesignLoader(List<String> classPaths) {
    for (String list : classPaths) {
      for (String entry : list.split(File.pathSeparator, -1)) {
        if (!entry.isEmpty()) {
          addToClassPath(entry);
        }
      }
    }
  }

  private void addToClassPath(String entry) {
    boolean allJars = entry.endsWith("*");
    Path path = Path.of(allJars ? entry.substring(0, entry.length() - 1) : entry).toAbsolutePath();
    if (!Files.exists(path)) {
      throw new EspalierException(
          "--classpath names "
              + entry
              + ", which does not exist; build it first, or correct the path");
    }
    if (!allJars) {
      Inputs.note(path);
      classPath.add(path);
      return;
    }
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(path, "*.jar")) {
      Set<Path> sorted = new TreeSet<>();
      jars.forEach(sorted::add);
      sorted.forEach(Inputs::note);
      classPath.addAll(sorted);
    } catch (IOException e) {
      throw new EspalierException("cannot list the jars in " + path + "; correct --classpath", e);
    }
  }

  static boolean isSource(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".java");
  }

  /** Every source file that a load has read so far. */
  SourceStamps filesRead() {
    return filesRead;
  }

  /** The classes that a source file declares. */
  List<Class<?>> compile(String file) {
    if (compiler == null) {
      compiler = new SourceCompiler(classPath, filesRead);
    }
    return compiler.compile(Path.of(file), libraries());
  }

  Class<? extends Design> load(String name) {
    if (isSource(name)) {
      return designIn(name, compile(name));
    }
    List<String> builtIn = new ArrayList<>();
    for (Examples.Example example : Examples.all()) {
      if (example.name().equals(name)) {
        return example.type();
      }
      builtIn.add(example.name());
    }
    Class<?> type = classNamed(name, libraries());
    if (type == null) {
      throw new EspalierException("there is no design " + name + "; " + advice(name, builtIn));
    }
    if (!Design.class.isAssignableFrom(type)) {
      throw new EspalierException(name + " is not a design; make it implement espalier.dsl.Design");
    }
    return type.asSubclass(Design.class);
  }

  private String advice(String name, List<String> builtIn) {
    if (new File(name + ".java").isFile()) {
      return "did you mean " + name + ".java?";
    }
    if (Suggestions.nearest(name, builtIn).isPresent()) {
      return Suggestions.hint(name, builtIn);
    }
    return classPath.isEmpty()
        ? "give a name from hdl-gen list, a .java file, or a class name with --classpath"
        : "give the class's full name, with its package, and check --classpath";
  }

  /** A nested class may be written with a dot. */
  private static @Nullable Class<?> classNamed(String name, ClassLoader loader) {
    for (String candidate = name; ; ) {
      try {
        return Class.forName(candidate, false, loader);
      } catch (ClassNotFoundException e) {
        int dot = candidate.lastIndexOf('.');
        if (dot < 0) {
          return null;
        }
        candidate = candidate.substring(0, dot) + "$" + candidate.substring(dot + 1);
      }
    }
  }

  /** The design that is named after its file, or else the only one in it. */
  private static Class<? extends Design> designIn(String file, List<Class<?>> classes) {
    List<Class<? extends Design>> designs = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Class<?> type : classes) {
      if (Design.class.isAssignableFrom(type)
          && type.getCanonicalName() != null
          && !type.isInterface()) {
        if (new File(file).getName().equals(type.getSimpleName() + ".java")) {
          return type.asSubclass(Design.class);
        }
        designs.add(type.asSubclass(Design.class));
        names.add(type.getSimpleName());
      }
    }
    if (designs.size() == 1) {
      return designs.get(0);
    }
    throw new EspalierException(
        designs.isEmpty()
            ? file + " has no design; make its class implement espalier.dsl.Design"
            : file
                + " has the designs "
                + String.join(", ", names)
                + "; name the file after the top one");
  }

  private ClassLoader libraries() {
    ClassLoader own = DesignLoader.class.getClassLoader();
    URL[] urls = new URL[classPath.size()];
    try {
      for (int i = 0; i < urls.length; i++) {
        urls[i] = classPath.get(i).toUri().toURL();
      }
    } catch (MalformedURLException e) {
      throw new EspalierException("cannot use --classpath: " + e.getMessage(), e);
    }
    return urls.length == 0 ? own : new URLClassLoader(urls, own);
  }
}
