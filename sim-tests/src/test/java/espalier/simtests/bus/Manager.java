package espalier.simtests.bus;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.sim.Simulation;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Makes the transfers that are queued. On AXI, reads and writes overlap and each keep their order.
 */
abstract class Manager extends Agent {
  final Queue<Transfer> queued = new ArrayDeque<>();

  /** Those that a Wishbone manager may give up. */
  Predicate<Transfer> mayAbort = transfer -> false;

  private final Simulation sim;
  private int unfinished;

  private Manager(Simulation sim, String prefix, Random random) {
    super(sim, prefix, random);
    this.sim = sim;
  }

  static Manager of(Protocol protocol, Simulation sim, String prefix, Random random) {
    return switch (protocol) {
      case AXI -> new OnAxi(sim, prefix, random);
      case APB -> new OnApb(sim, prefix, random);
      case WISHBONE -> new OnWishbone(sim, prefix, random);
    };
  }

  void add(Transfer transfer) {
    queued.add(transfer);
    unfinished++;
  }

  boolean isIdle() {
    return unfinished == 0;
  }

  /** Runs the simulation, with no other agent, until a transfer is done. */
  Transfer perform(Transfer transfer) {
    add(transfer);
    for (int cycle = 0; !isIdle(); cycle++) {
      assertThat(cycle).as("cycles for %s", transfer).isLessThan(200);
      step(sim, List.of(this));
    }
    drive();
    return done.get(done.size() - 1);
  }

  final void finish(Transfer transfer) {
    unfinished--;
    if (transfer != null && !mayAbort.test(transfer)) {
      done.add(transfer);
    }
  }

  private static final class OnAxi extends Manager {
    private final Map<String, Queue<Transfer>> channels = new LinkedHashMap<>();
    private final Set<String> offered = new HashSet<>();

    OnAxi(Simulation sim, String prefix, Random random) {
      super(sim, prefix, random);
      List.of("aw", "w", "b", "ar", "r").forEach(name -> channels.put(name, new ArrayDeque<>()));
    }

    @Override
    void drive() {
      for (Transfer next = queued.poll(); next != null; next = queued.poll()) {
        for (String channel : next.write() ? List.of("aw", "w", "b") : List.of("ar", "r")) {
          channels.get(channel).add(next);
        }
      }
      offer("aw", "addr", Transfer::address, "prot", Transfer::protection);
      offer("w", "data", Transfer::data, "strb", Transfer::lanes);
      offer("ar", "addr", Transfer::address, "prot", Transfer::protection);
      set("bready", goes());
      set("rready", goes());
    }

    private void offer(
        String channel,
        String first,
        ToLongFunction<Transfer> one,
        String second,
        ToLongFunction<Transfer> other) {
      Transfer head = channels.get(channel).peek();
      if (head != null && goes()) {
        offered.add(channel);
      }
      set(channel + "valid", offered.contains(channel));
      if (offered.contains(channel)) {
        set(channel + first, one.applyAsLong(head));
        set(channel + second, other.applyAsLong(head));
      } else {
        noise(channel + first, channel + second);
      }
    }

    @Override
    void sample() {
      channels.forEach(
          (channel, waiting) -> {
            if (shakes(channel)) {
              Transfer transfer = waiting.remove();
              if (!offered.remove(channel)) {
                finish(transfer.answered(get("rdata"), (int) get(channel + "resp")));
              }
            }
          });
    }
  }

  private static final class OnApb extends Manager {
    private Transfer current;

    OnApb(Simulation sim, String prefix, Random random) {
      super(sim, prefix, random);
    }

    @Override
    void drive() {
      set("penable", current != null);
      if (current == null) {
        current = goes() ? queued.poll() : null;
      }
      set("psel", current != null);
      noise("pwdata");
      if (current == null) {
        noise("penable", "pwrite", "paddr", "pprot", "pstrb");
        return;
      }
      set("pwrite", current.write());
      set("paddr", current.address());
      set("pprot", current.protection());
      set("pstrb", current.write() ? current.lanes() : 0);
      if (current.write()) {
        set("pwdata", current.data());
      }
    }

    @Override
    void sample() {
      if (current != null && isSet("penable") && isSet("pready")) {
        finish(current.answered(get("prdata"), isSet("pslverr") ? Transfer.SLVERR : Transfer.OKAY));
        current = null;
      }
    }
  }

  private static final class OnWishbone extends Manager {
    private Transfer current;

    OnWishbone(Simulation sim, String prefix, Random random) {
      super(sim, prefix, random);
    }

    @Override
    void drive() {
      boolean aborts = current != null && mayAbort.test(current) && random.nextInt(3) == 0;
      if (aborts) {
        finish(null);
        current = null;
      } else if (current == null && goes()) {
        current = queued.poll();
      }
      set("stb", current != null);
      set("cyc", current != null || (!aborts && random.nextBoolean()));
      noise("dat_w");
      if (current == null) {
        noise("we", "adr", "sel");
        return;
      }
      set("we", current.write());
      set("adr", current.address() / 4);
      set("sel", current.lanes());
      if (current.write()) {
        set("dat_w", current.data());
      }
    }

    @Override
    void sample() {
      if (current != null && (isSet("ack") || isSet("err"))) {
        finish(current.answered(get("dat_r"), isSet("err") ? Transfer.SLVERR : Transfer.OKAY));
        current = null;
      }
    }
  }
}
