package espalier.examples;

import espalier.dsl.BitVector;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Stimulus;
import espalier.netlist.BV;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import java.util.random.RandomGenerator;

/** What {@link AsyncFifo} should do: a queue, each of whose ends hears late of the other's work. */
final class AsyncFifoModel implements Model {
  private static final Set<String> CLOCKS = Set.of("write_clk", "read_clk");

  /** How many items one end has moved, and what it knows of the other's count, two edges late. */
  private static final class End {
    long moved;
    long rumoured;
    long known;

    void hear(long movedByOther) {
      known = rumoured;
      rumoured = movedByOther;
    }
  }

  private final int width;
  private final int depth;
  private final Queue<BV> items = new ArrayDeque<>();
  private final Set<String> tickedInReset = new HashSet<>();
  private End writer = new End();
  private End reader = new End();
  private boolean corrupt;

  AsyncFifoModel(int width, int depth) {
    this.width = width;
    this.depth = depth;
  }

  private boolean hasRoom() {
    return writer.moved - writer.known < depth;
  }

  private boolean hasItem() {
    return reader.moved < reader.known;
  }

  @Override
  public void evaluate(Ports ports) {
    if (!corrupt) {
      ports.set("in_ready", hasRoom());
      ports.set("out_valid", hasItem());
      if (hasItem() && width > 0) {
        ports.set("out_data", items.element());
      }
    }
  }

  @Override
  public void tick(Ports ports) {
    if (ports.isSet("write_rst") && ports.isSet("read_rst")) {
      CLOCKS.stream().filter(ports::ticks).forEach(tickedInReset::add);
    } else {
      tickedInReset.clear();
    }
    if (ports.inReset()) {
      corrupt = !tickedInReset.equals(CLOCKS);
      items.clear();
      writer = new End();
      reader = new End();
      return;
    }
    long written = writer.moved;
    long read = reader.moved;
    if (ports.ticks("write_clk")) {
      if (hasRoom() && ports.isSet("in_valid")) {
        items.add(ports.get("in_data", BitVector.type(width)).value());
        writer.moved++;
      }
      writer.hear(read);
    }
    if (ports.ticks("read_clk")) {
      if (hasItem() && ports.isSet("out_ready")) {
        items.remove();
        reader.moved++;
      }
      reader.hear(written);
    }
  }

  /** Fills and drains the queue in turn, and stretches any reset into one of both ends. */
  static final class Bursts implements Stimulus {
    private final int depth;
    private final Set<String> yetToTick = new HashSet<>();

    Bursts(int depth) {
      this.depth = depth;
    }

    @Override
    public void constrain(Ports inputs, RandomGenerator random) {
      boolean filling = inputs.cycle() / (6L * depth + 20) % 2 == 0;
      inputs.set("in_valid", random.nextInt(8) < (filling ? 7 : 1));
      inputs.set("out_ready", random.nextInt(8) < (filling ? 2 : 7));

      if (inputs.inReset() && yetToTick.isEmpty()) {
        yetToTick.addAll(CLOCKS);
      }
      inputs.set("write_rst", !yetToTick.isEmpty());
      inputs.set("read_rst", !yetToTick.isEmpty());
      yetToTick.removeIf(inputs::ticks);
    }
  }
}
