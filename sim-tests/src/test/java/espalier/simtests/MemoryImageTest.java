package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import espalier.dsl.MemoryImage;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The images come from the GNU assembler, linker and objcopy. */
class MemoryImageTest {
  private static final long BASE = 0x8000_0000L;
  private static final Type<Unsigned> WORD = Unsigned.type(32);

  @TempDir static Path folder;

  @BeforeAll
  static void link() throws Exception {
    Files.writeString(
        folder.resolve("p.s"),
        ".text\n.globl _start\n_start: .byte 0xb7, 5, 0, 0x80, 1, 2, 3, 4\n.data\n.byte 42, 7\n.bss\n.skip 64\n");
    // The data runs at another address than it is loaded at, and the load address crosses 64 KiB.
    Files.writeString(
        folder.resolve("p.ld"),
        "SECTIONS { .text 0x80000000 : { *(.text) } .data 0x90000000 : AT(0x80010004) { *(.data) } .bss : { *(.bss) } /DISCARD/ : { *(.note*) } }");
    String script =
        "as p.s -o p.o && ld -T p.ld p.o -o p.elf && objcopy -O ihex p.elf p.ihex && objcopy -O binary p.elf p.bin"
            + " && objcopy -O verilog p.elf p.hex && objcopy -O elf32-little p.elf p32";
    Process tools =
        new ProcessBuilder("sh", "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(tools.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(tools.waitFor()).as(output).isZero();
  }

  private static Vec<Long> read(String name, long base, ByteOrder order) {
    return MemoryImage.read(folder.resolve(name), base, order, WORD)
        .map(word -> word.value().longValue());
  }

  private static String refusal(String name, long base) {
    return catchThrowable(() -> assertThat(read(name, base, ByteOrder.LITTLE_ENDIAN)).isNull())
        .getMessage();
  }

  private static String refusalOf(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return refusal(name, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"p.elf", "p32", "p.ihex", "p.bin", "p.hex"})
  void everyFormatGivesTheSameWords(String name) {
    Vec<Long> words = read(name, BASE, ByteOrder.LITTLE_ENDIAN);
    assertThat(words)
        .hasSize(0x4002)
        .startsWith(0x800005b7L, 0x04030201L, 0L)
        .endsWith(0L, 0x072aL);
    assertThat(words.toList().subList(2, 0x4001)).containsOnly(0L);
  }

  @Test
  void theByteOrderIsTheCallersButMustBeTheProgramsToo() {
    assertThat(read("p.ihex", BASE, ByteOrder.BIG_ENDIAN))
        .startsWith(0xb7050080L, 0x01020304L)
        .endsWith(0x2a070000L);
    assertThatThrownBy(() -> read("p.elf", BASE, ByteOrder.BIG_ENDIAN))
        .hasMessageContaining("this program is little-endian");
  }

  @Test
  void aFileOfWordsCountsAddressesInWords() throws IOException {
    Files.writeString(folder.resolve("words.hex"), "@20000001 800005b7 13");
    assertThat(read("words.hex", BASE, ByteOrder.LITTLE_ENDIAN))
        .containsExactly(0L, 0x800005b7L, 0x13L);
    assertThat(refusal("words.hex", BASE + 8))
        .contains("words.hex:1:1: this word lies below the base");
  }

  @Test
  void aWrongBaseIsNamed() {
    assertThat(refusal("p.elf", 0))
        .endsWith(
            "address 0x80000000 is too far above the base 0x0; give the base that the image was linked for");
    assertThat(refusal("p.ihex", BASE + 4))
        .contains("p.ihex:2:1: address 0x80000000 is below the base 0x80000004");
  }

  @Test
  void aDamagedFileIsRefused() throws IOException {
    assertThat(refusalOf("a.hex", ":040100002A000000D2\n:00000001FF\n"))
        .contains("a.hex:1:1: this record's checksum is wrong");
    assertThat(refusalOf("a.hex", ":040100002A000000D1\n")).contains("the file is cut short");
    assertThat(refusalOf("a.hex", ":040100002A0000\n:00000001FF"))
        .contains("is not a whole record");
    assertThat(refusalOf("a.hex", ":00000001FF\n:040100002A000000D1"))
        .contains("a.hex:2:1: this follows the end record");
    assertThat(refusalOf("a.hex", "@0 01 02 @1 03")).contains("address 0x1 is given twice");
    assertThat(refusalOf("a.bin", "")).contains("the file has no bytes");
    assertThat(refusal("p.o", BASE)).contains("has nothing to load");
    Files.write(
        folder.resolve("cut.elf"), Arrays.copyOf(Files.readAllBytes(folder.resolve("p.elf")), 200));
    assertThat(refusal("cut.elf", BASE)).contains("damaged or cut short");
    Files.copy(folder.resolve("p.bin"), folder.resolve("raw.img"));
    assertThat(refusal("raw.img", BASE)).contains("if it is a raw binary, end its name in .bin");
  }
}
