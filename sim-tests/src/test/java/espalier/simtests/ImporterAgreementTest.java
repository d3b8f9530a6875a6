package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.sources.SourceFile;
import espalier.netlist.EspalierException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The importer gives the ports that outside tools give. With {@code -Despalier.thorough=true}, all
 * of Yosys's files are compared rather than every third, and there are more random expressions.
 */
class ImporterAgreementTest {
  private static final boolean THOROUGH = Boolean.getBoolean("espalier.thorough");
  private static final int EXPRESSIONS = THOROUGH ? 8000 : 600;

  /** Without NO_INCLUDES, the Lattice libraries of Yosys 0.52 declare their flip-flops twice. */
  private static final Map<String, String> YOSYS_MACROS =
      Map.of("YOSYS", "1", "SYNTHESIS", "1", "BLACKBOX", "1", "NO_INCLUDES", "1");

  private static final Pattern RTLIL_PORT =
      Pattern.compile(
          " +wire (?:width (\\d+) )?.*?(in|out|inout)(?:put)? (\\d+) (signed )?\\\\(\\S+)");

  @TempDir Path directory;

  @Test
  void readsTheVerilogThatYosysInstalls() throws Exception {
    List<Path> files;
    try (Stream<Path> all = Files.walk(yosysData())) {
      files = all.filter(file -> file.toString().matches(".*\\.s?v")).sorted().toList();
    }
    List<String> refusals = new ArrayList<>();
    int read = 0;
    int comparedFiles = 0;
    int comparedModules = 0;
    int comparedPorts = 0;
    for (int i = 0; i < files.size(); i++) {
      SourceFile file = SourceFile.read(List.of(files.get(i)), YOSYS_MACROS, List.of());
      Map<String, List<String>> ours = new LinkedHashMap<>();
      for (String name : file.moduleNames()) {
        try {
          ours.put(name, describe(file.module(name)));
          read++;
        } catch (EspalierException e) {
          assertThat(e.getMessage()).matches(".+:\\d+:\\d+: .+");
          refusals.add(e.getMessage());
        }
      }
      // Some files need macros that only a synthesis script sets, and Yosys alone refuses them.
      Map<String, List<String>> theirs =
          THOROUGH || i % 3 == 0 ? yosysPorts(files.get(i)) : Map.of();
      assertThat(file.moduleNames()).as("%s", files.get(i)).containsAll(theirs.keySet());
      comparedFiles += theirs.isEmpty() ? 0 : 1;
      for (String name : theirs.keySet()) {
        // Yosys's own force_downto attribute makes [-1:0] empty; in the standard it has two bits.
        if (ours.containsKey(name) && theirs.get(name).stream().noneMatch(p -> p.endsWith(" u0"))) {
          assertThat(ours.get(name)).as("%s in %s", name, files.get(i)).isEqualTo(theirs.get(name));
          comparedModules++;
          comparedPorts += theirs.get(name).size();
        }
      }
    }
    if (THOROUGH) {
      refusals.forEach(System.out::println);
      System.out.printf(
          Locale.ROOT,
          "%d files: %d modules read, %d refused; %d ports of %d modules in %d files equal Yosys's%n",
          files.size(),
          read,
          refusals.size(),
          comparedPorts,
          comparedModules,
          comparedFiles);
    }
    assertThat(comparedModules).isGreaterThan(300);
    assertThat(refusals).hasSizeLessThan(read / 100);
  }

  @Test
  void randomVerilogExpressionsHaveTheValuesThatIcarusGives() throws Exception {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("module m(");
    StringBuilder body = new StringBuilder();
    List<String> expressions = new ArrayList<>();
    for (int i = 0; i < EXPRESSIONS; i++) {
      String type = pick(random, "", "", "[5:0]", "signed [5:0]", "integer", "[39:0]");
      expressions.add(type + " P" + i + " = " + verilog(random, 3));
      // All of the value's bits, its sign and its size have a say in the width.
      String top = "(P# + 64'sd0) % 251 + 251 + $signed($bits(P#))".replace("#", "" + i);
      text.append(i == 0 ? "p" : ", p").append(i);
      body.append("localparam " + expressions.get(i) + ";\ninput [" + top + ":0] p" + i + ";\n");
      body.append("initial $display(\"%0d\", $bits(p" + i + "));\n");
    }
    Path file = Files.writeString(directory.resolve("m.sv"), text + ");\n" + body + "endmodule\n");
    assertThat(run("iverilog", "-g2012", "-gstrict-expr-width", "-o", "m.vvp", "m.sv"))
        .as("%s", log())
        .isZero();
    assertThat(run("vvp", "m.vvp")).isZero();
    assertWidths(file, expressions, log());
  }

  @Test
  void randomVhdlExpressionsHaveTheValuesThatGhdlGives() throws Exception {
    Random random = new Random(2);
    StringBuilder ports = new StringBuilder();
    StringBuilder body = new StringBuilder();
    List<String> expressions = new ArrayList<>();
    for (int i = 0; i < EXPRESSIONS / 4; i++) {
      expressions.add(vhdl(random, 3));
      ports.append(i == 0 ? "" : ";\n");
      ports.append("p" + i + " : out bit_vector((" + expressions.get(i) + ") mod 251 downto 0)");
      body.append("write(output, integer'image(p" + i + "'length) & LF);\n");
    }
    Path file =
        Files.writeString(
            directory.resolve("m.vhd"),
            "library ieee; use ieee.math_real.all; use std.textio.all;\n"
                + ("entity m is generic (N : integer := 7); port (" + ports + "); end;\n")
                + ("architecture a of m is begin process begin\n"
                    + body
                    + "wait; end process; end;"));
    assertThat(run("ghdl", "-c", "--std=08", "m.vhd", "-r", "m")).as("%s", log()).isZero();
    assertWidths(file, expressions, log().stream().filter(line -> !line.isEmpty()).toList());
  }

