package espalier.toolkit.internal.simulators;

import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import java.time.Duration;
import java.util.List;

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

  /**
   * Builds the sources and runs the module {@code top} to its end.
   *
   * @param limit for each program
   * @param heartbeat called now and then during the simulation
   * @return the step of the build that failed, or else the simulation
   */
  ToolRun run(Workspace workspace, Sources sources, String top, Duration limit, Runnable heartbeat);
}
