package espalier.support.internal.process;

/** An outside program, and the packages that hold it. */
public enum Tool {
  IVERILOG("iverilog", "iverilog", "`brew install icarus-verilog`"),
  VVP("vvp", "iverilog", "`brew install icarus-verilog`"),
  VERILATOR("verilator", "verilator", "`brew install verilator`"),
  CXX("c++", "g++", "`xcode-select --install`"),
  // Homebrew has only a cask of an unsigned build, which macOS refuses to start.
  GHDL("ghdl", "ghdl", "a build from github.com/ghdl/ghdl/releases"),
  YOSYS("yosys", "yosys", "`brew install yosys`"),
  ABC("yosys-abc", "yosys", "`brew install yosys`");

  private final String command;
  private final String debianPackage;
  private final String onMac;

  Tool(String command, String debianPackage, String onMac) {
    this.command = command;
    this.debianPackage = debianPackage;
    this.onMac = onMac;
  }

  public String command() {
    return command;
  }

  /** A sentence for the user who lacks it. */
  public String missing() {
    return command
        + " is not on the PATH; install it with `sudo apt-get install "
        + debianPackage
        + "` (Debian, Ubuntu) or "
        + onMac
        + " (macOS)";
  }
}
