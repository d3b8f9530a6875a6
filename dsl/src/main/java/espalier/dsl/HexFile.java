package espalier.dsl;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.images.HexText;
import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Warnings;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Limits;
import espalier.support.internal.files.TextFiles;
import espalier.support.internal.text.Excerpts;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Reads the contents of a memory in the format of Verilog's {@code $readmemh}: hexadecimal words
 * between white space, with {@code @address} to skip ahead. Words may have {@code 0x} in front and
 * {@code _} inside, and comments are {@code //}, {@code #} or block comments. {@link MemoryImage}
 * reads what compilers and linkers write.
 */
@CheckReturnValue
public final class HexFile {

  private HexFile() {}

  /** The words of a file as constants, up to the last one given; those skipped are zero. */
  public static <T extends Data> Vec<T> read(Path file, Type<T> word) {
    return parse(file.toString(), TextFiles.read(file), word);
  }

  /** As {@link #read}, from text; errors name the given origin in place of a file. */
  public static <T extends Data> Vec<T> parse(String origin, String text, Type<T> word) {
    HexText tokens = new HexText(origin, text);
    Vec<T> words = words(origin, tokens, word, 0);
    if (word.width() >= 2 * Byte.SIZE && words.length() > 1 && tokens.holdsOnlyBytes()) {
      Warnings.warn(
          Slip.BYTES_AS_WORDS,
          Caller.line(),
          origin
              + " holds only bytes, and each becomes a whole word of "
              + word.width()
              + " bits; to pack them into words, as for objcopy -O verilog, use MemoryImage.read");
    }
    return words;
  }

  /** The first of the words is the one at the given address. */
  static <T extends Data> Vec<T> words(
      String origin, HexText text, Type<T> word, long firstAddress) {
    List<T> words = new Parser<>(text, word, firstAddress).words();
    if (words.isEmpty()) {
      throw new EspalierException(
          origin
              + ":1:1: the file has no words; check that it was written, or leave the memory without contents");
    }
    return Vec.from(words);
  }

  private static final class Parser<T extends Data> {
    private final HexText text;
    private final Type<T> word;
    private final T zero;
    private final List<T> words = new ArrayList<>();
    private final BitSet given = new BitSet();
    private final long firstAddress;
    private int address;

    Parser(HexText text, Type<T> word, long firstAddress) {
      this.firstAddress = firstAddress;
      this.text = text;
      this.word = word;
      this.zero = word.zero();
    }

    List<T> words() {
      text.read(this::take);
      return words;
    }

    private void take(int at, String token) {
      if (token.startsWith(":")) {
        throw text.error(at, "this is Intel HEX; read it with MemoryImage.read");
      }
      if (token.startsWith("@")) {
        BigInteger target = text.number(at, token.substring(1), Long.SIZE - 1);
        long offset = target == null ? Limits.LENGTH : target.longValue() - firstAddress;
        if (offset < 0) {
          throw text.error(
              at,
              "this word lies below the base address; give the base that the image was linked for");
        }
        address = checkAddress(at, (int) Math.min(offset, Limits.LENGTH), token.substring(1));
        return;
      }
      checkAddress(at, address, Integer.toHexString(address));
      T value = value(at, token);
      if (given.get(address)) {
        throw text.error(
            at, "word " + address + " is given twice; remove one, or correct the @address");
      }
      given.set(address);
      while (words.size() <= address) {
        words.add(zero);
      }
      words.set(address++, value);
    }

    @CanIgnoreReturnValue
    private int checkAddress(int at, int target, String written) {
      if (target >= Limits.LENGTH) {
        throw text.error(
            at,
            "address "
                + Excerpts.printable(written)
                + " is past the limit of "
                + Limits.LENGTH
                + " words; addresses count words, from 0");
      }
      return target;
    }

    private T value(int at, String token) {
      BigInteger number = text.number(at, token, word.width());
      if (number == null) {
        throw text.error(
            at,
            Excerpts.printable(token)
                + " does not fit a word of "
                + word.width()
                + " bits; correct it, or use a wider type");
      }
      BV bits = BV.of(word.width(), number);
      T value = bits.isZero() ? zero : word.unpack(BitVector.of(bits));
      if (!value.pack().value().equals(bits)) {
        throw text.error(
            at, Excerpts.printable(token) + " is not a value of " + word + "; correct it");
      }
      return value;
    }
  }
}
