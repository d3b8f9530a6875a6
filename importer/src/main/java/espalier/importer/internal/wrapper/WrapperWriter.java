package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.wrapper.JavaParameter.Mode;
import espalier.netlist.EspalierException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;

/**
 * Writes the typed Java wrapper of a module: a record of its parameters that places it in a
 * circuit.
 *
 * <pre>{@code
 * Fifo.Outputs out = new Fifo().withDepth(64).instance(c, new Fifo.Inputs(c.clock(), push, data));
 * }</pre>
 */
public final class WrapperWriter {
  /** A Java source file in ASCII, to be saved as the class's name with {@code .java}. */
  public record Wrapper(String className, String source) {}

  private static final List<String> IMPORTS =
      List.of(
          "espalier.dsl.Bit",
          "espalier.dsl.BitVector",
          "espalier.dsl.BlackBox",
          "espalier.dsl.Circuit",
          "espalier.dsl.Clock",
          "espalier.dsl.Instance",
          "espalier.dsl.Pin",
          "espalier.dsl.Signed",
          "espalier.dsl.Type",
          "espalier.dsl.Unsigned",
          "espalier.netlist.BV",
          "java.nio.file.Path",
          "java.util.Optional");
  private static final String OTHER_TYPES =
      "(In|Out)puts\\d*|Boolean|Double|Integer|Long|Math|Object|Record|String";

  /** A record has at most 254 components, so longer lists of ports come in parts. */
  private static final int PORTS_PER_RECORD = 250;

  private final ModuleInterface module;
  private final WrapperPlan plan;
  private final String className;
  private final StringBuilder out = new StringBuilder();

  private WrapperWriter(ModuleInterface module, Set<String> clocks) {
    this.module = module;
    this.plan = new WrapperPlan(module, clocks);
    String wanted = JavaText.upperCamel(module.name(), "Module");
    boolean taken =
        wanted.matches(OTHER_TYPES)
            || IMPORTS.stream().anyMatch(name -> name.endsWith("." + wanted));
    this.className = taken ? wanted + "Module" : wanted;
  }

  /**
   * Writes a wrapper.
   *
   * @param sources written as they are given, so relative ones depend on where the wrapper runs
   * @param packageName empty for the unnamed package
   * @param clocks the inputs and outputs that are clocks
   */
  public static Wrapper write(
      ModuleInterface module, List<Path> sources, String packageName, Set<String> clocks) {
    if (!packageName.isEmpty() && !SourceVersion.isName(packageName)) {
      throw new EspalierException(
          packageName + " is not a Java package's name; use one such as com.example.ip");
    }
    WrapperWriter writer = new WrapperWriter(module, clocks);
    String body = writer.body(sources);
    StringBuilder head =
        new StringBuilder(packageName.isEmpty() ? "" : "package " + packageName + ";\n\n");
    for (String name : IMPORTS) {
      String simple = name.substring(name.lastIndexOf('.') + 1);
      if (Pattern.compile("[ (<]" + simple + "[ .<>]").matcher(body).find()) {
        head.append("import ").append(name).append(";\n");
      }
    }
    return new Wrapper(writer.className, head + "\n" + body);
  }

  private String body(List<Path> sources) {
    header();
    ports(
        "Inputs",
        "What the module is connected to: its clocks, inputs and inouts.",
        select(port -> !port.isOutput()));
    ports("Outputs", "The module's outputs.", select(JavaPort::isOutput));
    constructor();
    plan.components.forEach(this::wither);
    select(port -> !port.typeMethod().isEmpty()).forEach(this::typeMethod);
    blackBox(sources);
    instance();
    plan.privateMethods.forEach(method -> line("\n" + method));
    line("}");
    return out.toString().replace("{\n\n", "{\n");
  }

  private List<JavaPort> select(Predicate<JavaPort> wanted) {
    return plan.ports.stream().filter(wanted).toList();
  }

  private void header() {
    String file = String.valueOf(module.position().file().getFileName());
    line("/**");
    line(" * " + module.name() + " of " + JavaText.javadoc(file) + ", written by hdl-gen import.");
    if (plan.components.stream().anyMatch(component -> component.mode == Mode.OPTIONAL)) {
      line(" *\n * <p>An empty parameter has the default that the HDL works out for it.");
    }
    if (!plan.omitted.isEmpty()) {
      line(
          " *\n * <p>These parameters are left to the HDL unless they are set on the {@link #blackBox}:");
      plan.omitted.forEach(name -> line(" * " + JavaText.javadoc(name)));
    }
    line(" */");
    List<String> components = plan.components.stream().map(JavaParameter::declaration).toList();
    line(JavaText.list("public record " + className, components, " {"));
  }

