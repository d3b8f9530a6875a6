package espalier.importer.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import espalier.support.internal.files.Inputs;
import espalier.support.internal.process.BuildCache;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What outside programs made of some files, kept on disk by the content of all that they read. */
public final class Answers {
  /** Programs read whole cores in seconds, so this stops only one that has hung. */
  public static final Duration TIME_LIMIT = Duration.ofMinutes(15);

  /**
   * What a run gave.
   *
   * @param dependencies the files that it found by itself, and those whose absence mattered
   * @param lasts false if it may have read files that cannot be listed
   */
  public record Answer(String text, Collection<Path> dependencies, boolean lasts) {
    public static Answer of(String text) {
      return new Answer(text, List.of(), true);
    }
  }

  /** Runs programs in a workspace. */
  public interface Question {
    Answer ask(Workspace workspace) throws IOException;
  }

  /** Must change whenever the same question comes to have another answer. */
  private static final String FORMAT = "importer 2";

  private Answers() {}

  /** Asks, unless this copy of the tool was asked with these settings and files before. */
  public static String of(
      Tools tools, Tool tool, List<String> settings, List<Path> files, Question question) {
    Path program = tools.require(tool);
    BuildCache cache = new BuildCache(tools.cacheFolder());
    try (Workspace workspace = tools.workspace()) {
      try {
        List<String> all = new ArrayList<>(settings);
        all.add(FORMAT + program + Files.size(program) + Files.getLastModifiedTime(program));
        files.forEach(file -> all.add(file + fingerprint(file)));
        String key = BuildCache.key(all, List.of());
        String kept = cache.fetch(key, workspace.resolve("kept")) ? recall(workspace) : null;
        if (kept != null) {
          return kept;
        }
        Answer answer = question.ask(workspace);
        if (answer.lasts) {
          cache.store(key, workspace.resolve(record(workspace, answer)));
        }
        return answer.text;
      } catch (IOException e) {
        throw workspace.failure(e);
      }
    }
  }

  /** An entry has a checksum, a line for each dependency, an empty line, and the text. */
  private static String record(Workspace workspace, Answer answer) throws IOException {
    StringBuilder entry = new StringBuilder();
    answer.dependencies.forEach(file -> entry.append(fingerprint(file) + " " + file + "\n"));
    String rest = entry.append('\n').append(answer.text).toString();
    String checksum = BuildCache.key(List.of(rest), List.of());
    return workspace.write("answer", out -> out.write(checksum + "\n" + rest));
  }

  /** Gives null if the entry is damaged, or a dependency has changed. */
  private static @Nullable String recall(Workspace workspace) throws IOException {
    String entry = read(workspace, "kept");
    int start = entry.indexOf('\n') + 1;
    if (!entry.startsWith(BuildCache.key(List.of(entry.substring(start)), List.of()))) {
      return null;
    }
    for (int end; (end = entry.indexOf('\n', start)) > start; start = end + 1) {
      String[] dependency = entry.substring(start, end).split(" ", 2);
      if (!fingerprint(Path.of(dependency[1])).equals(dependency[0])) {
        return null;
      }
    }
    return entry.substring(start + 1);
  }

  private static String fingerprint(Path file) {
    try {
      String key = BuildCache.key(List.of(), List.of(file));
      Inputs.note(file);
      return key;
    } catch (IOException absent) {
      return "absent";
    }
  }

  /** A file that a program wrote, which need not be sound UTF-8. */
  public static String read(Workspace workspace, String name) throws IOException {
    return new String(Files.readAllBytes(workspace.resolve(name)), UTF_8);
  }
}
