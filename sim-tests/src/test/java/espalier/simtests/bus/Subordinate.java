package espalier.simtests.bus;

import espalier.sim.Simulation;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Random;

/** Answers with random data, and now and then an error. */
abstract class Subordinate extends Agent {
  private Subordinate(Simulation sim, String prefix, Random random) {
    super(sim, prefix, random);
  }

  static Subordinate of(Protocol protocol, Simulation sim, String prefix, Random random) {
    return switch (protocol) {
      case AXI -> new OnAxi(sim, prefix, random);
      case APB -> new OnApb(sim, prefix, random);
      case WISHBONE -> new OnWishbone(sim, prefix, random);
    };
  }

  private static final class OnAxi extends Subordinate {
    private final Queue<long[]> addresses = new ArrayDeque<>();
    private final Queue<long[]> data = new ArrayDeque<>();
    private final Queue<Transfer> writes = new ArrayDeque<>();
    private final Queue<Transfer> reads = new ArrayDeque<>();
    private boolean offersWrite;
    private boolean offersRead;

    OnAxi(Simulation sim, String prefix, Random random) {
      super(sim, prefix, random);
    }

    @Override
    void drive() {
      List.of("awready", "wready", "arready").forEach(port -> set(port, goes()));
      offersWrite |= !writes.isEmpty() && goes();
      offersRead |= !reads.isEmpty() && goes();
      set("bvalid", offersWrite);
      set("rvalid", offersRead);
      noise("bresp", "rresp", "rdata");
      if (offersWrite) {
        set("bresp", writes.element().response());
      }
      if (offersRead) {
        set("rresp", reads.element().response());
        set("rdata", reads.element().data());
      }
    }

    @Override
    void sample() {
      if (shakes("b")) {
        done.add(writes.remove());
        offersWrite = false;
      }
      if (shakes("r")) {
        done.add(reads.remove());
        offersRead = false;
      }
      if (shakes("aw")) {
        addresses.add(new long[] {get("awaddr"), get("awprot")});
      }
      if (shakes("w")) {
        data.add(new long[] {get("wdata"), get("wstrb")});
      }
      if (!addresses.isEmpty() && !data.isEmpty()) {
        long[] aw = addresses.remove();
        long[] w = data.remove();
        writes.add(new Transfer(true, aw[0], w[0], (int) w[1], (int) aw[1], response()));
      }
      if (shakes("ar")) {
        reads.add(
            new Transfer(
                false,
                get("araddr"),
                random.nextLong() >>> 32,
                0xF,
                (int) get("arprot"),
                response()));
      }
    }

    private int response() {
      return random.nextInt(4) == 0 ? Transfer.SLVERR + random.nextInt(2) : Transfer.OKAY;
    }
  }

  private static final class OnApb extends Subordinate {
    OnApb(Simulation sim, String prefix, Random random) {
      super(sim, prefix, random);
    }

    @Override
    void drive() {
      set("pready", goes());
      set("pslverr", random.nextInt(4) == 0);
      noise("prdata");
    }

    @Override
    void sample() {
      if (isSet("psel") && isSet("penable") && isSet("pready")) {
        boolean write = isSet("pwrite");
        done.add(
            new Transfer(
                write,
                get("paddr"),
                get(write ? "pwdata" : "prdata"),
                write ? (int) get("pstrb") : 0xF,
                (int) get("pprot"),
                isSet("pslverr") ? Transfer.SLVERR : Transfer.OKAY));
      }
    }
  }

  /** It sees the request of this cycle, so it must drive after the managers. */
  private static final class OnWishbone extends Subordinate {
    OnWishbone(Simulation sim, String prefix, Random random) {
      super(sim, prefix, random);
    }

    @Override
    void drive() {
      boolean answers = isSet("cyc") && isSet("stb") && goes();
      boolean fails = random.nextInt(4) == 0;
      set("ack", answers && !fails);
      set("err", answers && fails);
      noise("dat_r");
    }

    @Override
    void sample() {
      if (isSet("ack") || isSet("err")) {
        boolean write = isSet("we");
        int response = isSet("err") ? Transfer.SLVERR : Transfer.OKAY;
        done.add(
            new Transfer(
                write,
                4 * get("adr"),
                get(write ? "dat_w" : "dat_r"),
                (int) get("sel"),
                0,
                response));
      }
    }
  }
}
