package espalier.toolkit.internal.generate;

import espalier.backend.internal.names.DesignNames;
import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Design;
import espalier.importer.internal.check.Designs;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.rows.Row;
import espalier.support.internal.files.AtomicFiles;
import espalier.support.internal.files.Inputs;
import espalier.toolkit.Language;
import espalier.toolkit.internal.constraints.Sdc;
import espalier.toolkit.internal.languages.Languages;
import espalier.toolkit.internal.registers.RegisterMapFiles;
import espalier.toolkit.internal.verify.Benches;
import espalier.toolkit.internal.verify.Checks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** One run of generate. */
public final class Generation {
  private final GenerateOptions options;
  private final Netlist top;

  /** By name, since the languages may share a file of memory contents. */
  private final Map<String, HdlFile> files = new LinkedHashMap<>();

  private final List<CompileOrder> orders = new ArrayList<>();

  private Generation(Design design, GenerateOptions options, Path folder) {
    this(
        Designs.elaborate(design),
        (top, language) -> Benches.selfChecking(design, top, language, options.print),
        options,
        folder);
  }

  private Generation(
      Netlist top,
      BiFunction<Netlist, Language, HdlFile> testBench,
      GenerateOptions options,
      Path folder) {
    this.options = options;
    this.top = top;
    for (Language language : options.languages) {
      List<HdlFile> printed = Languages.print(language, top, options.print);
      printed.forEach(this::add);
      List<String> lines =
          new ArrayList<>(options.listSources ? BoxLines.of(top, language, folder) : List.of());
      boolean listsSources = !lines.isEmpty();
      printed.stream().filter(HdlFile::isSource).map(HdlFile::name).forEach(lines::add);
      CompileOrder order = new CompileOrder(lines);
      if (listsSources) {
        files.computeIfPresent(order.top(), (name, file) -> order.vouchedForBy(file));
      }
      orders.add(order);
      add(order.file());
      if (options.testBench) {
        Checks.requireSome(top);
        add(testBench.apply(top, language));
      }
    }
    DesignNames names = DesignNames.of(top, options.print.prefix());
    if (options.registerMap) {
      RegisterMapFiles.of(top, names::module).forEach(this::add);
    }
    if (options.constraints) {
      String sdc = Languages.header("#", top) + Sdc.of(top);
      add(new HdlFile(names.module(top) + ".sdc", out -> out.write(sdc), false));
    }
  }

  private void add(HdlFile file) {
    files.putIfAbsent(file.name(), file);
  }

  /** The text of the modules and benches, in compile order. */
  public static String text(Design design, GenerateOptions options) {
    List<String> texts = new ArrayList<>();
    for (HdlFile file : new Generation(design, options, Path.of("")).files.values()) {
      if (file.isSource()) {
        texts.add(file.text());
      }
    }
    return String.join("\n", texts);
  }

  /** Gives the files, written or unchanged. */
  public static List<Path> write(Design design, GenerateOptions options, Path folder) {
    return Inputs.guarding(() -> new Generation(design, options, folder).writeTo(folder));
  }

  /** As {@link #write(Design, GenerateOptions, Path)}, where a test bench holds these rows. */
  public static void write(Netlist top, List<Row> rows, GenerateOptions options, Path folder) {
    new Generation(
            top,
            (design, language) -> Languages.benches(language).selfChecking(design, rows),
            options,
            folder)
        .writeTo(folder);
  }

  private List<Path> writeTo(Path folder) {
    List<Path> paths = new ArrayList<>();
    OutputFolder guard = new OutputFolder(folder, top.description(), orders);
    try (AtomicFiles staged = new AtomicFiles()) {
      for (HdlFile file : files.values()) {
        Path path = folder.resolve(file.name());
        staged.add(path, file.content());
        paths.add(path);
      }
      staged.commit(options.force ? AtomicFiles.Guard.NONE : guard);
    }
    guard.notices().forEach(System.err::println);
    return List.copyOf(paths);
  }
}
