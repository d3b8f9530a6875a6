package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.images.ByteImage;
import espalier.dsl.internal.images.ByteText;
import espalier.dsl.internal.images.Elf;
import espalier.dsl.internal.images.HexText;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Limits;
import espalier.support.internal.files.TextFiles;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads the contents of a memory as firmware tools write them: ELF, Intel HEX, the bytes or words
 * of {@code objcopy -O verilog}, or a raw binary. A raw binary's name must end in {@code .bin}; the
 * others are told by their content.
 */
@CheckReturnValue
public final class MemoryImage {
  private static final String ELF_MAGIC = "\177ELF";

  private MemoryImage() {}

  /**
   * The words as constants, up to the last one given; bytes that are not given are zero.
   *
   * @param base the address of the first byte of word 0, where a raw binary begins
   * @param order how the bytes of a word are arranged
   * @param word a type of a whole number of bytes
   */
  public static <T extends Data> Vec<T> read(Path file, long base, ByteOrder order, Type<T> word) {
    int size = word.width() / Byte.SIZE;
    if (size == 0 || word.width() % Byte.SIZE != 0) {
      throw error(
          "a memory image needs words of whole bytes, but got "
              + word
              + "; use a multiple of 8 bits");
    }
    String origin = file.toString();
    ByteImage image =
        new ByteImage(base, (int) Math.min(TextFiles.FILE_BYTES, (long) Limits.LENGTH * size));
    byte[] bytes = TextFiles.readBytes(file);
    if (new String(bytes, 0, Math.min(bytes.length, ELF_MAGIC.length()), StandardCharsets.US_ASCII)
        .equals(ELF_MAGIC)) {
      Elf.read(origin, bytes, order, image);
    } else if (origin.toLowerCase(Locale.ROOT).endsWith(".bin")) {
      for (int i = 0; i < bytes.length; i++) {
        image.put(base + i, bytes[i], problem -> new EspalierException(origin + ": " + problem));
      }
    } else {
      HexText text = new HexText(origin, decode(origin, bytes));
      if (text.isIntel()) {
        ByteText.readIntel(text, image);
      } else if (text.holdsOnlyBytes()) {
        ByteText.readVerilog(text, image, base);
      } else {
        return HexFile.words(origin, text, word, Long.divideUnsigned(base, size));
      }
    }
    return words(origin, image, order, word);
  }

  private static String decode(String origin, byte[] bytes) {
    try {
      return TextFiles.decode(origin, bytes);
    } catch (EspalierException notText) {
      throw new EspalierException(
          origin + ": this is neither ELF nor text; if it is a raw binary, end its name in .bin",
          notText);
    }
  }

  private static <T extends Data> Vec<T> words(
      String origin, ByteImage image, ByteOrder order, Type<T> word) {
    if (image.length() == 0) {
      throw new EspalierException(
          origin
              + ": the file has no bytes; check that it was written, or leave the memory without contents");
    }
    List<T> words = new ArrayList<>();
    T zero = word.zero();
    byte[] highFirst = new byte[word.width() / Byte.SIZE];
    for (int start = 0; start < image.length(); start += highFirst.length) {
      for (int i = 0; i < highFirst.length; i++) {
        highFirst[order.equals(ByteOrder.BIG_ENDIAN) ? i : highFirst.length - 1 - i] =
            image.at(start + i);
      }
      BV bits = BV.of(word.width(), new BigInteger(1, highFirst));
      T value = bits.isZero() ? zero : word.unpack(BitVector.of(bits));
      if (!value.pack().value().equals(bits)) {
        throw new EspalierException(
            origin + ": word " + words.size() + " is not a value of " + word + "; correct it");
      }
      words.add(value);
    }
    return Vec.from(words);
  }
}
