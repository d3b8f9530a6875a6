package espalier.toolkit;

import espalier.dsl.Design;
import espalier.netlist.EspalierException;
import espalier.support.internal.text.UserText;
import espalier.toolkit.internal.generate.GenerateOptions;
import espalier.toolkit.internal.generate.Generation;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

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
  private final GenerateOptions options;

  private Generate(Design design, GenerateOptions options) {
    this.design = design;
    this.options = options;
  }

  /** Generates a design in Verilog. */
  public static Generate of(Design design) {
    return new Generate(Objects.requireNonNull(design, "design"), new GenerateOptions());
  }

  /** Chooses the languages. */
  public Generate in(Language first, Language... more) {
    return changed(next -> next.languages = EnumSet.of(first, more));
  }

  /** Adds {@code <module>_tb}, a self-checking test bench that runs with no Java. */
  public Generate withTestBench() {
    return changed(next -> next.testBench = true);
  }

  /** Adds comments that give the Java line of each statement. */
  public Generate withSourceLines() {
    return changed(next -> next.print = next.print.withSourceLines(true));
  }

  /** Leaves out power-up values, which an ASIC does not have. */
  public Generate withoutInitialValues() {
    return changed(next -> next.print = next.print.withInitialValues(false));
  }

  /** Puts the contents of memories of more than 256 words in files of their own. */
  public Generate withMemoryFiles() {
    return changed(next -> next.print = next.print.withMemoryFiles(true));
  }

  /** Adds {@code <module>.h} and {@code <module>.md} for each module that has a register map. */
  public Generate withRegisterMap() {
    return changed(next -> next.registerMap = true);
  }

  /** Adds {@code <module>.sdc}, with the clocks and the exceptions that crossings need. */
  public Generate withConstraints() {
    return changed(next -> next.constraints = true);
  }

  /**
   * Starts the name of every module but a black box with this and an underscore, so that several
   * designs can share a folder or a chip.
   */
  public Generate withPrefix(String prefix) {
    if (!prefix.matches("[A-Za-z](_?[A-Za-z0-9])*_?")) {
      throw new EspalierException(
          "\""
              + UserText.visible(prefix)
              + "\" cannot start a module's name; give a letter, and then letters, digits and single underscores");
    }
    return changed(next -> next.print = next.print.withPrefix(prefix));
  }

  /** Starts each list of files with the sources of the black boxes, in compile order. */
  public Generate withListedSources() {
    return changed(next -> next.listSources = true);
  }

  /** Lets {@link #writeTo} replace any file but one that the design reads. */
  public Generate force() {
    return changed(next -> next.force = true);
  }

  /**
   * Writes a file for each module and, for each language, a list such as {@code fir.v.f} that names
   * them in compile order. Either all are written or none is, and a file whose text is unchanged is
   * not touched.
   *
   * @return the files, written or unchanged
   * @throws EspalierException if that would replace a file that Espalier did not generate, or a
   *     module of another design in the folder
   */
  public List<Path> writeTo(Path folder) {
    return Generation.write(design, options, folder);
  }

  /** The text of all modules, in compile order. */
  public String text() {
    return Generation.text(design, options);
  }

  private Generate changed(Consumer<GenerateOptions> change) {
    GenerateOptions next = options.copy();
    change.accept(next);
    return new Generate(design, next);
  }
}
