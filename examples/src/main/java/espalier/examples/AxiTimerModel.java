package espalier.examples;

import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Stimulus;
import espalier.examples.Rv32iEmulator.Access;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.random.RandomGenerator;

/**
 * What {@link AxiTimer} should do. Each channel has room for one item. In each cycle the timer
 * serves a write or a read that is whole and has room for its response; if both wait, they take
 * turns.
 */
final class AxiTimerModel implements Model {
  private static final int OKAY = 0;
  private static final int SLVERR = 2;

  private record Bytes(int data, int lanes) {}

  private record Result(int data, int response) {}

  private TimerModel timer = new TimerModel();
  private final Queue<Integer> aw = new ArrayDeque<>();
  private final Queue<Bytes> w = new ArrayDeque<>();
  private final Queue<Integer> b = new ArrayDeque<>();
  private final Queue<Integer> ar = new ArrayDeque<>();
  private final Queue<Result> r = new ArrayDeque<>();
  private boolean wroteLast;

  @Override
  public void evaluate(Ports ports) {
    ports.set("irq", timer.irq());
    ports.set("s_axi_awready", aw.isEmpty());
    ports.set("s_axi_wready", w.isEmpty());
    ports.set("s_axi_arready", ar.isEmpty());
    ports.set("s_axi_bvalid", !b.isEmpty());
    ports.set("s_axi_rvalid", !r.isEmpty());
    if (!b.isEmpty()) {
      ports.set("s_axi_bresp", b.element());
    }
    if (!r.isEmpty()) {
      ports.set("s_axi_rdata", Integer.toUnsignedLong(r.element().data()));
      ports.set("s_axi_rresp", r.element().response());
    }
  }

  @Override
  public void tick(Ports ports) {
    if (ports.inReset()) {
      timer = new TimerModel();
      List.of(aw, w, b, ar, r).forEach(Queue::clear);
      wroteLast = false;
      return;
    }
    boolean canWrite = !aw.isEmpty() && !w.isEmpty() && b.isEmpty();
    boolean canRead = !ar.isEmpty() && r.isEmpty();
    shakeHands(ports);
    Access store = null;
    if (canWrite && !(canRead && wroteLast)) {
      Bytes bytes = w.remove();
      store = new Access(true, aw.remove(), bytes.lanes(), bytes.data());
      b.add(responseAt(store.address()));
      wroteLast = true;
    } else if (canRead) {
      int offset = ar.remove();
      r.add(new Result(timer.read(offset), responseAt(offset)));
      wroteLast = false;
    }
    timer.tick(store);
  }

  private void shakeHands(Ports ports) {
    if (aw.isEmpty() && ports.isSet("s_axi_awvalid")) {
      aw.add((int) ports.getLong("s_axi_awaddr"));
    }
    if (w.isEmpty() && ports.isSet("s_axi_wvalid")) {
      w.add(new Bytes((int) ports.getLong("s_axi_wdata"), (int) ports.getLong("s_axi_wstrb")));
    }
    if (ar.isEmpty() && ports.isSet("s_axi_arvalid")) {
      ar.add((int) ports.getLong("s_axi_araddr"));
    }
    if (ports.isSet("s_axi_bready")) {
      b.clear();
    }
    if (ports.isSet("s_axi_rready")) {
      r.clear();
    }
  }

  private static int responseAt(int offset) {
    return TimerModel.holds(offset) ? OKAY : SLVERR;
  }

  /**
   * Aims most addresses at the registers, and keeps most data small. The first writes set a limit
   * that the count reaches, which later ones do only by luck.
   */
  static final class Traffic implements Stimulus {
    private static final int SETUP_CYCLES = 10;
    private static final int STEADY_CYCLES = 300;

    private int limit;

    @Override
    public void constrain(Ports inputs, RandomGenerator random) {
      int written = offset(random);
      inputs.set("s_axi_araddr", offset(random));
      if (inputs.cycle() == 0) {
        limit = 2 + random.nextInt(12);
      }
      if (inputs.cycle() < SETUP_CYCLES) {
        written = 0x4;
        inputs.set("s_axi_wdata", limit);
        inputs.set("s_axi_wstrb", 0xF);
        List.of("s_axi_awvalid", "s_axi_wvalid", "s_axi_bready")
            .forEach(port -> inputs.set(port, true));
      } else if (inputs.cycle() < STEADY_CYCLES && written / 4 == 1) {
        written = 0xc;
      } else if (random.nextInt(4) != 0) {
        inputs.set("s_axi_wdata", random.nextInt(256));
      }
      inputs.set("s_axi_awaddr", written);
    }

    private static int offset(RandomGenerator random) {
      return random.nextInt(random.nextInt(8) == 0 ? 0x100 : 0x10);
    }
  }
}
