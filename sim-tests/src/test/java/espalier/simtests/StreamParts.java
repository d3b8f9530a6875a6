package espalier.simtests;

import static espalier.simtests.Part.clocked;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Instance;
import espalier.dsl.Ports;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.Stream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Each stream operator under random valid and ready, against what its documentation promises. */
final class StreamParts {
  private static final Type<Unsigned> BYTE = Unsigned.type(8);

  private StreamParts() {}

  static List<Part> all() {
    List<Part> parts = new ArrayList<>();
    parts.add(queue("skid", 2, (c, in) -> in.skidBuffer(c.clock())));
    parts.add(queue("placed", 3, StreamParts::throughInstance));
    for (int depth : List.of(1, 2, 5, 16)) {
      parts.add(queue("fifo" + depth, depth, (c, in) -> in.fifo(c.clock(), depth)));
    }
    parts.addAll(List.of(join(), fork(1), fork(3), arbiter(1), arbiter(3), arbiter(4)));
    return parts;
  }

  record Buffered() implements Design {
    @Override
    public void build(Circuit c) {
      Stream.input(c, "a", BYTE).fifo(c.clock(), 3).output("b");
    }
  }

  private static Stream<Unsigned> throughInstance(Circuit c, Stream<Unsigned> in) {
    Instance buffered = c.instance(new Buffered());
    in.to(buffered, "a");
    return Stream.from(c, buffered, "b", BYTE);
  }

  private static Part queue(
      String name, int capacity, BiFunction<Circuit, Stream<Unsigned>, Stream<Unsigned>> buffer) {
    String in = name + "_in";
    String out = name + "_out";
    return new Part(
        name,
        c -> buffer.apply(c, Stream.input(c, in, BYTE)).output(out),
        () -> {
          Queue<Long> items = new ArrayDeque<>();
          return clocked(
              ports -> {
                ports.set(in + "_ready", items.size() < capacity);
                ports.set(out + "_valid", !items.isEmpty());
                if (!items.isEmpty()) {
                  ports.set(out + "_data", items.element());
                }
              },
              ports -> {
                boolean enters = ports.isSet(in + "_valid") && items.size() < capacity;
                if (ports.isSet(out + "_ready")) {
                  items.poll();
                }
                if (enters) {
                  items.add(ports.getLong(in + "_data"));
                }
                if (ports.inReset()) {
                  items.clear();
                }
              });
        },
        (inputs, random) -> {
          int filling = inputs.cycle() / 60 % 2 == 0 ? 3 : 1;
          inputs.set(in + "_valid", random.nextInt(4) < filling);
          inputs.set(out + "_ready", random.nextInt(4) >= filling);
        });
  }

  private static Part join() {
    return new Part(
        "joined",
        c ->
            Stream.input(c, "join_a", BYTE)
                .map(Unsigned::not)
                .join(Stream.input(c, "join_b", BYTE), Unsigned::subWide)
                .output("join_y"),
        () ->
            ports -> {
              boolean both = ports.isSet("join_a_valid") && ports.isSet("join_b_valid");
              ports.set("join_y_valid", both);
              ports.set(
                  "join_y_data", 255 - ports.getLong("join_a_data") - ports.getLong("join_b_data"));
              ports.set("join_a_ready", both && ports.isSet("join_y_ready"));
              ports.set("join_b_ready", both && ports.isSet("join_y_ready"));
            });
  }

  private static Part fork(int count) {
    String in = "fork" + count;
    List<String> outs = Vec.tabulate(count, i -> in + "_" + i).toList();
    return new Part(
        in,
        c -> {
          Vec<Stream<Unsigned>> copies = Stream.input(c, in, BYTE).fork(c.clock(), count);
          for (int i = 0; i < count; i++) {
            copies.at(i).output(outs.get(i));
          }
        },
        () -> {
          Set<String> owed = new HashSet<>(outs);
          return clocked(
              ports -> {
                ports.set(in + "_ready", owed.stream().allMatch(o -> ports.isSet(o + "_ready")));
                for (String out : outs) {
                  ports.set(out + "_valid", ports.isSet(in + "_valid") && owed.contains(out));
                  ports.set(out + "_data", ports.get(in + "_data"));
                }
              },
              ports -> {
                owed.removeIf(out -> ports.isSet(in + "_valid") && ports.isSet(out + "_ready"));
                if (owed.isEmpty() || ports.inReset()) {
                  owed.addAll(outs);
                }
              });
        });
  }

  private static Part arbiter(int count) {
    String out = "merge" + count;
    Vec<String> ins = Vec.tabulate(count, i -> out + "_" + i);
    return new Part(
        out,
        c -> Stream.roundRobin(c.clock(), ins.map(in -> Stream.input(c, in, BYTE))).output(out),
        () -> {
          List<String> line = new ArrayList<>(ins.toList());
          Function<Ports, Optional<String>> winner =
              ports -> line.stream().filter(in -> ports.isSet(in + "_valid")).findFirst();
          return clocked(
              ports -> {
                ports.set(out + "_valid", winner.apply(ports).isPresent());
                ins.forEach(in -> ports.set(in + "_ready", false));
                winner
                    .apply(ports)
                    .ifPresent(
                        in -> {
                          ports.set(in + "_ready", ports.get(out + "_ready"));
                          ports.set(out + "_data", ports.get(in + "_data"));
                        });
              },
              ports -> {
                int served = ports.isSet(out + "_ready") ? 1 : 0;
                winner
                    .apply(ports)
                    .ifPresent(in -> Collections.rotate(line, -line.indexOf(in) - served));
                if (ports.inReset()) {
                  Collections.sort(line);
                }
              });
        });
  }
}
