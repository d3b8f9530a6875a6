package espalier.simtests.manual;

import java.lang.reflect.Member;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;

/** Finds what a page refers to and does not exist: files, headings and members of the API. */
final class References {
  private static final Pattern MEMBER = Pattern.compile("(?<![\\w./])([A-Z]\\w*)\\.(\\w+)\\(");
  private static final List<String> PACKAGES =
      List.of("netlist", "dsl", "library", "sim", "toolkit", "report");

  private References() {}

  static List<String> broken(Page page) {
    List<String> faults = new ArrayList<>();
    for (Node node : page.all(Node.class)) {
      if (node instanceof Link link && !resolves(page, link.getDestination())) {
        faults.add(page.fault(node, "there is no " + link.getDestination()));
      } else if (node instanceof Image image && !resolves(page, image.getDestination())) {
        faults.add(page.fault(node, "there is no " + image.getDestination()));
      } else if (node instanceof Code code) {
        MEMBER
            .matcher(code.getLiteral())
            .results()
            .filter(References::isMissing)
            .forEach(call -> faults.add(page.fault(node, "there is no " + call.group() + ")")));
      }
    }
    return faults;
  }

  private static boolean resolves(Page page, String target) {
    if (target.startsWith("https://")) {
      return true;
    }
    String[] fileAndAnchor = target.split("#", 2);
    Path file = target.startsWith("#") ? page.file() : page.file().resolveSibling(fileAndAnchor[0]);
    return Files.exists(file)
        && (fileAndAnchor.length == 1 || Page.read(file).anchors().contains(fileAndAnchor[1]));
  }

  private static boolean isMissing(MatchResult call) {
    return PACKAGES.stream()
        .flatMap(module -> find("espalier." + module + "." + call.group(1)).stream())
        .anyMatch(
            owner ->
                Stream.of(owner.getMethods())
                    .map(Member::getName)
                    .noneMatch(call.group(2)::equals));
  }

  private static Optional<Class<?>> find(String name) {
    try {
      return Optional.of(Class.forName(name));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }
}
