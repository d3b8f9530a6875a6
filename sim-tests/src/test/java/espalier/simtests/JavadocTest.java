package espalier.simtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever users can call has Javadoc. A method that overrides another inherits it. */
class JavadocTest {
  private static final List<String> MODULES =
      List.of("netlist", "dsl", "library", "sim", "toolkit", "report", "examples", "cli");

  @Test
  void everyPublicTypeAndMemberHasJavadoc() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : MODULES) {
      Path root = Path.of("..", module, "src/main/java");
      try (Stream<Path> files = Files.walk(root)) {
        files
            .filter(file -> file.toString().endsWith(".java"))
            .filter(file -> !root.relativize(file).toString().contains("internal"))
            .forEach(sources::add);
      }
    }
    assertThat(sources).hasSizeGreaterThan(100);
    assertThat(undocumented(sources)).isEmpty();
  }

  @Test
  void whatIsPublicWithoutSayingSoIsCheckedToo(@TempDir Path folder) throws IOException {
    String source =
        """
        /** Documented. */
        public interface Shape {
          int SIDES = 4;
          int area();
          private void hidden() {}
          @Override String toString();
          /** */
          enum Colour { RED, /** Documented. */ GREEN }
          /** Documented. */
          record Point(int x) { public Point {} void hidden() {} }
        }
        class Hidden { public void hidden() {} }
        """;
    assertThat(undocumented(List.of(Files.writeString(folder.resolve("Shape.java"), source))))
        .containsExactly(
            "Shape.SIDES", "Shape.area", "Shape.Colour", "Shape.Colour.RED", "Shape.Point.<init>");
  }

  private static List<String> undocumented(List<Path> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<String> names = new ArrayList<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          visit(Trees.instance(task), new TreePath(new TreePath(unit), type), "", names);
        }
      }
    }
    return names;
  }

  private static void visit(Trees trees, TreePath path, String owner, List<String> names) {
    Tree tree = path.getLeaf();
    String name;
    ModifiersTree modifiers;
    if (tree instanceof ClassTree type) {
      name = owner + type.getSimpleName();
      modifiers = type.getModifiers();
    } else if (tree instanceof MethodTree method) {
      name = owner + method.getName();
      modifiers = method.getModifiers();
    } else if (tree instanceof VariableTree field) {
      name = owner + field.getName();
      modifiers = field.getModifiers();
    } else {
      return;
    }
    if (!isOffered(modifiers.getFlags(), path.getParentPath().getLeaf().getKind())) {
      return;
    }
    String comment = trees.getDocComment(path);
    if ((comment == null || comment.isBlank()) && !modifiers.toString().contains("@Override")) {
      names.add(name);
    }
    if (tree instanceof ClassTree type) {
      for (Tree member : type.getMembers()) {
        visit(trees, new TreePath(path, member), name + ".", names);
      }
    }
  }

  private static boolean isOffered(Set<Modifier> flags, Tree.Kind owner) {
    boolean publicByDefault = owner == Tree.Kind.INTERFACE || owner == Tree.Kind.ANNOTATION_TYPE;
    return publicByDefault
        ? !flags.contains(Modifier.PRIVATE)
        : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
  }
}
