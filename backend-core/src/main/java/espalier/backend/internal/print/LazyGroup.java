package espalier.backend.internal.print;

import java.net.URL;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.stringtemplate.v4.STErrorListener;
import org.stringtemplate.v4.STGroupFile;
import org.stringtemplate.v4.compiler.CompiledST;
import org.stringtemplate.v4.compiler.FormalArgument;

/** A group file that compiles a template at its first use, since a small design uses few. */
final class LazyGroup extends STGroupFile {
  private record Source(
      @Nullable String region,
      Token token,
      String text,
      Token name,
      @Nullable List<FormalArgument> arguments) {}

  private final Class<?> neighbour;
  private final Map<String, Source> pending = new LinkedHashMap<>();

  private LazyGroup(Class<?> neighbour, URL url) {
    super(url, "UTF-8", '<', '>');
    this.neighbour = neighbour;
  }

  static LazyGroup open(Class<?> neighbour, String fileName, STErrorListener listener) {
    URL url = neighbour.getResource(fileName);
    if (url == null) {
      throw new IllegalStateException("no " + fileName + " beside " + neighbour.getName());
    }
    LazyGroup group = new LazyGroup(neighbour, url);
    group.setListener(listener);
    group.load();
    return group;
  }

  @Override
  public void importTemplates(Token quotedName) {
    String quoted = quotedName.getText();
    importTemplates(open(neighbour, quoted.substring(1, quoted.length() - 1), getListener()));
  }

  @Override
  public void defineTemplateOrRegion(
      String path,
      @Nullable String region,
      Token token,
      String text,
      Token name,
      @Nullable List<FormalArgument> arguments) {
    if (pending.put(path, new Source(region, token, text, name, arguments)) != null) {
      throw new IllegalStateException(getName() + " defines " + name.getText() + " twice");
    }
  }

  @Override
  protected synchronized @Nullable CompiledST load(String path) {
    Source source = pending.remove(path);
    if (source != null) {
      super.defineTemplateOrRegion(
          path, source.region, source.token, source.text, source.name, source.arguments);
    }
    return rawGetTemplate(path);
  }
}
