package espalier.simtests.manual;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Block;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;

/**
 * Follows a page from top to bottom, as its reader would. Pages name files relative to the current
 * folder, which a JVM cannot change, so this is a program of its own.
 */
final class Reader {
  private static final Pattern MARK = Pattern.compile("<!-- (file|edit|shows): (\\S+) -->\\s*");

  /** Marks the folder as one that may be emptied. */
  static final String SCRATCH_MARK = ".scratch";

  private final Page page;
  private final Snippets snippets;
  private final List<FencedCodeBlock> blocks;
  private final List<String> faults = new ArrayList<>();

  private Reader(Page page, Snippets snippets) {
    this.page = page;
    this.snippets = snippets;
    this.blocks = page.all(FencedCodeBlock.class);
  }

  /** Takes a folder and then pages, and writes the faults of each page to a file of its name. */
  public static void main(String[] arguments) throws IOException {
    Snippets snippets = new Snippets();
    for (int i = 1; i < arguments.length; i++) {
      emptyCurrentFolder();
      Page page = Page.read(Path.of(arguments[i]));
      Files.write(Path.of(arguments[0], page.toString()), new Reader(page, snippets).read());
    }
  }

  private static void emptyCurrentFolder() throws IOException {
    Path here = Path.of("").toAbsolutePath();
    Path mark = here.resolve(SCRATCH_MARK);
    if (!Files.exists(mark)) {
      throw new IllegalStateException(here + " is not a scratch folder; run ManualTest instead");
    }
    try (Stream<Path> paths = Files.walk(here)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        if (!path.equals(here) && !path.equals(mark)) {
          Files.delete(path);
        }
      }
    }
  }

  private List<String> read() throws IOException {
    for (Block block : page.all(Block.class)) {
      try {
        if (block instanceof FencedCodeBlock fenced) {
          check(fenced);
        } else if (block instanceof TableBlock table) {
          faults.addAll(ExampleTable.faults(page, table, snippets));
        } else if (block instanceof IndentedCodeBlock) {
          throw new AssertionError("nothing checks an indented block; fence it");
        }
      } catch (InvocationTargetException e) {
        faults.add(page.fault(block, "it throws " + e.getCause()));
      } catch (ReflectiveOperationException | RuntimeException | AssertionError e) {
        faults.add(page.fault(block, e instanceof AssertionError ? e.getMessage() : e.toString()));
      }
    }
    return faults;
  }

  private void check(FencedCodeBlock block) throws IOException, ReflectiveOperationException {
    String text = block.getLiteral();
    Matcher mark = mark(block);
    if (mark.matches()) {
      Path file = Path.of(mark.group(2));
      switch (mark.group(1)) {
        case "file" -> save(block, file, text);
        case "edit" -> save(block, file, edited(contents(file), text));
        default -> Listing.compare(text, contents(file));
      }
    } else if (block.getInfo().equals("java")) {
      int next = blocks.indexOf(block) + 1;
      String shown = isPrintedOutput(next) ? blocks.get(next).getLiteral() : "";
      Listing.compare(shown, Snippets.run(snippets.compile(text)));
    } else if (block.getInfo().equals("console")) {
      Shell.checkSession(text);
    } else if (block.getInfo().equals("sh")) {
      Shell.checkScript(text);
    } else if (!isPrintedOutput(blocks.indexOf(block))) {
      throw new AssertionError("nothing checks this block; see docs/architecture.md");
    }
  }

  private void save(FencedCodeBlock block, Path file, String text) throws IOException {
    Files.writeString(file, text);
    if (blocks.subList(blocks.indexOf(block) + 1, blocks.size()).stream()
        .noneMatch(later -> later.getLiteral().contains(file.toString()))) {
      throw new AssertionError("no later block uses " + file);
    }
  }

  private static String contents(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw new AssertionError("nothing has written " + file);
    }
    return Files.readString(file);
  }

  private static String edited(String text, String diff) {
    String before = diff.replaceAll("(?m)^(\\+.*\n|[- ])", "");
    String after = diff.replaceAll("(?m)^(-.*\n|[+ ])", "");
    if (!text.contains(before)) {
      throw new AssertionError("the file lacks the lines to replace");
    }
    return text.replace(before, after);
  }

  private boolean isPrintedOutput(int position) {
    return isUnmarked(position, "text") && isUnmarked(position - 1, "java");
  }

  private boolean isUnmarked(int position, String language) {
    return position >= 0
        && position < blocks.size()
        && blocks.get(position).getInfo().equals(language)
        && !mark(blocks.get(position)).matches();
  }

  private static Matcher mark(FencedCodeBlock block) {
    return MARK.matcher(block.getPrevious() instanceof HtmlBlock html ? html.getLiteral() : "");
  }
}
