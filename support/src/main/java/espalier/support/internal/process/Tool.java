package espalier.support.internal.process;

/** An outside program, and the packages that hold it. */
public enum Tool {
  IVERILOG("iverilog", "iverilog", "brew install icarus-verilog"),
  VVP("vvp", "iverilog", "brew install icarus-verilog"),
  VERILATOR("verilator", "verilator", "brew install verilator"),
  CXX("c++", "g++", "xcode-select --install"),
  GHDL("ghdl", "ghdl", "brew install ghdl"),
  YOSYS("yosys", "yosys", "brew install yosys"),
  ABC("yosys-abc", "yosys", "brew install yosys");

  private final String command;
  private final String debianPackage;
  private final String macCommand;

  Tool(String command, String debianPackage, String macCommand) {
    this.command = command;
    this.debianPackage = debianPackage;
    this.macCommand = macCommand;
  }

  public String command() {
    return command;
  }

  /** A sentence for the user who lacks it. */
  public String missing() {
    return command
        + " is not on the PATH; install it with `sudo apt-get install "
        + debianPackage
        + "` (Debian, Ubuntu) or `"
        + macCommand
        + "` (macOS)";
  }
}
