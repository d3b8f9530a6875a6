package espalier.importer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.project.Clocks;
import espalier.importer.internal.project.ProjectIndex;
import espalier.importer.internal.sources.SourceFile;
import espalier.importer.internal.wrapper.Wanted;
import espalier.importer.internal.wrapper.WrapperWriter;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.process.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** HDL for tests, and ports as short text. */
public final class Sources {
  private Sources() {}

  public static String resource(String name) {
    try (InputStream in = Sources.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static SourceFile parse(String name, String text) {
    return SourceFile.read(List.of(Path.of(name)), Map.of(), List.of(), file -> text);
  }

  public static SourceFile verilog(String text) {
    return parse("m.v", text);
  }

  public static SourceFile vhdl(String text) {
    return parse("m.vhd", text);
  }

  /** Such as {@code in clk, in din s8, out q u1}; a scalar has no size. */
  public static String ports(ModuleInterface module, Map<String, ?> parameters) {
    return module.ports(parameters).stream()
        .map(
            port ->
                port.direction().name().toLowerCase(Locale.ROOT)
                    + " "
                    + port.name()
                    + (port.scalar() ? "" : (port.signed() ? " s" : " u") + port.width()))
        .collect(Collectors.joining(", "));
  }

  public static String ports(SourceFile file) {
    return ports(file.module("m"), Map.of());
  }

  public static WrapperWriter.Wrapper wrap(ModuleInterface module, Path source) {
    List<Path> files = Files.exists(source) ? List.of(source) : List.of();
    return wrap(
        module, source, "", new Clocks(new ProjectIndex(External.Project.of(files))).of(module));
  }

  /** No compiler is at hand, so every width must be the importer's own. */
  public static WrapperWriter.Wrapper wrap(
      ModuleInterface module, Path source, String pack, Set<String> clocks) {
    Tools none = new Tools(Map.of(), Tools.installed().temporaryFolder());
    return WrapperWriter.write(
        new Wanted(module, External.Project.of(List.of(source)), Map.of(), clocks, none),
        pack,
        Path.of(""));
  }
}
