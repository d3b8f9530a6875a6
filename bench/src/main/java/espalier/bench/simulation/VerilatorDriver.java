package espalier.bench.simulation;

import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.sim.internal.engine.Packing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Writes a C++ driver that repeats the built-in simulator's random stimulus and checksum in
 * straight-line code. A cycle takes two evaluations, the fewest by which Verilator sees an edge.
 */
final class VerilatorDriver {
  private static final String FRAME =
      """
      #include <cinttypes>
      #include <cstdio>
      #include <cstdlib>
      #include <ctime>
      #include "Vtop.h"

      static inline uint64_t draw(uint64_t& state) {
        uint64_t z = state += 0x9e3779b97f4a7c15ULL;
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9ULL;
        z = (z ^ (z >> 27)) * 0x94d049bb133111ebULL;
        return z ^ (z >> 31);
      }

      static inline void mix(uint64_t& sum, uint64_t word) {
        sum = (sum ^ word) * 0x9e3779b97f4a7c15ULL;
        sum ^= sum >> 32;
      }

      static int64_t now(clockid_t clock) {
        timespec time;
        clock_gettime(clock, &time);
        return time.tv_sec * 1000000000LL + time.tv_nsec;
      }

      #if VM_TRACE
      #include "verilated_vcd_c.h"
      static VerilatedVcdC& vcd = *new VerilatedVcdC;
      static uint64_t instant;
      #define EVALUATE() top.eval(), vcd.dump(instant += 50)
      #else
      #define EVALUATE() top.eval()
      #endif

      static const int WINDOWS = %d;
      static uint64_t generator = 1, checksum = 0x9e3779b97f4a7c15ULL;

      static void run(Vtop& top, int64_t cycles) {
        uint64_t state = generator, sum = checksum;
        while (cycles-- > 0) {
      %s
        }
        generator = state, checksum = sum;
      }

      static int64_t run_for(Vtop& top, double seconds) {
        int64_t cycles = 0, end = now(CLOCK_MONOTONIC) + seconds * 1e9;
        for (; now(CLOCK_MONOTONIC) < end; cycles += 500) run(top, 500);
        return cycles;
      }

      int main(int, char** arguments) {
        Verilated::traceEverOn(VM_TRACE);
        Vtop& top = *new Vtop;
      #if VM_TRACE
        top.trace(&vcd, 99);
        vcd.open("verilator.vcd");
      #endif
      %s
        int64_t wall = now(CLOCK_MONOTONIC);
        run(top, atoll(arguments[1]));
        const uint64_t sum = checksum;
        const int64_t first = now(CLOCK_MONOTONIC) - wall;
        run_for(top, atof(arguments[2]) / 2);
        printf("timed %%016" PRIx64 " %%" PRId64, sum, first);
        for (int window = 0; window < WINDOWS; window++) {
          wall = now(CLOCK_MONOTONIC);
          const int64_t cpu = now(CLOCK_THREAD_CPUTIME_ID);
          const int64_t timed = run_for(top, atof(arguments[2]) / 2 / WINDOWS);
          printf(" %%" PRId64 " %%" PRId64 " %%" PRId64, timed, now(CLOCK_MONOTONIC) - wall,
                 now(CLOCK_THREAD_CPUTIME_ID) - cpu);
        }
        puts("");
      }
      """;

  private final List<String> setUp = new ArrayList<>();
  private final List<String> cycle = new ArrayList<>();

  private VerilatorDriver() {}

  static String source(Subject subject) {
    Netlist top = subject.netlist();
    VerilatorDriver driver = new VerilatorDriver();
    driver.drawInputs(subject.inputs(top));
    if (!subject.resets().isEmpty()) {
      driver.reset(top, subject.resets());
    }
    evaluate(top, 0, driver.cycle);
    driver.mixOutputs(top.outputs());
    if (top.inputs().stream().anyMatch(Port::isClock)) {
      evaluate(top, 1, driver.cycle);
    }
    return FRAME.formatted(
        Timing.WINDOWS, String.join("\n", driver.cycle), String.join("\n", driver.setUp));
  }

  private void drawInputs(List<Port> inputs) {
    Packing packing = Packing.ofStimulus(inputs);
    for (int word = 0; word < packing.words(); word++) {
      cycle.add("const uint64_t r" + word + " = draw(state);");
    }
    for (int i = 0; i < inputs.size(); i++) {
      Port port = inputs.get(i);
      String pin = "top." + port.name();
      int first = packing.firstWord(i);
      if (packing.wordsOf(i) == 0) {
        setUp.add(pin + " = " + port.idleValue().longValue() + ";");
      } else if (port.bound() != 0) {
        cycle.add(pin + " = (r" + first + " >> 1) % " + port.bound() + "ULL;");
      } else if (port.width() <= Long.SIZE) {
        cycle.add(pin + " = " + field(first, packing.shift(i), port.width()));
      } else {
        for (int half = 0; half < halves(port); half++) {
          int bits = Math.min(Integer.SIZE, port.width() - Integer.SIZE * half);
          cycle.add(pin + "[" + half + "] = " + field(first + half / 2, half % 2 * 32, bits));
        }
      }
    }
  }

  private static String field(int word, int shift, int bits) {
    return "(r" + word + " >> " + shift + ") & 0x" + Long.toHexString(-1L >>> -bits) + "ULL;";
  }

  /** Verilator keeps a wide port in words of 32 bits. */
  private static int halves(Port port) {
    return (port.width() + Integer.SIZE - 1) / Integer.SIZE;
  }

  private void reset(Netlist top, Map<String, Port.Role> resets) {
    resets.forEach(
        (name, role) -> setUp.add("top." + name + " = " + (role == Port.Role.RESET_HIGH) + ";"));
    for (int i = 0; i < 2 * Subject.CYCLES_IN_RESET; i++) {
      evaluate(top, i % 2, setUp);
    }
    resets.forEach((name, role) -> setUp.add("top." + name + " ^= 1;"));
  }

  private static void evaluate(Netlist top, int level, List<String> lines) {
    for (Port port : top.inputs()) {
      if (port.isClock()) {
        lines.add("top." + port.name() + " = " + level + ";");
      }
    }
    lines.add("EVALUATE();");
  }

  private void mixOutputs(List<Port> outputs) {
    Packing packing = Packing.ofOutputs(outputs);
    String[] words = new String[packing.words()];
    Arrays.fill(words, "0");
    for (int i = 0; i < outputs.size(); i++) {
      Port port = outputs.get(i);
      String pin = " | (uint64_t) top." + port.name();
      if (port.width() <= Long.SIZE) {
        words[packing.firstWord(i)] += pin + " << " + packing.shift(i);
      } else {
        for (int half = 0; half < halves(port); half++) {
          words[packing.firstWord(i) + half / 2] += pin + "[" + half + "] << " + half % 2 * 32;
        }
      }
    }
    for (String word : words) {
      cycle.add("mix(sum, " + word + ");");
    }
  }
}
