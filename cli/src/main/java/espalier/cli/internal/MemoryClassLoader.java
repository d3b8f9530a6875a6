package espalier.cli.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads classes that were just compiled, ahead of any older ones of the same name. */
final class MemoryClassLoader extends ClassLoader {
  private final Map<String, ByteArrayOutputStream> classFiles;
  private final Map<String, Path> folders;

  /** The folders are those of each class's source, which become its code source. */
  MemoryClassLoader(
      Map<String, ByteArrayOutputStream> classFiles,
      Map<String, Path> folders,
      ClassLoader parent) {
    super(parent);
    this.folders = folders;
    this.classFiles = classFiles;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    ByteArrayOutputStream classFile = classFiles.get(name);
    if (classFile == null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null
          ? loaded
          : defineClass(name, classFile.toByteArray(), 0, classFile.size(), domain(name));
    }
  }

  private @Nullable ProtectionDomain domain(String name) throws ClassNotFoundException {
    Path folder = folders.get(name);
    try {
      return folder == null
          ? null
          : new ProtectionDomain(new CodeSource(folder.toUri().toURL(), (CodeSigner[]) null), null);
    } catch (MalformedURLException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** Signals take their names from the bytecode, which is read through here. */
  @Override
  public @Nullable InputStream getResourceAsStream(String resource) {
    String name =
        resource.endsWith(".class") ? resource.substring(0, resource.lastIndexOf('.')) : "";
    ByteArrayOutputStream classFile = classFiles.get(name.replace('/', '.'));
    return classFile == null
        ? super.getResourceAsStream(resource)
        : new ByteArrayInputStream(classFile.toByteArray());
  }
}
