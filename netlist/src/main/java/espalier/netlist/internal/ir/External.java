package espalier.netlist.internal.ir;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A black box: a module that exists as someone else's HDL. Its name and its ports' names are
 * printed as they are.
 *
 * @param sources the files that outside simulators need; the first declares the module
 * @param model starts a fresh copy of its Java model
 */
public record External(
    String name,
    List<Setting> parameters,
    List<Port> ports,
    List<Path> sources,
    @Nullable Supplier<Behaviour> model)
    implements Definition {

  @Override
  public List<Port> inputs() {
    return Netlist.except(ports, Port.Direction.OUT);
  }

  @Override
  public List<Port> outputs() {
    return Netlist.except(ports, Port.Direction.IN);
  }

  /** Whether one of its outputs is a clock. */
  public boolean makesClock() {
    for (Port port : outputs()) {
      if (port.isClock()) {
        return true;
      }
    }
    return false;
  }
}
