package espalier.importer.internal.project;

import espalier.importer.internal.eval.Bounds;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.files.TextFiles;
import espalier.support.internal.text.Excerpts;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers a project from lists of files, as simulators read them after {@code -f}. */
public final class FileList {
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|\\S)+");
  private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\{(\\w+)}|\\((\\w+)\\)|(\\w+))");
  private static final Set<String> TAKE_A_WORD = Set.of("-f", "-F", "-v", "-I", "-D", "-incdir");

  private final Map<String, String> environment;
  private final List<Path> files = new ArrayList<>();
  private final List<Path> includeFolders = new ArrayList<>();
  private final Map<String, String> macros = new LinkedHashMap<>();
  private final Deque<Path> open = new ArrayDeque<>();

  private FileList(Map<String, String> environment) {
    this.environment = environment;
  }

  /** What the lists name, followed by what the project has, whose macros win. */
  public static External.Project read(
      List<Path> lists, External.Project rest, Map<String, String> environment) {
    FileList all = new FileList(environment);
    all.includeFolders.addAll(rest.includeFolders());
    lists.forEach(list -> all.readList(list, false));
    all.files.addAll(rest.files());
    all.macros.putAll(rest.macros());
    return new External.Project(all.files, all.includeFolders, all.macros, rest.libraries());
  }

  private void readList(Path list, boolean besideListFirst) {
    open.push(list.toAbsolutePath().normalize());
    String text =
        Pattern.compile("(?s)(?<!\\S)/\\*.*?\\*/")
            .matcher(TextFiles.read(list))
            .replaceAll(comment -> comment.group().replaceAll("[^\n]", ""));
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Line line = new Line(list, i + 1, besideListFirst);
      String content = lines.get(i).replaceFirst("(^|\\s)(//|#|-- ).*", "").strip();
      // A line that is one file's name may have spaces in it.
      boolean isFile =
          content.contains(" ") && !content.contains("$") && line.existing(content) != null;
      Iterator<String> words =
          (isFile ? Stream.of(content) : WORD.matcher(content).results().map(word -> word.group()))
              .iterator();
      while (words.hasNext()) {
        String word = words.next();
        if (TAKE_A_WORD.contains(word) && !words.hasNext()) {
          throw line.error(word + " needs a name after it; add one");
        }
        read(line, line.expanded(TAKE_A_WORD.contains(word) ? word + words.next() : word));
      }
    }
    open.pop();
  }

  private void read(Line line, String word) {
    if (word.startsWith("+incdir+")) {
      plusParts(word).forEach(folder -> includeFolders.add(line.path(folder)));
    } else if (word.startsWith("+define+")) {
      plusParts(word).forEach(this::define);
    } else if (word.matches("-(I|incdir).+")) {
      includeFolders.add(line.path(word.replaceFirst("-(I|incdir)", "")));
    } else if (word.startsWith("-D")) {
      define(word.substring(2));
    } else if (word.matches("-[fF].+")) {
      Path inner = line.path(word.substring(2));
      if (open.contains(inner.toAbsolutePath().normalize())
          || open.size() > Bounds.EXPANSION_DEPTH) {
        throw line.error(inner + " is named inside itself; remove that line");
      }
      readList(inner, word.startsWith("-F"));
    } else if (word.matches("-sv|-sverilog|\\+libext\\+.*")) {
      return; // These change nothing that is read here.
    } else if (word.matches("-v.+|[^-+].*")) {
      files.add(line.path(word.replaceFirst("^-v", "")));
    } else {
      throw line.error(
          Excerpts.of(word)
              + " is not understood; a list holds files, +incdir+, +define+, -I, -D, -v, -f and -F");
    }
  }

  private static Stream<String> plusParts(String word) {
    return Stream.of(word.split("\\+", -1)).skip(2).filter(part -> !part.isEmpty());
  }

  private void define(String definition) {
    String[] sides = definition.split("=", 2);
    macros.put(sides[0], sides.length == 1 ? "1" : sides[1]);
  }

  private final class Line {
    private final Path list;
    private final int number;
    private final boolean besideListFirst;

    Line(Path list, int number, boolean besideListFirst) {
      this.list = list;
      this.number = number;
      this.besideListFirst = besideListFirst;
    }

    EspalierException error(String problem) {
      return new EspalierException(list + ":" + number + ": " + problem);
    }

    String expanded(String word) {
      return VARIABLE
          .matcher(word)
          .replaceAll(
              use -> {
                String name = use.group().replaceAll("\\W", "");
                String value = environment.get(name);
                if (value == null) {
                  throw error("the environment variable " + name + " is not set; set it");
                }
                return Matcher.quoteReplacement(value);
              });
    }

    Path path(String name) {
      Path found = existing(name.replace("\"", ""));
      if (found == null) {
        throw error(
            Excerpts.of(name)
                + " is neither in the working folder nor beside this list; correct its name");
      }
      return found;
    }

    @Nullable Path existing(String name) {
      try {
        Path here = Path.of(name.replace('\\', '/'));
        Path beside = list.resolveSibling(here);
        return (besideListFirst ? Stream.of(beside, here) : Stream.of(here, beside))
            .filter(Files::exists)
            .findFirst()
            .orElse(null);
      } catch (InvalidPathException noSuchFile) {
        return null;
      }
    }
  }
}
