package espalier.sim.internal.coverage;

import espalier.netlist.internal.ir.Site;
import espalier.support.internal.files.AtomicFiles;
import espalier.support.internal.text.UserText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How often each arm and cover of the source was reached. All the hardware that one call makes, in
 * a loop or in several instances, is counted together.
 */
public final class Tally {
  private record Point(Site.@Nullable Origin call, String label) {}

  private final SourceFiles sources = new SourceFiles();
  private final Map<String, Map<Integer, Map<Point, Long>>> files = new TreeMap<>();

  Tally() {}

  void add(Site site, String label, long count) {
    files
        .computeIfAbsent(sources.pathOf(site), file -> new TreeMap<>())
        .computeIfAbsent(site.line(), line -> new LinkedHashMap<>())
        .merge(new Point(site.origin(), label), count, Long::sum);
  }

  /** Each as {@code Spi.java:21: case DONE}, by file and line. */
  public List<String> unreached() {
    List<String> unreached = new ArrayList<>();
    files.forEach(
        (path, lines) ->
            lines.forEach(
                (line, points) ->
                    points.forEach(
                        (point, count) -> {
                          if (count == 0) {
                            Site site = new Site(sources.nameOf(path), line);
                            unreached.add(site + ": " + UserText.visible(point.label()));
                          }
                        })));
    return List.copyOf(unreached);
  }

  /** Writes LCOV, and gives the lines for a report. */
  public List<String> save(Path file) {
    AtomicFiles.write(file, this::writeLcov);
    int all = 0;
    for (Map<Integer, Map<Point, Long>> lines : files.values()) {
      all += lines.values().stream().mapToInt(Map::size).sum();
    }
    if (all == 0) {
      return List.of("Coverage: the design has no when, switch or cover to count.");
    }
    List<String> unreached = unreached();
    List<String> report = new ArrayList<>();
    report.add(
        ("Coverage: " + (all - unreached.size()) + " of " + all + " arms and covers reached.")
            + (unreached.isEmpty() ? "" : " Never reached:"));
    unreached.forEach(point -> report.add("  " + point));
    for (String path : sources.missing()) {
      report.add(
          ("The source of " + path + " was not found, so " + file)
              + " gives only that path; run in the source's project.");
    }
    return report;
  }

  /** Each point is a branch, and a line has the least count of its points, so that none hides. */
  private void writeLcov(Writer out) throws IOException {
    for (Map.Entry<String, Map<Integer, Map<Point, Long>>> file : files.entrySet()) {
      StringBuilder branches = new StringBuilder();
      StringBuilder lines = new StringBuilder();
      List<Long> branchCounts = new ArrayList<>();
      List<Long> lineCounts = new ArrayList<>();
      for (Map.Entry<Integer, Map<Point, Long>> line : file.getValue().entrySet()) {
        if (line.getKey() == 0) {
          continue; // The class was compiled without line numbers.
        }
        long least = Long.MAX_VALUE;
        int branch = 0;
        for (long count : line.getValue().values()) {
          branches.append("BRDA:" + line.getKey() + ",0," + branch++ + "," + count + "\n");
          branchCounts.add(count);
          least = Math.min(least, count);
        }
        lines.append("DA:" + line.getKey() + "," + least + "\n");
        lineCounts.add(least);
      }
      out.append("TN:\nSF:").append(file.getKey()).append('\n');
      out.append(branches).append(totals("BR", branchCounts));
      out.append(lines).append(totals("L", lineCounts)).append("end_of_record\n");
    }
  }

  private static String totals(String kind, List<Long> counts) {
    long hit = counts.stream().filter(count -> count > 0).count();
    return kind + "F:" + counts.size() + "\n" + kind + "H:" + hit + "\n";
  }
}
