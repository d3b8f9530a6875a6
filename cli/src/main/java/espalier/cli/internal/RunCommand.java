package espalier.cli.internal;

import espalier.netlist.EspalierException;
import espalier.support.internal.files.Inputs;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

final class RunCommand extends BuildingCommand {
  private final Argument file = parameter("FILE", "A .java file with a main method.");
  private final Argument arguments =
      parameters("ARGUMENTS", "All that follows goes to the program.");
  private volatile @Nullable Throwable uncaught;

  RunCommand() {
    super("run", "Compiles and runs a Java program, such as a test bench, with Espalier.");
    spec.parser().stopAtPositional(true);
  }

  @Override
  int run(Console console) {
    if (!DesignLoader.isSource(file.text())) {
      throw new EspalierException(
          "run needs a .java file with a main method, but got "
              + file.text()
              + "; to run a design, use sim");
    }
    Method main = mainIn(loader().compile(file.text()));
    ClassLoader program = main.getDeclaringClass().getClassLoader();
    // A test's assert must not pass for want of -ea.
    program.setDefaultAssertionStatus(true);
    Thread thread = Thread.currentThread();
    ClassLoader outerLoader = thread.getContextClassLoader();
    PrintStream outerOut = System.out;
    Thread.UncaughtExceptionHandler outerHandler = Thread.getDefaultUncaughtExceptionHandler();
    try {
      thread.setContextClassLoader(program);
      System.setOut(console.programOutput());
      Thread.setDefaultUncaughtExceptionHandler(
          (other, fault) -> {
            console.message(Faults.describe(fault));
            uncaught = fault;
          });
      Set<Thread> before = new HashSet<>(Thread.getAllStackTraces().keySet());
      // Each job that the program starts guards its own inputs.
      Inputs.apart(() -> invoke(main));
      awaitThreads(program, before);
    } finally {
      System.out.flush();
      System.setOut(outerOut);
      thread.setContextClassLoader(outerLoader);
      Thread.setDefaultUncaughtExceptionHandler(outerHandler);
    }
    Throwable fault = uncaught;
    return fault == null ? SUCCESS : Faults.status(fault);
  }

  /** That of the class named after the file, or else the only one. */
  private Method mainIn(List<Class<?>> classes) {
    List<Method> found = new ArrayList<>();
    for (Class<?> type : classes) {
      Method main = mainOf(type);
      if (main != null && Path.of(file.text()).endsWith(type.getSimpleName() + ".java")) {
        return main;
      } else if (main != null) {
        found.add(main);
      }
    }
    if (found.size() != 1) {
      throw new EspalierException(
          file.text()
              + (found.isEmpty()
                  ? " has no main method; add public static void main(String[] args), or give a design to sim or verify"
                  : " has several main methods; name the file after the class to run"));
    }
    return found.get(0);
  }

  /** As in Java 25, it need not be static, nor take the arguments. */
  private static @Nullable Method mainOf(Class<?> type) {
    Method bare = null;
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals("main") && !Modifier.isPrivate(method.getModifiers())) {
        if (List.of(method.getParameterTypes()).equals(List.of(String[].class))) {
          return method;
        }
        bare = method.getParameterCount() == 0 ? method : bare;
      }
    }
    return bare;
  }

  private boolean invoke(Method main) {
    try {
      Object receiver = null;
      if (!Modifier.isStatic(main.getModifiers())) {
        Constructor<?> constructor = main.getDeclaringClass().getDeclaredConstructor();
        constructor.setAccessible(true);
        receiver = constructor.newInstance();
      }
      main.setAccessible(true);
      Object words = arguments.texts().toArray(new String[0]);
      main.invoke(receiver, main.getParameterCount() == 0 ? new Object[0] : new Object[] {words});
      return true;
    } catch (InvocationTargetException e) {
      throw new Faults.Thrown(e.getTargetException());
    } catch (ReflectiveOperationException e) {
      throw new EspalierException(
          "cannot call the main method of " + file.text() + "; make it static", e);
    }
  }

  /** As under {@code java}, a program ends with its last thread. */
  private static void awaitThreads(ClassLoader program, Set<Thread> finished) {
    for (boolean waited = true; waited; ) {
      waited = false;
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (!thread.isDaemon()
            && program.equals(thread.getContextClassLoader())
            && finished.add(thread)) {
          try {
            thread.join();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new EspalierException("interrupted while " + thread.getName() + " ran", e);
          }
          waited = true;
        }
      }
    }
  }
}
