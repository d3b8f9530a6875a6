package espalier.importer.internal.tools;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.project.ProjectIndex;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.files.TextFiles;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Has Yosys elaborate Verilog into one flat module of word-level cells. */
public final class Yosys {
  /** The module in the root text, which holds nothing but an instance of the one wanted. */
  public static final String ROOT = "espalier_root";

  /** The type of a cell that passes A on to Y, and that Yosys knows nothing of. */
  public static final String BUFFER = "espalier_pass";

  /** Marks an inout whose assignments join nets both ways, where Verilog's go one way. */
  public static final String JOINED = "(* espalier_joined *)";

  /**
   * No pass here takes an X for whatever suits it, or changes the value of a named signal. Without
   * parallel_case, the first arm that matches wins, as it does in any simulator. The buffers keep
   * an inout that is assigned a Z from becoming that constant.
   */
  private static final String PASSES =
      """
      hierarchy -top ROOT
      setattr -mod -set top 1 ROOT/c:* %M
      delete ROOT
      attrmap -remove parallel_case
      proc
      insbuf -buf BUFFER A Y i:* o:* %i a:espalier_joined %d
      setattr -mod -unset keep_hierarchy
      setattr -unset keep_hierarchy -unset src * %C
      flatten -wb
      setattr -unset keep
      opt_expr -keepdc
      opt_clean
      setattr -set keep 1 w:* w:$* %d
      opt_muxtree
      opt_reduce
      opt_merge -keepdc
      opt_clean
      memory_collect
      """
          .replace("ROOT", ROOT)
          .replace("BUFFER", BUFFER);

  private static final Pattern PLAIN_PATH =
      Pattern.compile("[^\\s\"#;*?\\[\\]{}\\\\~+-][^\\s\"#;*?\\[\\]{}\\\\]*");

  private final Workspace workspace;
  private final External.Project project;
  private final List<Path> dataFiles;

  /** The user's paths, by the names under which Yosys got those that it cannot take. */
  private final Map<String, String> standIns = new LinkedHashMap<>();

  private Yosys(Workspace workspace, External.Project project, List<Path> dataFiles) {
    this.workspace = workspace;
    this.project = project;
    this.dataFiles = dataFiles;
  }

  /**
   * Gives the netlist as JSON.
   *
   * @param module what the root text needs of the project
   * @param root Verilog that declares {@link #ROOT}
   * @throws EspalierException with Yosys's own complaint
   */
  public static String elaborate(
      Tools tools, External.Project project, String module, String root) {
    return Answers.of(
        tools,
        Tool.YOSYS,
        List.of(PASSES, root, project.toString()),
        project.files(),
        workspace -> {
          ProjectIndex index = new ProjectIndex(project);
          return new Yosys(workspace, index.neededBy(Set.of(module)), index.dataFiles()).run(root);
        });
  }

  private Answers.Answer run(String root) throws IOException {
    for (Path file : dataFiles) {
      Files.copy(file, workspace.resolve(String.valueOf(file.getFileName())), REPLACE_EXISTING);
    }
    String complaint = read(root, false);
    if (complaint != null && SystemTasks.areNamedIn(complaint)) {
      complaint = read(root, true);
    }
    if (complaint != null) {
      throw new EspalierException(SystemTasks.explained(complaint));
    }
    return new Answers.Answer(
        restored(Answers.read(workspace, "netlist.json")), dependencies(), true);
  }

  /** Gives what went wrong, or null. Many a file named .v holds some SystemVerilog. */
  private @Nullable String read(String root, boolean mutesTasks) throws IOException {
    List<String> files = new ArrayList<>(List.of(ownFile("macros.v", macros())));
    for (Path file : SourceLanguage.VERILOG.filesOf(project)) {
      if (!dataFiles.contains(file)) {
        files.add(readable(file, mutesTasks));
      }
    }
    files.add(ownFile("root.v", root));
    StringBuilder options = new StringBuilder("-defer -noblackbox -icells");
    for (Path folder : searchFolders()) {
      options.append(" -I").append(reachable(folder));
    }
    ToolRun first = attempt(files, options.toString(), false);
    ToolRun second =
        first.succeeded() || first.timedOut() ? first : attempt(files, options.toString(), true);
    if (second.succeeded()) {
      return null;
    }
    return complaint(second.output().contains("syntax error") ? first : second);
  }

