package espalier.simtests;

import static espalier.simtests.Part.clocked;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Instance;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Reset;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.Synchronisers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Several clocks at unrelated periods, with both edges, every reset style and enables. */
final class ClockParts {
  static final Domain FAST = Domain.named("fast").withPeriod(7);
  static final Domain SLOW = Domain.named("slow").withPeriod(23);

  private static final Type<Unsigned> BYTE = Unsigned.type(8);
  private static final int START = 0xA5;

  private ClockParts() {}

  static List<Part> all() {
    List<Part> parts = new ArrayList<>();
    for (Reset style : Reset.values()) {
      parts.add(totals(style, false));
      parts.add(totals(style, true));
    }
    parts.addAll(
        List.of(
            bothEdges(),
            namedDomains(),
            bitSynchroniser(2),
            bitSynchroniser(3),
            pulseSynchroniser("pulse_down", FAST, SLOW),
            pulseSynchroniser("pulse_up", SLOW, FAST),
            resetSynchroniser()));
    return parts;
  }

  /** A running total, as many modules down as asked. */
  record Total(int levels) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", BYTE);
      c.output("y", total(c.clock(), levels, x));
    }
  }

  private static Unsigned total(Clock clock, int levels, Unsigned x) {
    return levels == 0
        ? clock.feedback(Unsigned.of(8, START), x::add)
        : clock.circuit().instance(new Total(levels - 1), clock).input("x", x).output("y", BYTE);
  }

  /** The same enabled total, in this module and two below it. */
  private static Part totals(Reset style, boolean falling) {
    String name = style.name().toLowerCase(Locale.ROOT) + (falling ? "_fall" : "_rise");
    Domain rising = Domain.named(name).withReset(style).withPeriod(9 + 2 * style.ordinal());
    String reset = name + (style.isActiveLow() ? "_rst_n" : "_rst");
    return new Part(
        name,
        c -> {
          Clock clock =
              c.clock(falling ? rising.withFallingEdge() : rising)
                  .withEnable(c.input(name + "_enable", Bit.type()));
          Unsigned x = c.input(name + "_x", BYTE);
          c.output(name + "_y", Vec.of(total(clock, 0, x), total(clock, 2, x)));
        },
        () ->
            new Model() {
              private long total = START;

              private boolean active(Ports ports) {
                return style != Reset.NONE && ports.isSet(reset) != style.isActiveLow();
              }

              @Override
              public void evaluate(Ports ports) {
                long shown = style.isAsynchronous() && active(ports) ? START : total % 256;
                ports.set(name + "_y_0", shown);
                ports.set(name + "_y_1", shown);
              }

              @Override
              public void tick(Ports ports) {
                boolean edge = ports.ticks(name + "_clk");
                if (active(ports) && (edge || style.isAsynchronous())) {
                  total = START;
                } else if (edge && ports.isSet(name + "_enable")) {
                  total += ports.getLong(name + "_x");
                }
              }
            });
  }

  /** A falling edge sees what the rising edge before it did, and the next rising edge sees that. */
  private static Part bothEdges() {
    return new Part(
        "both_edges",
        c -> {
          Unsigned early = c.clock(FAST).delay(c.input("edges_x", BYTE));
          Unsigned half = c.clock(FAST.withFallingEdge()).delay(early.not());
          c.output("edges_y", Vec.of(half, c.clock(FAST).delay(half)));
        },
        () -> {
          long[] y = new long[2];
          return clocked(
              ports -> {
                ports.set("edges_y_0", y[0]);
                ports.set("edges_y_1", y[1]);
              },
              ports -> {
                if (ports.ticks("fast_clk")) {
                  y[1] = y[0];
                  y[0] = 255 - ports.getLong("edges_x");
                }
              });
        });
  }

  /** Counts the edges of two domains, one of which has an active-low reset. */
  record Counters() implements Design {
    @Override
    public void build(Circuit c) {
      Clock inner = c.clock(Domain.named("inner").withReset(Reset.SYNCHRONOUS_LOW));
      c.output("inner_count", inner.feedback(Unsigned.of(8, 0), n -> n.add(1)));
      c.output("slow_count", c.clock(SLOW).feedback(Unsigned.of(8, 0), n -> n.add(1)));
    }
  }

  /** One domain of an instance is connected, and the other becomes the parent's. */
  private static Part namedDomains() {
    List<String> domains = List.of("fast", "slow");
    return new Part(
        "named_domains",
        c -> {
          Instance counters = c.instance(new Counters()).clock("inner", c.clock(FAST));
          c.output("fast_edges", counters.output("inner_count", BYTE));
          c.output("slow_edges", counters.output("slow_count", BYTE));
        },
        () -> {
          Map<String, Integer> edges = new HashMap<>();
          return clocked(
              ports ->
                  domains.forEach(d -> ports.set(d + "_edges", edges.getOrDefault(d, 0) % 256)),
              ports -> {
                for (String d : domains) {
                  if (ports.ticks(d + "_clk")) {
                    edges.put(d, ports.isSet(d + "_rst") ? 0 : edges.getOrDefault(d, 0) + 1);
                  }
                }
              });
        });
  }

  /** The last few samples that a domain took, the oldest first. */
  private static final class Samples {
    private final List<Boolean> taken;
    private final String domain;
    private final boolean reset;

    Samples(String domain, int count, boolean reset) {
      this.taken = new ArrayList<>(Collections.nCopies(count, reset));
      this.domain = domain;
      this.reset = reset;
    }

    boolean get(int position) {
      return taken.get(position);
    }

    void tick(Ports ports, boolean level) {
      if (ports.ticks(domain + "_clk")) {
        taken.remove(0);
        taken.add(level);
        if (ports.isSet(domain + "_rst")) {
          Collections.fill(taken, reset);
        }
      }
    }
  }

  private static Part bitSynchroniser(int stages) {
    String name = "sync" + stages;
    return new Part(
        name,
        c -> {
          Bit level = c.clock(SLOW).register(Bit.ZERO, c.input(name + "_x", Bit.type()));
          c.output(
              name + "_y",
              stages == 2
                  ? Synchronisers.bit(c.clock(FAST), level)
                  : Synchronisers.bit(c.clock(FAST), stages, Bit.ONE, level));
        },
        () -> {
          Samples source = new Samples("slow", 1, false);
          Samples seen = new Samples("fast", stages, stages != 2);
          return clocked(
              ports -> ports.set(name + "_y", seen.get(0)),
              ports -> {
                seen.tick(ports, source.get(0));
                source.tick(ports, ports.isSet(name + "_x"));
              });
        });
  }

  private static Part pulseSynchroniser(String name, Domain from, Domain to) {
    return new Part(
        name,
        c -> {
          Bit pulse = c.input(name + "_x", Bit.type());
          c.output(name + "_y", Synchronisers.pulse(c.clock(from), c.clock(to), pulse));
        },
        () -> {
          Samples odd = new Samples(from.equals(FAST) ? "fast" : "slow", 1, false);
          Samples seen = new Samples(to.equals(FAST) ? "fast" : "slow", 3, false);
          return clocked(
              ports -> ports.set(name + "_y", seen.get(0) != seen.get(1)),
              ports -> {
                seen.tick(ports, odd.get(0));
                odd.tick(ports, odd.get(0) != ports.isSet(name + "_x"));
              });
        });
  }

  private static Part resetSynchroniser() {
    return new Part(
        "reset_synchroniser",
        c -> {
          Clock clock = Synchronisers.reset(c.clock(SLOW), c.input("request", Bit.type()));
          c.output("resetting", clock.inReset());
          c.output("since_reset", total(clock, 1, Unsigned.of(8, 1)));
        },
        () -> {
          long[] edges = {0};
          return clocked(
              ports -> {
                long since = ports.isSet("request") ? 0 : edges[0];
                ports.set("resetting", since < 2);
                ports.set("since_reset", (START + Math.max(0, since - 2)) % 256);
              },
              ports ->
                  edges[0] = ports.isSet("request") ? 0 : edges[0] + ports.getLong("slow_clk"));
        },
        (inputs, random) -> inputs.set("request", random.nextInt(100) == 0));
  }
}
