package espalier.toolkit.internal.simulators;

import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.internal.languages.Languages;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** An outside simulator. */
public interface HdlSimulator {
  static HdlSimulator of(Simulator simulator) {
    return switch (simulator) {
      case ICARUS -> new Icarus();
      case VERILATOR -> new Verilator();
      case GHDL -> new Ghdl();
      case BUILT_IN -> throw new IllegalArgumentException("the built-in simulator reads no HDL");
    };
  }

  String name();

  /** The programs that it needs. */
  List<Tool> tools();

  /** The languages that verification runs in it. */
  List<Language> languages();

  /** Why the installed version cannot run this language, if it cannot. */
  Optional<String> tooOld(Workspace workspace, Language language);

  /** Why it cannot run this design here, if it cannot. */
  default Optional<String> obstacle(Workspace workspace, Netlist top, Language language) {
    String wanted = language == Language.VHDL ? "VHDL" : "Verilog or SystemVerilog";
    return tools().stream()
        .filter(needed -> workspace.tools().find(needed).isEmpty())
        .findFirst()
        .map(Tool::missing)
        .or(
            () ->
                Sources.withoutSource(top, language)
                    .map(box -> "the black box " + box.name() + " has no source in " + wanted))
        .or(() -> Optional.ofNullable(Languages.backend(language).dialect().objection(top)))
        .or(() -> tooOld(workspace, language));
  }

  /**
   * Builds the sources and runs the module {@code top} to its end.
   *
   * @param limit for each program
   * @param heartbeat called now and then during the simulation
   * @return the step of the build that failed, or else the simulation
   */
  ToolRun run(Workspace workspace, Sources sources, String top, Duration limit, Runnable heartbeat);
}
