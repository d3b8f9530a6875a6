package espalier.cli.internal;

import espalier.cli.HdlGen;
import espalier.examples.Examples;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the common commands once, so that the launcher can record the classes that they load and
 * keep them in a class-data archive.
 */
public final class Training {
  private static final String SOURCE =
      """
      import espalier.dsl.*;

      public record Sample(int lanes) implements Design {
        public record Flagged(Bit valid, Signed value) implements Data {}

        public Sample() {
          this(3);
        }

        @Override
        public void build(Circuit c) {
          Vec<Signed> x = c.input("x", Vec.type(lanes, Signed.type(8)));
          Signed sum = x.zipWith(x, Signed::mulWide).map(p -> p.extend(32)).fold(Signed::add);
          Signed total = c.clock().feedback(Signed.of(32, 0), t -> sum.any().mux(t.add(sum), t));
          for (int i = 0; i < lanes; i++) {
            c.output("y" + i, new Flagged(total.gt(i), total));
          }
        }
      }
      """;

  private Training() {}

  /** The argument is an empty folder to work in. */
  public static void main(String[] arguments) throws IOException {
    String folder = arguments[0];
    String source = Files.writeString(Path.of(folder, "Sample.java"), SOURCE).toString();
    String vectors = Files.writeString(Path.of(folder, "vectors.csv"), "x\n1\n").toString();
    Console console = new Console(Writer.nullWriter(), Writer.nullWriter(), false);
    Cli.run(console, "generate", source, "-o", folder, "--lang", "verilog,systemverilog,vhdl");
    for (Examples.Example example : Examples.all()) {
      Cli.run(console, "generate", example.name(), "-o", folder, "--source-lines");
      Cli.run(console, "sim", example.name(), "--random", "10", "--quiet");
    }
    Cli.run(console, "generate", "fir", "-p", "taps=2", "-o", folder);
    Cli.run(console, "sim", "fir", "--vectors", vectors);
    Cli.run(console, "sim", "fir", "--random", "10");
    HdlGen.main(new String[] {"list"});
  }
}
