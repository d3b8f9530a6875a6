package espalier.cli.internal;

import espalier.support.internal.files.TextFiles;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Gives the compiler the sources around one file, in whatever encoding they were saved, and keeps
 * the classes that it makes. The file's folder holds its package; other packages are found from the
 * root that this implies.
 */
final class SourceTree extends ForwardingJavaFileManager<JavaFileManager> {
  private static final Pattern PACKAGE =
      Pattern.compile("(?:\\s++|//[^\\n]*+|/\\*.*?\\*/)*+package\\s++([^;]++);", Pattern.DOTALL);

  /** A source file, which is read when the compiler first needs it. */
  final class Source extends SimpleJavaFileObject {
    private final Path path;
    private final String className;
    private @Nullable String text;

    private Source(Path path, String className) {
      super(path.toUri(), Kind.SOURCE);
      this.path = path;
      this.className = className;
    }

    @Override
    public String getName() {
      return path.toString();
    }

    @Override
    public String getCharContent(boolean ignoreEncodingErrors) {
      if (text == null) {
        filesRead.add(path);
        text = TextFiles.read(path);
      }
      return text;
    }

    /** As under {@code java File.java}, the main file may have any name. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind wanted) {
      boolean isMain = path.equals(main.path) && !simpleName.endsWith("-info");
      return wanted == Kind.SOURCE && (isMain || super.isNameCompatible(simpleName, wanted));
    }
  }

  private final SourceStamps filesRead;
  private final Source main;
  private final String mainPackage;
  private final Path folder;
  private final Map<String, ByteArrayOutputStream> classFiles = new HashMap<>();
  private final Map<String, Path> sourceFolders = new HashMap<>();
  private final List<String> classesOfMain = new ArrayList<>();

  SourceTree(JavaFileManager libraries, Path file, SourceStamps filesRead) {
    super(libraries);
    this.filesRead = filesRead;
    this.main = new Source(file, "");
    Matcher declared = PACKAGE.matcher(main.getCharContent(true));
    this.mainPackage = declared.lookingAt() ? declared.group(1).strip() : "";
    this.folder = file.resolveSibling("");
  }

  JavaFileObject main() {
    return main;
  }

  /** Loads the classes that have been compiled. */
  ClassLoader loader(ClassLoader parent) {
    return new MemoryClassLoader(classFiles, sourceFolders, parent);
  }

  List<String> classesOfMain() {
    return classesOfMain;
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    if (location != StandardLocation.SOURCE_PATH) {
      return super.list(location, packageName, kinds, recurse);
    }
    Path listed = folderOf(packageName);
    String[] names = listed.toAbsolutePath().toFile().list();
    List<JavaFileObject> sources = new ArrayList<>();
    if (names != null) {
      Arrays.sort(names);
      for (String name : names) {
        if (name.endsWith(".java")
            && !name.contains("-")
            && !listed.resolve(name).equals(main.path)) {
          String simple = name.substring(0, name.length() - ".java".length());
          sources.add(
              new Source(
                  listed.resolve(name),
                  packageName.isEmpty() ? simple : packageName + "." + simple));
        }
      }
    }
    return sources;
  }

  private Path folderOf(String packageName) {
    if (packageName.equals(mainPackage)) {
      return folder;
    }
    Path root = folder;
    Path own = Path.of(mainPackage.replace('.', File.separatorChar));
    if (!mainPackage.isEmpty() && folder.toAbsolutePath().normalize().endsWith(own)) {
      root = folder.resolve((".." + File.separator).repeat(own.getNameCount()));
    }
    return root.resolve(packageName.replace('.', File.separatorChar)).normalize();
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof Source source ? source.className : super.inferBinaryName(location, file);
  }

  @Override
  public boolean isSameFile(FileObject a, FileObject b) {
    return a.toUri().equals(b.toUri());
  }

  @Override
  public boolean contains(Location location, FileObject file) throws IOException {
    return file instanceof Source
        ? location == StandardLocation.SOURCE_PATH
        : super.contains(location, file);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
    if (sibling != null && isSameFile(sibling, main)) {
      classesOfMain.add(className);
    }
    if (sibling instanceof Source source) {
      sourceFolders.put(className, source.path.toAbsolutePath().normalize().resolveSibling(""));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    classFiles.put(className, bytes);
    return new SimpleJavaFileObject(URI.create("memory:///class" + classFiles.size()), kind) {
      @Override
      public OutputStream openOutputStream() {
        return bytes;
      }
    };
  }
}
