package espalier.toolkit.internal.verify;

import espalier.netlist.BV;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spells {@code hdl-gen} commands that a user can paste into a shell. */
public final class CommandLines {
  private static final String PLACEHOLDER = "DESIGN";

  private CommandLines() {}

  /** A whole command: the verb, the arguments that name the design, and then the options. */
  public static String command(String verb, List<String> design, List<String> options) {
    List<String> words = new ArrayList<>(List.of("hdl-gen", verb));
    words.addAll(design);
    words.addAll(options);
    return words.stream().map(CommandLines::quote).collect(Collectors.joining(" "));
  }

  /**
   * The design's class, class path and parameters; or a placeholder, if it is a lambda or has a
   * parameter that no command line can give.
   */
  static List<String> naming(Object design) {
    Class<?> type = design.getClass();
    if (type.isSynthetic() || type.isAnonymousClass() || type.isLocalClass()) {
      return List.of(PLACEHOLDER);
    }
    List<String> words = new ArrayList<>(List.of(type.getName()));
    try {
      CodeSource source = type.getProtectionDomain().getCodeSource();
      if (source != null
          && source.getLocation() != null
          && source.getLocation().getProtocol().equals("file")) {
        Path location = Path.of(source.getLocation().toURI());
        if (!Files.isDirectory(location)
            || Files.exists(location.resolve(type.getName().replace('.', '/') + ".class"))) {
          words.addAll(List.of("--classpath", location.toString()));
        } else {
          // It was compiled in memory, from a source in that folder.
          Path file = location.resolve(type.getSimpleName() + ".java");
          if (!Files.exists(file)) {
            return List.of(PLACEHOLDER);
          }
          words.set(0, file.toString());
        }
      }
      for (RecordComponent part :
          type.isRecord() ? type.getRecordComponents() : new RecordComponent[0]) {
        Method accessor = part.getAccessor();
        accessor.trySetAccessible();
        String value = spell(accessor.invoke(design));
        if (value == null) {
          return List.of(PLACEHOLDER);
        }
        words.addAll(List.of("-p", part.getName() + "=" + value));
      }
    } catch (ReflectiveOperationException | URISyntaxException e) {
      return List.of(PLACEHOLDER);
    }
    return words;
  }

  private static @Nullable String spell(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.isEmpty() ? "" : spell(optional.get());
    } else if (value instanceof List<?> items) {
      List<@Nullable String> parts = new ArrayList<>();
      items.forEach(item -> parts.add(spell(item)));
      return parts.contains(null) ? null : String.join(",", parts);
    } else if (value instanceof Enum<?> member) {
      return member.name();
    }
    boolean plain =
        value instanceof Number
            || value instanceof Boolean
            || value instanceof String
            || value instanceof Path
            || value instanceof BV;
    return plain ? String.valueOf(value) : null;
  }

  private static String quote(String word) {
    boolean plain =
        !word.isEmpty()
            && word.chars()
                .allMatch(c -> Character.isLetterOrDigit(c) || "-_=./:,+@".indexOf(c) >= 0);
    return plain ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
