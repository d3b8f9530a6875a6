package espalier.toolkit.internal.prove;

import espalier.backend.internal.print.Templates;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.stringtemplate.v4.ST;

/** Runs the scripts of one proof, which share a time limit. */
final class Yosys {
  private static final String LOG = "yosys.log";

  private final Templates templates = Templates.load(Yosys.class, "prove.stg");
  private final Workspace workspace;
  private final Duration limit;
  private final long start = System.nanoTime();

  Yosys(Workspace workspace, Duration limit) {
    this.workspace = workspace;
    this.limit = limit;
  }

  Workspace workspace() {
    return workspace;
  }

  String write(String file, String template, Map<String, Object> attributes) {
    ST text = templates.instance(template);
    attributes.forEach(text::add);
    return workspace.write(file, out -> templates.render(text, out));
  }

  /** Runs a script for at most one part in {@code parts} of the time that is left. */
  ToolRun run(String template, Map<String, Object> attributes, int parts) throws IOException {
    String script = write("script.ys", template, attributes);
    Files.write(log(), new byte[0]);
    Duration left = limit.minusNanos(System.nanoTime() - start);
    return workspace.run(Tool.YOSYS, List.of("-q", "-L", LOG, "-s", script), left.dividedBy(parts));
  }

  /** All that the latest script logged, even if it was stopped. */
  Path log() {
    return workspace.resolve(LOG);
  }

  /** The lines of a file that a script wrote, trimmed. */
  List<String> lines(String file) throws IOException {
    return Files.readAllLines(workspace.resolve(file), StandardCharsets.ISO_8859_1).stream()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }
}
