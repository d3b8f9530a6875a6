package espalier.report.internal;

import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The report as JSON, in the shape that docs/report.md promises. */
public final class JsonReport {
  private static final int FORMAT = 1;

  private JsonReport() {}

  public static String of(Analysis analysis) {
    StringJoiner modules = lines();
    for (ModuleFigures module : analysis.modules()) {
      modules.add(module(module, analysis));
    }
    StringJoiner path = lines();
    for (Step step : analysis.path()) {
      path.add(step(step));
    }
    return new StringJoiner(",\n  ", "{\n  ", "\n}\n")
        .add(field("format", FORMAT))
        .add(field("top", quote(analysis.top().name())))
        .add(field("modules", modules))
        .add(field("blackBoxes", counts(analysis.blackBoxes())))
        .add(field("criticalPath", path))
        .add(field("synthesis", synthesis(analysis.synthesis())))
        .toString();
  }

  private static String module(ModuleFigures module, Analysis analysis) {
    Map<String, Long> children = new TreeMap<>();
    module
        .children()
        .forEach(
            (child, nodes) ->
                children.merge(analysis.names().module(child), (long) nodes.size(), Long::sum));
    return new StringJoiner(",\n      ", "{\n      ", "\n    }")
        .add(field("name", quote(module.name())))
        .add(field("design", quote(module.module().description())))
        .add(field("copies", analysis.copies(module)))
        .add(field("submodules", counts(children)))
        .add(field("own", figures(module.own(), module.ownDepth())))
        .add(field("total", figures(module.total(), module.totalDepth())))
        .toString();
  }

  private static String figures(Size size, long depth) {
    return object(
        field("gates", size.gates()),
        field("depth", depth),
        field("registerBits", size.registerBits()),
        field("memoryBits", size.memoryBits()),
        field("operators", counts(size.operators())));
  }

  private static String step(Step step) {
    return object(
        field("file", quote(step.site().file())),
        field("line", step.site().line()),
        field("instance", quote(step.instance())),
        field("signal", quote(step.signal())),
        field("through", counts(step.operators())),
        field("delay", step.delay()),
        field("depth", step.arrival()));
  }

  private static String synthesis(@Nullable Synthesis synthesis) {
    return synthesis == null
        ? "null"
        : object(
            field("tool", quote(synthesis.tool())),
            field("gates", synthesis.gates()),
            field("depth", synthesis.depth()),
            field("flipFlops", synthesis.flipFlops()),
            field("cells", counts(synthesis.cells())));
  }

  private static StringJoiner lines() {
    return new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
  }

  private static String counts(Map<String, Long> counts) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    counts.forEach((name, count) -> text.add(field(name, count)));
    return text.toString();
  }

  private static String object(String... fields) {
    return "{" + String.join(", ", fields) + "}";
  }

  private static String field(String name, Object json) {
    return quote(name) + ": " + json;
  }

  /** In ASCII and without markup, so that it survives any encoding and can sit in a page. */
  private static String quote(@Nullable String text) {
    if (text == null) {
      return "null";
    }
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ' || c > '~' || c == '<' || c == '>' || c == '&') {
        json.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        json.append(c);
      }
    }
    return json.append('"').toString();
  }
}
