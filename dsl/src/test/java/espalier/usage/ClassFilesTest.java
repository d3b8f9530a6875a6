package espalier.usage;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Warning;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Names are read from class files, which may be newer than the library that reads them. */
class ClassFilesTest {
  public static final class Named implements Design {
    @Override
    public void build(Circuit c) {
      Bit inverse = c.input("x", Bit.type()).not();
      c.output("y", inverse);
    }
  }

  /** A fresh copy of the design, whose class file reads as the function leaves it. */
  private static Design withClassFile(UnaryOperator<byte[]> change) throws Exception {
    byte[] original;
    try (InputStream in = Named.class.getResourceAsStream("ClassFilesTest$Named.class")) {
      original = in.readAllBytes();
    }
    var loader =
        new ClassLoader(Named.class.getClassLoader()) {
          final Class<?> copy = defineClass(Named.class.getName(), original, 0, original.length);

          @Override
          public InputStream getResourceAsStream(String name) {
            return new ByteArrayInputStream(change.apply(original.clone()));
          }
        };
    Design copy = (Design) loader.copy.getConstructor().newInstance();
    // The copy cannot reach its outer class, and so cannot tell its own name.
    return c -> copy.build(c);
  }

  @Test
  void aVersionFromTheFutureIsReadAnyway() throws Exception {
    Design design = withClassFile(bytes -> ByteBuffer.wrap(bytes).putShort(6, (short) 200).array());
    assertThat(Designs.names(design)).containsExactly("NOT inverse");
  }

  @Test
  void aClassThatCannotBeReadDrawsAWarning() throws Exception {
    Design design = withClassFile(bytes -> Arrays.copyOf(bytes, 40));
    assertThat(Warning.in(design))
        .singleElement()
        .asString()
        .contains(
            "ClassFilesTest.java: warning: class espalier.usage.ClassFilesTest$Named cannot be read");
  }
}
