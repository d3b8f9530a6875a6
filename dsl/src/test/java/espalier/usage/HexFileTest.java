package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.HexFile;
import espalier.dsl.Index;
import espalier.dsl.Pair;
import espalier.dsl.Signed;
import espalier.dsl.Unsigned;
import espalier.netlist.EspalierException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class HexFileTest {
  private static final String SAMPLE = "// größe\n01 0xFF,a_0 # three\n@5 /* two\nlines */ 7f\n";

  private static String parse(String text) {
    return HexFile.parse("rom.hex", text, BYTE).toString();
  }

  @Test
  void readsWordsAddressesAndComments() {
    assertThat(parse(SAMPLE)).isEqualTo("<1,255,160,0,0,127>");
    assertThat(parse("@2 3 @0 000001")).isEqualTo("<1,0,3>");
    assertThat(HexFile.parse("", "f1", Pair.type(Signed.type(4), Unsigned.type(4))))
        .hasToString("<(-1,1)>");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void readsAnyEncodingAndLineEnding(String charset, boolean mark, @TempDir Path folder)
      throws IOException {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      String text = (mark ? "\uFEFF" : "") + SAMPLE.replace("\n", ending);
      Path file = Files.write(folder.resolve("a b.hex"), text.getBytes(Charset.forName(charset)));
      assertThat(HexFile.read(file, BYTE)).hasToString("<1,255,160,0,0,127>");
      assertThat(parse(text)).isEqualTo("<1,255,160,0,0,127>");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          00~ 1g       | 2:2: "1g" is not a hexadecimal number; use the digits 0 to 9 and a to f
          100          | 1:1: 100 does not fit a word of 8 bits; correct it, or use a wider type
          1 @0 2       | 1:6: word 0 is given twice; remove one, or correct the @address
          1 /* 2       | 1:3: this comment never ends; close it with */
          :00000001FF  | 1:1: this is Intel HEX; read it with MemoryImage.read
          @400000 1    | 1:1: address 400000 is past the limit of 4194304 words; addresses count words, from 0
          @80000000 1  | 1:1: address 80000000 is past the limit of 4194304 words; addresses count words, from 0
          """)
  void saysWhereAndWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> parse(text.replace('~', '\n')))
        .isInstanceOf(EspalierException.class)
        .hasMessage("rom.hex:" + message);
  }

  @Test
  void refusesBitsThatAreNoValueOfTheType() {
    assertThatThrownBy(() -> HexFile.parse("rom.hex", "0 1\n2 3", Index.type(3)))
        .hasMessage("rom.hex:2:3: 3 is not a value of Index(3); correct it");
  }

  @Test
  void readsBackWhatWasWrittenInAnyStyle() {
    Random random = new Random(1);
    List<String> gaps = List.of(" ", "\t", "\n", ", ", "/**/", "// 1 @2\n", "#/*\n", "\u00a0");
    for (int run = 0; run < 300; run++) {
      List<Unsigned> words = new ArrayList<>();
      StringBuilder text = new StringBuilder();
      for (int i = 1 + random.nextInt(20); i > 0; i--) {
        if (random.nextInt(4) == 0) {
          words.addAll(Collections.nCopies(random.nextInt(20), Unsigned.of(63, 0)));
          text.append('@').append(Integer.toHexString(words.size())).append(' ');
        }
        long word = random.nextLong() >>> (1 + random.nextInt(63));
        words.add(Unsigned.of(63, word));
        text.append(List.of("", "0x", "0X", "00_").get(random.nextInt(4)));
        text.append(Long.toHexString(word)).append(gaps.get(random.nextInt(gaps.size())));
      }
      assertThat(HexFile.parse("", text.toString(), Unsigned.type(63)).toList()).isEqualTo(words);
    }
  }

  @Test
  void anEmptyFileIsRefused() {
    assertThatThrownBy(() -> parse("// nothing\n"))
        .hasMessageStartingWith("rom.hex:1:1: the file has no words");
  }

  @Test
  @Timeout(120)
  void damagedTextIsReadOrRefusedAtAPlace() {
    Random random = new Random(2);
    String alphabet = "0f9xX_@/*#:,- \n\r\0z٣Ｆ\ud83d";
    int refused = 0;
    for (int run = 0; run < 5000; run++) {
      StringBuilder text = new StringBuilder(SAMPLE);
      for (int edit = random.nextInt(4); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        char added = alphabet.charAt(random.nextInt(alphabet.length()));
        text.replace(at, at + random.nextInt(3), String.valueOf(added));
      }
      try {
        HexFile.parse("rom.hex", text.toString(), run % 2 == 0 ? BYTE : Unsigned.type(9));
      } catch (EspalierException e) {
        assertThat(e.getMessage()).matches("rom\\.hex:[1-9]\\d*:[1-9]\\d*: \\P{Cc}+; \\P{Cc}+");
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 4900);
  }

  @Test
  @Timeout(120)
  void randomBytesAndHugeWordsAreRefusedBriefly(@TempDir Path folder) throws IOException {
    Random random = new Random(3);
    Path file = folder.resolve("noise.hex");
    for (int run = 0; run < 200; run++) {
      byte[] noise = new byte[200];
      random.nextBytes(noise);
      noise[0] = 'z';
      Files.write(file, noise);
      assertThatThrownBy(() -> HexFile.read(file, BYTE))
          .isInstanceOf(EspalierException.class)
          .hasMessageContaining("noise.hex");
    }
    assertThatThrownBy(() -> parse("f".repeat(5_000_000)))
        .hasMessageStartingWith("rom.hex:1:1: " + "f".repeat(40) + "... does not fit");
  }
}