  private static void assertWidths(Path file, List<String> expressions, List<String> widths) {
    List<HdlPort> ports = SourceFile.read(file).onlyModule().ports(Map.of());
    assertThat(widths).hasSameSizeAs(expressions);
    List<String> differing = new ArrayList<>();
    for (int i = 0; i < widths.size(); i++) {
      if (ports.get(i).width() != Integer.parseInt(widths.get(i))) {
        differing.add(expressions.get(i) + ": " + ports.get(i).width() + ", not " + widths.get(i));
      }
    }
    assertThat(differing).isEmpty();
  }

  private static String verilog(Random random, int depth) {
    if (depth == 0) {
      return pick(random, "1'b", "2'sb1", "3'd", "4'sb110", "5'h1", "8'shF", "32'sd1", "33'd2")
          + random.nextInt(2);
    }
    String a = verilog(random, random.nextInt(depth));
    String b = verilog(random, depth - 1);
    String[] binary = "+ - * + - * & | ^ ~^ << >> >>> < <= > >= == != && ||".split(" ", -1);
    return switch (random.nextInt(12)) {
      case 0 -> "(" + pick(random, "-", "~", "!", "&", "|", "^", "~&", "~|") + "(" + b + "))";
      case 1 -> "(" + verilog(random, depth - 1) + " ? " + a + " : " + b + ")";
      case 2 -> "{" + a + ", {2{" + b + "}}}";
      case 3 -> pick(random, "$signed(", "$unsigned(", "$clog2(1'b0 + ") + b + ")";
      case 4 -> "(" + a + pick(random, " / ", " % ") + "((" + b + ") | 2'sd1))";
      case 5 -> "((" + b + ") ** 2'd" + random.nextInt(4) + ")";
      case 6, 7 -> a + " " + pick(random, binary) + " " + b;
      default -> "(" + a + " " + pick(random, binary) + " " + b + ")";
    };
  }

  private static String vhdl(Random random, int depth) {
    if (depth == 0) {
      return pick(random, "N", "1", "2", "5", "16#8#", "(-3)", "(-N)");
    }
    String a = vhdl(random, random.nextInt(depth));
    String b = vhdl(random, depth - 1);
    return switch (random.nextInt(8)) {
      case 0 -> "(" + pick(random, "-", "abs ") + b + ")";
      case 1 -> "(-" + a + pick(random, " / ", " mod ", " rem ") + "(2 * (" + b + ") + 1))";
      case 2 -> pick(random, "minimum(", "maximum(") + a + ", " + b + ")";
      case 3 -> "integer(ceil(log2(real(abs (" + b + ") + 1))))";
      case 4 -> "(-2 ** ((" + b + ") mod 4))";
      case 5 -> a + pick(random, " + ", " - ", " * ") + b;
      default -> "(" + a + pick(random, " + ", " - ", " * ") + b + ")";
    };
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static List<String> describe(ModuleInterface module) {
    return module.ports(Map.of()).stream()
        .map(port -> describe(port.direction().name(), port.name(), port.width(), port.signed()))
        .toList();
  }

  private static String describe(String direction, String name, int width, boolean signed) {
    return direction.toLowerCase(Locale.ROOT) + " " + name + (signed ? " s" : " u") + width;
  }

  /** The ports of each module, or nothing if Yosys refuses the file. */
  private Map<String, List<String>> yosysPorts(Path file) throws Exception {
    Map<String, List<String>> modules = new LinkedHashMap<>();
    String reader =
        "verilog -lib -nowb -overwrite -DNO_INCLUDES"
            + (file.toString().endsWith(".sv") ? " -sv" : "");
    if (run("yosys", "-q", "-f", reader, "-b", "rtlil", "-o", "ports.il", file.toString()) != 0) {
      return modules;
    }
    String module = "";
    Map<Integer, String> ports = new TreeMap<>();
    for (String line : Files.readAllLines(directory.resolve("ports.il"))) {
      Matcher port = RTLIL_PORT.matcher(line);
      if (line.startsWith("module ")) {
        module = line.substring("module \\".length());
      } else if (port.matches()) {
        int width = port.group(1) == null ? 1 : Integer.parseInt(port.group(1));
        ports.put(
            Integer.valueOf(port.group(3)),
            describe(port.group(2), port.group(5), width, port.group(4) != null));
      } else if (line.equals("end")) {
        modules.put(module, List.copyOf(ports.values()));
        ports.clear();
      }
    }
    return modules;
  }

  private static Path yosysData() throws IOException {
    for (String entry : System.getenv("PATH").split(File.pathSeparator, -1)) {
      Path yosys = Path.of(entry, "yosys");
      if (Files.isExecutable(yosys)) {
        return yosys.toRealPath().getParent().resolveSibling("share").resolve("yosys");
      }
    }
    throw new AssertionError("yosys is not on the PATH");
  }

  private int run(String... command) throws Exception {
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("log").toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", command[0]).isTrue();
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }

  private List<String> log() throws IOException {
    return Files.readAllLines(directory.resolve("log"));
  }
}
