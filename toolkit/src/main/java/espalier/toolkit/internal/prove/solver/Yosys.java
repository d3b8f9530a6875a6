package espalier.toolkit.internal.prove.solver;

import espalier.backend.internal.print.Templates;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.stringtemplate.v4.ST;

/** Runs the scripts of one proof, which share a time limit. */
public final class Yosys {
  private static final String LOG = "yosys.log";

  private final Templates templates = Templates.load(Yosys.class, "prove.stg");
  private final Workspace workspace;
  private final Deadline deadline;

  public Yosys(Workspace workspace, Deadline deadline) {
    this.workspace = workspace;
    this.deadline = deadline;
  }

  public Workspace workspace() {
    return workspace;
  }

  public String write(String file, String template, Map<String, Object> attributes) {
    ST text = templates.instance(template);
    attributes.forEach(text::add);
    return workspace.write(file, out -> templates.render(text, out));
  }

  /** Runs a script for at most one part in {@code parts} of the time that is left. */
  public ToolRun run(String template, Map<String, Object> attributes, int parts)
      throws IOException {
    String script = write("script.ys", template, attributes);
    Files.write(log(), new byte[0]);
    return workspace.run(
        Tool.YOSYS, List.of("-q", "-L", LOG, "-s", script), deadline.part(parts).left());
  }

  /** All that the latest script logged, even if it was stopped. */
  public Path log() {
    return workspace.resolve(LOG);
  }

  /** The lines of a file that a script wrote, trimmed. */
  public List<String> lines(String file) throws IOException {
    return Files.readAllLines(workspace.resolve(file), StandardCharsets.ISO_8859_1).stream()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }
}