  private static List<List<JavaPort>> parts(List<JavaPort> ports) {
    List<List<JavaPort>> parts = new ArrayList<>();
    for (int from = 0; from == 0 || from < ports.size(); from += PORTS_PER_RECORD) {
      parts.add(ports.subList(from, Math.min(ports.size(), from + PORTS_PER_RECORD)));
    }
    return parts;
  }

  private void ports(String record, String comment, List<JavaPort> ports) {
    List<List<JavaPort>> parts = parts(ports);
    if (parts.size() > 1) {
      List<String> components = new ArrayList<>();
      for (int i = 1; i <= parts.size(); i++) {
        ports(record + i, "Part " + i + " of the {@link " + record + "}.", parts.get(i - 1));
        components.add(record + i + " part" + i);
      }
      method(comment, JavaText.list("  public record " + record, components, " {}"));
    } else {
      List<String> components = ports.stream().map(JavaPort::declaration).toList();
      method(comment, JavaText.list("  public record " + record, components, " {}"));
    }
  }

  private void constructor() {
    List<String> required =
        plan.components.stream()
            .filter(component -> component.mode == Mode.REQUIRED)
            .map(JavaParameter::declaration)
            .toList();
    if (required.size() < plan.components.size()) {
      method("With the HDL's defaults.", JavaText.list("  public " + className, required, " {"));
      line(
          JavaText.list(
              "    this", plan.components.stream().map(JavaParameter::initial).toList(), ";"));
      line("  }");
    }
  }

  private void wither(JavaParameter changed) {
    String name = plan.names.claim("with_" + changed.name);
    method(
        "With another " + changed.symbol.name + ".",
        "  public " + className + " " + name + "(" + changed.valueType() + " value) {");
    String value = changed.mode == Mode.OPTIONAL ? "Optional.of(value)" : "value";
    List<String> arguments =
        plan.components.stream().map(each -> each == changed ? value : each.name).toList();
    line(JavaText.list("    return new " + className, arguments, ";"));
    line("  }");
  }

  private void typeMethod(JavaPort port) {
    String signal = port.signalClass();
    String note =
        port.followsParameters() ? "." : " for the default parameters; for others, correct it.";
    method(
        "The type of " + port.port().name() + note,
        "  public Type<" + signal + "> " + port.typeMethod() + "() {");
    line("    return " + signal + ".type(" + port.layout().width().text() + ");\n  }");
  }

  private void blackBox(List<Path> sources) {
    method(
        "The module with these parameters, to which a model or more sources can be added.",
        "  public BlackBox blackBox() {");
    line("    BlackBox box = BlackBox.named(" + JavaText.string(module.name()) + ");");
    for (Path source : sources) {
      String path = source.toString().replace(File.separatorChar, '/');
      line("    box = box.source(Path.of(" + JavaText.string(path) + "));");
    }
    for (JavaParameter component : plan.components) {
      String set =
          "box.parameter(" + JavaText.string(component.symbol.name) + ", " + component.name;
      line(
          component.mode == Mode.OPTIONAL
              ? "    box = " + component.name + ".isEmpty() ? box : " + set + ".get());"
              : "    box = " + set + ");");
    }
    plan.ports.forEach(port -> line("    box = box." + port.description() + ";"));
    line("    return box;\n  }");
  }

  private void instance() {
    method(
        "Places the module in a circuit.",
        "  public Outputs instance(Circuit circuit, Inputs inputs) {");
    line("    return instance(circuit, blackBox(), inputs);\n  }");
    method(
        "Places a box that was made from {@link #blackBox}.",
        "  public Outputs instance(Circuit circuit, BlackBox box, Inputs inputs) {");
    line("    Instance instance = circuit.instance(box);");
    List<List<JavaPort>> inputs = parts(select(port -> !port.isOutput()));
    for (int i = 0; i < inputs.size(); i++) {
      String owner = inputs.size() == 1 ? "inputs" : "inputs.part" + (i + 1) + "()";
      inputs.get(i).forEach(port -> line("    instance." + port.connection(owner) + ";"));
    }
    List<List<JavaPort>> outputs = parts(select(JavaPort::isOutput));
    List<String> arguments = new ArrayList<>();
    for (List<JavaPort> part : outputs) {
      List<String> reads = part.stream().map(port -> "instance." + port.connection("")).toList();
      if (outputs.size() == 1) {
        arguments.addAll(reads);
      } else {
        arguments.add(
            JavaText.list("        new Outputs" + (arguments.size() + 1), reads, "").strip());
      }
    }
    line(JavaText.list("    return new Outputs", arguments, ";"));
    line("  }");
  }

  private void method(String comment, String signature) {
    line("\n  /** " + comment + " */\n" + signature);
  }

  private void line(String text) {
    out.append(text).append('\n');
  }
}
