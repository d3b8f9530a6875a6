package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.wrapper.JavaParameter.Mode;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/**
 * Writes the typed Java wrapper of a module: a record of its parameters that places it in a
 * circuit.
 *
 * <pre>{@code
 * Fifo.Io fifo = c.instance(new Fifo().withDepth(64));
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

  /** A module may have one of these names, since a wrapper can spell them out. */
  private static final List<String> TYPED_IMPORTS =
      Stream.of("BoxComponent", "ClockPort", "Domain", "Port", "Sides")
          .map(name -> "espalier.dsl." + name)
          .toList();

  private static final String OTHER_TYPES =
      "(In|Out)puts\\d*|Boolean|Double|Integer|Long|Math|Object|Record|String";

  /** A record has at most 254 components, so longer lists of ports come in parts. */
  private static final int PORTS_PER_RECORD = 250;

  private final ModuleInterface module;
  private final External.Project project;
  private final Path sourceRoot;
  private final WrapperPlan plan;
  private final String className;
  private final StringBuilder out = new StringBuilder();

  private WrapperWriter(Wanted request, Path sourceRoot) {
    this.sourceRoot = sourceRoot;
    this.module = request.module();
    this.project = request.project();
    this.plan = WrapperPlan.of(request);
    String wanted = JavaText.upperCamel(module.name(), "Module");
    boolean taken =
        wanted.matches(OTHER_TYPES)
            || IMPORTS.stream().anyMatch(name -> name.endsWith("." + wanted));
    this.className = taken ? wanted + "Module" : wanted;
  }

  /** Writes a wrapper for a source root, in the unnamed package if the package's name is empty. */
  public static Wrapper write(Wanted wanted, String packageName, Path sourceRoot) {
    if (!packageName.isEmpty() && !SourceVersion.isName(packageName)) {
      throw new EspalierException(
          packageName + " is not a Java package's name; use one such as com.example.ip");
    }
    WrapperWriter writer = new WrapperWriter(wanted, sourceRoot);
    String body = writer.body();
    StringBuilder head =
        new StringBuilder(packageName.isEmpty() ? "" : "package " + packageName + ";\n\n");
    for (String name : Stream.concat(IMPORTS.stream(), TYPED_IMPORTS.stream()).sorted().toList()) {
      String simple = name.substring(name.lastIndexOf('.') + 1);
      if (!simple.equals(writer.className)
          && Pattern.compile("[ (<]" + simple + "[ .<>]").matcher(body).find()) {
        head.append("import ").append(name).append(";\n");
      }
    }
    return new Wrapper(writer.className, head + "\n" + body);
  }

  private String body() {
    header();
    ports(
        ioName(),
        "The ports, as {@link Circuit#instance} gives them.",
        typedPorts(),
        port -> port.member(this::dslType));
    ports(
        "Inputs",
        "What the module is connected to: its clocks, inputs and inouts.",
        select(port -> !port.isOutput()),
        JavaPort::declaration);
    ports("Outputs", "The module's outputs.", select(JavaPort::isOutput), JavaPort::declaration);
    constructors();
    plan.components.forEach(this::wither);
    select(port -> !port.typeMethod().isEmpty()).forEach(this::typeMethod);
    portsMethod();
    blackBox();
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
    line(" * " + module.name() + " of " + JavaText.javadoc(file) + WrapperFile.SIGNATURE);
    if (!plan.fixed().isEmpty()) {
      line(" *\n * <p>Its widths hold only for these values. For others, import it again with -p.");
      for (Symbol fixed : plan.fixed()) {
        String value = String.valueOf(plan.given.getOrDefault(fixed.name, "its default"));
        line(" * <br>" + JavaText.javadoc(fixed.name + " = " + value));
      }
    }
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
    line(
        JavaText.list(
            "public record " + className,
            components,
            "\n    implements "
                + dslType("BoxComponent")
                + "<"
                + className
                + "."
                + ioName()
                + "> {"));
  }

  private static List<List<JavaPort>> parts(List<JavaPort> ports) {
    List<List<JavaPort>> parts = new ArrayList<>();
    for (int from = 0; from == 0 || from < ports.size(); from += PORTS_PER_RECORD) {
      parts.add(ports.subList(from, Math.min(ports.size(), from + PORTS_PER_RECORD)));
    }
    return parts;
  }

  private void ports(
      String record, String comment, List<JavaPort> ports, Function<JavaPort, String> declaration) {
    List<List<JavaPort>> parts = parts(ports);
    List<String> components = new ArrayList<>();
    if (parts.size() > 1) {
      for (int i = 1; i <= parts.size(); i++) {
        ports(
            record + i,
            "Part " + i + " of the {@link " + record + "}.",
            parts.get(i - 1),
            declaration);
        components.add(record + i + " part" + i);
      }
    } else {
      ports.forEach(port -> components.add(declaration.apply(port)));
    }
    method(comment, JavaText.list("  public record " + record, components, " {}"));
  }

  /** A lone clock input is the instance's own, and needs no port. */
  private List<JavaPort> typedPorts() {
    boolean hasOneClock = select(port -> port.isClock() && !port.isOutput()).size() == 1;
    return select(port -> !(hasOneClock && port.isClock() && !port.isOutput()));
  }

  private String ioName() {
    return className.matches("Io\\d*") ? "Ports" : "Io";
  }

  /** The wrapper may have the name of one of these types. */
  private String dslType(String name) {
    return name.equals(className) ? "espalier.dsl." + name : name;
  }

  private String override() {
    return className.equals("Override") ? "java.lang.Override" : "Override";
  }

  private void portsMethod() {
    List<List<JavaPort>> parts = parts(typedPorts());
    List<String> arguments = new ArrayList<>();
    for (List<JavaPort> part : parts) {
      List<String> made = part.stream().map(port -> port.made(this::dslType)).toList();
      if (parts.size() == 1) {
        arguments.addAll(made);
      } else {
        String start = "        sides.named(\"\", new " + ioName() + (arguments.size() + 1);
        arguments.add(JavaText.list(start, made, ")").strip());
      }
    }
    line(
        "\n  @"
            + override()
            + "\n  public "
            + ioName()
            + " ports("
            + dslType("Sides")
            + " sides) {");
    line(JavaText.list("    return new " + ioName(), arguments, ";") + "\n  }");
  }

  private void constructors() {
    List<JavaParameter> required =
        plan.components.stream().filter(each -> each.mode == Mode.REQUIRED).toList();
    List<JavaParameter> plain =
        plan.components.stream()
            .filter(each -> required.contains(each) || !each.symbol.isWrittenOut())
            .toList();
    constructor("With the defaults.", required);
    if (!plain.equals(required)) {
      constructor("With the defaults of the generics that are written as VHDL.", plain);
    }
  }

  private void constructor(String comment, List<JavaParameter> taken) {
    if (taken.size() < plan.components.size()) {
      List<String> arguments =
          plan.components.stream()
              .map(each -> taken.contains(each) ? each.name : each.initial())
              .toList();
      method(
          comment,
          JavaText.list(
              "  public " + className,
              taken.stream().map(JavaParameter::declaration).toList(),
              " {"));
      line(JavaText.list("    this", arguments, ";") + "\n  }");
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

  private void blackBox() {
    line("\n  @" + override() + "\n  public BlackBox blackBox() {");
    line("    BlackBox box = BlackBox.named(" + JavaText.string(module.name()) + ");");
    BoxCalls.forProject(project, className, sourceRoot)
        .forEach(call -> line("    box = box." + call + ";"));
    for (Symbol fixed : plan.fixed()) {
      Object value = plan.given.get(fixed.name);
      if (value != null) {
        line(
            "    box = box.parameter("
                + JavaText.string(fixed.name)
                + ", "
                + JavaText.literal(value)
                + ");");
      }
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
        "Places the module with all of its inputs given at once.",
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
