package espalier.cli.internal;

import espalier.netlist.EspalierException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles a source file, and those beside it that it uses, in memory. It can be used again. */
final class SourceCompiler {
  private static final int ERRORS_SHOWN = 10;

  /** Debug information carries the variable names that signals take. */
  private static final List<String> OPTIONS =
      List.of("-g", "-proc:none", "-Xlint:none", "-nowarn", "-Xprefer:source");

  private final JavaCompiler compiler;
  private final StandardJavaFileManager libraries;
  private final SourceStamps filesRead;

  SourceCompiler(List<Path> classPath, SourceStamps filesRead) {
    this.filesRead = filesRead;
    this.compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new EspalierException(
          "this Java has no compiler for .java files; install a JDK, or compile the design and give"
              + " its class name with --classpath");
    }
    this.libraries = compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8);
    List<Path> all = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      all.add(Path.of(entry));
    }
    all.addAll(classPath);
    try {
      libraries.setLocationFromPaths(StandardLocation.CLASS_PATH, all);
      libraries.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
    } catch (IOException e) {
      throw new EspalierException("cannot use the class path: " + e.getMessage(), e);
    }
  }

  /** The classes that the file itself declares. */
  List<Class<?>> compile(Path file, ClassLoader parent) {
    SourceTree sources = new SourceTree(libraries, file, filesRead);
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try {
      if (!compiler
          .getTask(null, sources, diagnostics, OPTIONS, null, List.of(sources.main()))
          .call()) {
        throw new EspalierException(describe(diagnostics.getDiagnostics()));
      }
    } catch (RuntimeException e) {
      // The compiler wraps what reading a source throws.
      throw e.getCause() instanceof EspalierException own ? own : e;
    }
    ClassLoader loader = sources.loader(parent);
    List<Class<?>> classes = new ArrayList<>();
    for (String name : sources.classesOfMain()) {
      try {
        classes.add(loader.loadClass(name));
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
    }
    return classes;
  }

  private static String describe(List<Diagnostic<? extends JavaFileObject>> diagnostics) {
    List<String> errors = new ArrayList<>();
    for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics) {
      if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
        errors.add(place(diagnostic) + diagnostic.getMessage(Locale.ROOT) + excerpt(diagnostic));
      }
    }
    int hidden = errors.size() - ERRORS_SHOWN;
    return hidden <= 0
        ? String.join("\n", errors)
        : String.join("\n", errors.subList(0, ERRORS_SHOWN)) + "\nand " + hidden + " more errors";
  }

  private static String place(Diagnostic<? extends JavaFileObject> diagnostic) {
    JavaFileObject source = diagnostic.getSource();
    return source == null ? "" : source.getName() + ":" + diagnostic.getLineNumber() + ": ";
  }

  /** The line in question, with a mark under the place. */
  private static String excerpt(Diagnostic<? extends JavaFileObject> diagnostic) {
    if (!(diagnostic.getSource() instanceof SourceTree.Source source)
        || diagnostic.getPosition() < 0) {
      return "";
    }
    String text = source.getCharContent(true);
    int at = (int) Math.min(diagnostic.getPosition(), text.length());
    int start = text.lastIndexOf('\n', at - 1) + 1;
    int end = text.indexOf('\n', at);
    String line = text.substring(start, end < 0 ? text.length() : end).replace('\t', ' ');
    return line.length() > 200 ? "" : "\n" + line + "\n" + " ".repeat(at - start) + "^";
  }
}
