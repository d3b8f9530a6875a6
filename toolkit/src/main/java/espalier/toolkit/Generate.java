package espalier.toolkit;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.Backend;
import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Design;
import espalier.importer.internal.check.Designs;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.files.AtomicFiles;
import espalier.toolkit.internal.languages.Languages;
import espalier.toolkit.internal.verify.Benches;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Prints a design as HDL, as {@code hdl-gen generate} does.
 *
 * <pre>{@code
 * Generate.of(new Fir(16)).in(Language.VHDL).writeTo(Path.of("hdl"));
 * }</pre>
 *
 * <p>Each setting gives a new {@code Generate} and leaves this one as it was.
 */
public final class Generate {
  private final Design design;
  private final Set<Language> languages;
  private final boolean testBench;
  private final PrintOptions options;

  private Generate(
      Design design, Set<Language> languages, boolean testBench, PrintOptions options) {
    this.design = design;
    this.languages = languages;
    this.testBench = testBench;
    this.options = options;
  }

  /** Generates a design in Verilog. */
  public static Generate of(Design design) {
    Objects.requireNonNull(design, "design");
    return new Generate(design, Set.of(Language.VERILOG), false, PrintOptions.DEFAULT);
  }

  /** Chooses the languages. */
  public Generate in(Language first, Language... more) {
    return new Generate(design, EnumSet.of(first, more), testBench, options);
  }

  /** Adds {@code <module>_tb}, a self-checking test bench that runs with no Java. */
  public Generate withTestBench() {
    return new Generate(design, languages, true, options);
  }

  /** Adds comments that give the Java line of each statement. */
  public Generate withSourceLines() {
    return new Generate(design, languages, testBench, options.withSourceLines(true));
  }

  /** Leaves out power-up values, which an ASIC does not have. */
  public Generate withoutInitialValues() {
    return new Generate(design, languages, testBench, options.withInitialValues(false));
  }

  /**
   * Writes a file for each module and, for each language, a list such as {@code fir.v.f} that names
   * them in compile order. Either all are written or none is, and a file whose text is unchanged is
   * not touched.
   *
   * @return the files, written or unchanged
   */
  public List<Path> writeTo(Path folder) {
    List<Path> paths = new ArrayList<>();
    try (AtomicFiles staged = new AtomicFiles()) {
      for (HdlFile file : files(true)) {
        Path path = folder.resolve(file.name());
        staged.add(path, file.content());
        paths.add(path);
      }
      staged.commit();
    }
    return List.copyOf(paths);
  }

  /** The text of all modules, in compile order. */
  public String text() {
    List<String> texts = new ArrayList<>();
    for (HdlFile file : files(false)) {
      texts.add(file.text());
    }
    return String.join("\n", texts);
  }

  private List<HdlFile> files(boolean withLists) {
    Netlist top = Designs.elaborate(design);
    List<HdlFile> files = new ArrayList<>();
    for (Language language : languages) {
      Backend backend = Languages.backend(language);
      List<HdlFile> modules = backend.print(top, options);
      files.addAll(modules);
      if (withLists) {
        files.add(compileOrder(modules));
      }
      if (testBench) {
        files.add(Benches.selfChecking(design, top, language, options));
      }
    }
    return files;
  }

  private static HdlFile compileOrder(List<HdlFile> modules) {
    return new HdlFile(
        modules.get(modules.size() - 1).name() + ".f",
        out -> {
          for (HdlFile module : modules) {
            out.write(module.name() + "\n");
          }
        });
  }
}
