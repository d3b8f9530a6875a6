package espalier.importer.internal.cells;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The flat module that Yosys wrote, and what drives each of its nets. */
final class Cells {
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Terminal(Port.Direction direction, int[] bits) {}

  /** A bit of a cell's output. */
  record Driver(Cell cell, int offset) {}

  final Site place;
  final Map<String, Terminal> ports = new LinkedHashMap<>();
  final List<Cell> all = new ArrayList<>();

  /** The signals that the HDL names, by their paths. */
  final Map<String, int[]> signals = new LinkedHashMap<>();

  private final BitSet startsSet = new BitSet();
  private final Map<Integer, List<Driver>> drivers = new HashMap<>();

  private final UnaryOperator<String> naming;

  Cells(String json, UnaryOperator<String> naming) {
    this.naming = naming;
    JsonObject module = top(JsonParser.parseString(json).getAsJsonObject());
    place = Objects.requireNonNullElse(Cell.place(attribute(module, "src")), Site.UNKNOWN);
    forEach(module, "ports", this::readPort);
    forEach(module, "cells", this::readCell);
    forEach(module, "netnames", this::readSignal);
    signals.remove("");
  }

  private static JsonObject top(JsonObject design) {
    for (JsonElement module : design.getAsJsonObject("modules").asMap().values()) {
      if (!attribute(module.getAsJsonObject(), "top").isEmpty()) {
        return module.getAsJsonObject();
      }
    }
    throw new IllegalStateException("Yosys wrote no top module");
  }

  private static void forEach(
      JsonObject owner, String kind, BiConsumer<String, JsonObject> reader) {
    owner
        .getAsJsonObject(kind)
        .asMap()
        .forEach((name, item) -> reader.accept(name, item.getAsJsonObject()));
  }

  private static String attribute(JsonObject item, String name) {
    JsonElement value = item.getAsJsonObject("attributes").get(name);
    return value == null ? "" : value.getAsString();
  }

  private static int[] bits(JsonElement signal) {
    JsonArray array = signal.getAsJsonArray();
    int[] bits = new int[array.size()];
    for (int i = 0; i < bits.length; i++) {
      JsonElement bit = array.get(i);
      boolean isNet = bit.getAsJsonPrimitive().isNumber();
      bits[i] = isNet ? bit.getAsInt() : Cell.digit(bit.getAsString().charAt(0));
    }
    return bits;
  }

  private void readPort(String name, JsonObject port) {
    Port.Direction direction =
        switch (port.get("direction").getAsString()) {
          case "input" -> Port.Direction.IN;
          case "output" -> Port.Direction.OUT;
          default -> Port.Direction.INOUT;
        };
    ports.put(name, new Terminal(direction, bits(port.get("bits"))));
  }

  private void readCell(String name, JsonObject item) {
    Map<String, String> parameters = new HashMap<>();
    item.getAsJsonObject("parameters")
        .asMap()
        .forEach((key, value) -> parameters.put(key, value.getAsString()));
    Map<String, int[]> connections = new HashMap<>();
    item.getAsJsonObject("connections")
        .asMap()
        .forEach((key, value) -> connections.put(key, bits(value)));
    Cell cell =
        new Cell(
            name, item.get("type").getAsString(), attribute(item, "src"), parameters, connections);
    all.add(cell);
    int[] output = cell.output();
    for (int i = 0; i < output.length; i++) {
      if (Cell.isNet(output[i])) {
        drivers.computeIfAbsent(output[i], bit -> new ArrayList<>(1)).add(new Driver(cell, i));
      }
    }
  }

  private void readSignal(String name, JsonObject item) {
    int[] bits = bits(item.get("bits"));
    int[] start = Cell.digits(attribute(item, "init"));
    for (int i = 0; i < Math.min(bits.length, start.length); i++) {
      if (start[i] == Cell.ONE && Cell.isNet(bits[i])) {
        startsSet.set(bits[i]);
      }
    }
    // Yosys puts a dollar in the names that it makes up, even where it does not hide them.
    if (item.get("hide_name").getAsInt() == 0
        && !name.matches("(.*\\.)?\\$.*|.*\\$(func|task)\\$.*")) {
      signals.put(naming.apply(name), bits);
    }
  }

  List<Driver> drivers(int bit) {
    return drivers.getOrDefault(bit, List.of());
  }

  /** Null unless exactly one cell drives the bit. */
  @Nullable Driver driver(int bit) {
    List<Driver> found = drivers(bit);
    return found.size() == 1 ? found.get(0) : null;
  }

  /** The value of a register's bits at power-up. */
  BV initial(int[] bits) {
    return Cell.value(
        Arrays.stream(bits).map(bit -> Cell.isNet(bit) && startsSet.get(bit) ? 1 : 0).toArray());
  }

  /** For a message: the shortest name of a signal that holds the bit. */
  String nameOf(int bit) {
    return signals.entrySet().stream()
        .filter(signal -> Arrays.stream(signal.getValue()).anyMatch(each -> each == bit))
        .map(Map.Entry::getKey)
        .min(Comparator.comparingInt(String::length))
        .orElse("a signal");
  }
}
