package espalier.cli.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads classes that were just compiled, ahead of any older ones of the same name. */
final class MemoryClassLoader extends ClassLoader {
  private final Map<String, ByteArrayOutputStream> classFiles;

  MemoryClassLoader(Map<String, ByteArrayOutputStream> classFiles, ClassLoader parent) {
    super(parent);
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
          : defineClass(name, classFile.toByteArray(), 0, classFile.size());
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
