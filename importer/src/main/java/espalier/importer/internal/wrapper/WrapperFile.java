package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.ModuleInterface;
import espalier.netlist.EspalierException;
import espalier.support.internal.files.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a wrapper in its file, and replaces nothing there but an earlier wrapper of its module. */
public final class WrapperFile {
  /** Ends the first sentence of every wrapper. */
  static final String SIGNATURE = ", written by hdl-gen import.";

  private static final Pattern HEADING =
      Pattern.compile("(?m)^\\s*\\* (\\S+)\\s+of\\s[^/]*" + SIGNATURE.replace(" ", "[\\s*]+"));

  private WrapperFile() {}

  public static void write(
      Path file, WrapperWriter.Wrapper wrapper, ModuleInterface module, boolean force) {
    try (AtomicFiles staged = new AtomicFiles()) {
      staged.add(file, out -> out.write(wrapper.source()));
      staged.commit(
          force ? AtomicFiles.Guard.NONE : (existing, replacement) -> check(existing, module));
    }
  }

  private static void check(Path existing, ModuleInterface module) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(existing)) {
      start = new String(in.readNBytes(1 << 16), StandardCharsets.ISO_8859_1);
    }
    Matcher heading = HEADING.matcher(start);
    String wrapped = heading.find() ? heading.group(1) : null;
    if (wrapped == null
        || !module.language().key(wrapped).equals(module.language().key(module.name()))) {
      throw new EspalierException(
          existing
              + (wrapped == null ? " was not written by import" : " is the wrapper of " + wrapped)
              + ", and would be lost; choose another folder or package, or replace it with --force");
    }
  }
}