  private ToolRun attempt(List<String> files, String options, boolean allSystemVerilog) {
    StringBuilder script = new StringBuilder();
    for (String file : files) {
      boolean modern = allSystemVerilog || file.matches("(?i).*\\.svh?");
      script.append("read_verilog " + (modern ? "-sv " : "") + options + " \"" + file + "\"\n");
    }
    script.append(PASSES).append("write_json \"" + workspace.resolve("netlist.json") + "\"\n");
    List<String> arguments =
        List.of(
            "-q",
            "-E",
            workspace.resolve("read.d").toString(),
            "-s",
            ownFile("script.ys", script.toString()));
    Path folder = dataFiles.isEmpty() ? Path.of("").toAbsolutePath() : workspace.resolve("");
    return workspace.runIn(folder, "yosys.log", Tool.YOSYS, arguments, Answers.TIME_LIMIT);
  }

  private String macros() {
    StringBuilder text = new StringBuilder();
    project.macros().forEach((name, body) -> text.append("`define " + name + " " + body + "\n"));
    return text.toString();
  }

  private String ownFile(String name, String text) {
    return workspace.resolve(workspace.write(name, out -> out.write(text))).toString();
  }

  private List<Path> searchFolders() {
    List<Path> folders = new ArrayList<>(ProjectIndex.searchFolders(project));
    folders.add(Path.of(""));
    return folders;
  }

  /** Yosys splits its options at spaces, and expands patterns in the names of files. */
  private String reachable(Path folder) throws IOException {
    Path path = dataFiles.isEmpty() ? folder : folder.toAbsolutePath();
    if (path.toString().isEmpty() || PLAIN_PATH.matcher(path.toString()).matches()) {
      return path.toString().isEmpty() ? "." : path.toString();
    }
    Path link = workspace.resolve("folder-" + standIns.size() + "-");
    standIns.put(link.toString(), path.toString());
    return Files.createSymbolicLink(link, path.toAbsolutePath()).toString();
  }

  /** A file with an odd name, in another encoding or with tasks to mute is read from a copy. */
  private String readable(Path file, boolean mutesTasks) throws IOException {
    String name = String.valueOf(file.getFileName());
    String original = TextFiles.read(file);
    String text = mutesTasks ? SystemTasks.muted(original) : original;
    byte[] saved = Files.readAllBytes(file);
    boolean isMarked = saved.length > 1 && (saved[0] <= 0 || saved[1] == 0);
    if (!isMarked
        && text.equals(original)
        && PLAIN_PATH.matcher(name.replace(' ', '_')).matches()) {
      String folder = reachable(file.resolveSibling(""));
      return folder.equals(".") ? name : folder + "/" + name;
    }
    String copy = ownFile("copy-" + standIns.size() + (name.endsWith(".sv") ? ".sv" : ".v"), text);
    standIns.put(copy, file.toString());
    return copy;
  }

  private String restored(String text) {
    String restored = text;
    for (Map.Entry<String, String> standIn : standIns.entrySet()) {
      restored = restored.replace(standIn.getKey(), standIn.getValue().replaceAll("[\"\\\\]", "/"));
    }
    return restored;
  }

  private String complaint(ToolRun run) {
    return run.output()
        .lines()
        .filter(line -> line.contains("ERROR: "))
        .findFirst()
        .map(line -> restored(line).replace("ERROR: ", "Yosys says: ").replaceAll("[.!]$", ""))
        .orElseGet(run::complaint);
  }

  /** The files that Yosys read, and every file of the same name that might come to hide one. */
  private Set<Path> dependencies() throws IOException {
    String rule = Answers.read(workspace, "read.d").strip();
    Set<Path> found = new LinkedHashSet<>();
    for (String word : rule.substring(rule.indexOf(": ") + 2).split("(?<!\\\\) ", -1)) {
      Path file = Path.of(restored(word.replace("\\ ", " ")));
      if (!file.startsWith(workspace.resolve("")) && !project.files().contains(file)) {
        found.add(file);
        for (int names = 1; names <= file.getNameCount(); names++) {
          Path ending = file.subpath(file.getNameCount() - names, file.getNameCount());
          searchFolders().forEach(folder -> found.add(folder.resolve(ending)));
        }
      }
    }
    return found;
  }
}
