package espalier.simtests.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Compiles and runs Java files in the current folder, whose other sources they can use. */
final class Snippets {
  private static final Pattern TOP_LEVEL_TYPE =
      Pattern.compile("(?m)^(?:public |final )*(?:class|record|enum|interface) (\\w+)");
  private static final Path CLASSES = Path.of("classes");
  private static final List<String> OPTIONS =
      List.of("-g", "-proc:none", "-sourcepath", ".", "-d", CLASSES.toString());

  private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
  private final StandardJavaFileManager files =
      compiler.getStandardFileManager(null, Locale.ROOT, UTF_8);

  /** Saves a file under the name of its first type, and gives that type. */
  Class<?> compile(String source) throws IOException, ClassNotFoundException {
    Matcher type = TOP_LEVEL_TYPE.matcher(source);
    if (!type.find()) {
      throw new AssertionError("a java block is a whole file, but this declares no type");
    }
    Path file = Files.writeString(Path.of(type.group(1) + ".java"), source);
    URL classes = Files.createDirectories(CLASSES).toUri().toURL();
    StringWriter messages = new StringWriter();
    boolean compiled =
        compiler
            .getTask(messages, files, null, OPTIONS, null, files.getJavaFileObjects(file))
            .call();
    // The file manager would otherwise keep its listing of the folder.
    files.flush();
    if (!compiled) {
      throw new AssertionError("it does not compile:\n" + messages);
    }
    return new URLClassLoader(new URL[] {classes}, Snippets.class.getClassLoader())
        .loadClass(type.group(1));
  }

  /** Generates and verifies the designs in a file, runs its tests or main, and gives its output. */
  static String run(Class<?> type) throws ReflectiveOperationException {
    PrintStream terminal = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      for (Class<?> member : type.getNestMembers()) {
        checkIfDesign(member);
      }
      if (type.getName().endsWith("Test")) {
        runTests(type);
      }
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals("main")) {
          method.setAccessible(true);
          method.invoke(null, (Object) new String[0]);
        }
      }
    } finally {
      System.setOut(terminal);
    }
    return printed.toString(UTF_8);
  }

  private static void checkIfDesign(Class<?> type) throws ReflectiveOperationException {
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (Design.class.isAssignableFrom(type) && constructor.getParameterCount() == 0) {
        constructor.setAccessible(true);
        Design design = (Design) constructor.newInstance();
        Generate.of(design).in(Language.VERILOG, Language.values()).text();
        if (!design.model().equals(Model.NONE)) {
          Verify.of(design).with(Simulator.BUILT_IN).check();
        }
      }
    }
  }

  private static void runTests(Class<?> type) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(type))
                .filters(EngineFilter.includeEngines("junit-jupiter"))
                .build(),
            listener);
    TestExecutionSummary summary = listener.getSummary();
    if (!summary.getFailures().isEmpty()) {
      throw new AssertionError("a test fails: " + summary.getFailures().get(0).getException());
    }
    if (summary.getTestsSucceededCount() == 0) {
      throw new AssertionError(type.getName() + " has no test");
    }
  }
}
