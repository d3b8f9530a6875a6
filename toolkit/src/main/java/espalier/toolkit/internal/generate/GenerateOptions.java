package espalier.toolkit.internal.generate;

import espalier.backend.internal.lower.PrintOptions;
import espalier.toolkit.Language;
import java.util.Set;

/** The settings that {@code Generate} documents. */
public final class GenerateOptions {
  public Set<Language> languages = Set.of(Language.VERILOG);
  public PrintOptions print = PrintOptions.DEFAULT;
  public boolean testBench;
  public boolean listSources;
  public boolean constraints;
  public boolean registerMap;
  public boolean force;

  public GenerateOptions copy() {
    GenerateOptions copy = new GenerateOptions();
    copy.languages = languages;
    copy.print = print;
    copy.testBench = testBench;
    copy.listSources = listSources;
    copy.constraints = constraints;
    copy.registerMap = registerMap;
    copy.force = force;
    return copy;
  }
}
