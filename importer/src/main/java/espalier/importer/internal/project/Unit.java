package espalier.importer.internal.project;

import espalier.importer.internal.eval.SourceLanguage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A module or entity as its text shows it before any parsing: where its signals go. */
final class Unit {
  /** A signal that is connected, whole, to a named port of a submodule. */
  record Connection(String signal, String module, String port) {}

  final SourceLanguage language;

  /** The signals whose edges it waits for. */
  final Set<String> edges = new HashSet<>();

  final List<Connection> connections = new ArrayList<>();

  /** How often each name stands in the text, other than as a port of a submodule. */
  final Map<String, Integer> mentions = new HashMap<>();

  Unit(SourceLanguage language) {
    this.language = language;
  }
}
