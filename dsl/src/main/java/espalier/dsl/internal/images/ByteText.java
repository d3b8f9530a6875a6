package espalier.dsl.internal.images;

import espalier.netlist.EspalierException;
import espalier.support.internal.text.Excerpts;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.function.Function;

/** Reads the two text formats in which addresses count bytes. */
public final class ByteText {
  private static final int DATA = 0;
  private static final int END = 1;
  private static final int SEGMENT = 2;
  private static final int START_SEGMENT = 3;
  private static final int LINEAR = 4;
  private static final int START_LINEAR = 5;

  /** The count, the offset, the kind and the checksum. */
  private static final int FRAME_BYTES = 5;

  private final HexText text;
  private final ByteImage image;
  private long address;
  private boolean segmented;
  private boolean ended;
  private int lastRecord;

  private ByteText(HexText text, ByteImage image, long address) {
    this.text = text;
    this.image = image;
    this.address = address;
  }

  /** What {@code objcopy -O verilog} writes. Bytes before any address begin at the base. */
  public static void readVerilog(HexText text, ByteImage image, long base) {
    text.read(new ByteText(text, image, base)::takeByte);
  }

  public static void readIntel(HexText text, ByteImage image) {
    ByteText reader = new ByteText(text, image, 0);
    text.read(reader::takeRecord);
    if (!reader.ended) {
      throw text.error(
          reader.lastRecord,
          "no end record follows this one, so the file is cut short; write it again");
    }
  }

  private void takeByte(int at, String token) {
    boolean isAddress = token.startsWith("@");
    BigInteger number = text.number(at, token.substring(isAddress ? 1 : 0), Long.SIZE);
    if (number == null) {
      throw text.error(
          at, "address " + Excerpts.printable(token) + " has more than 64 bits; correct it");
    }
    if (isAddress) {
      address = number.longValue();
    } else {
      image.put(address++, number.byteValue(), problem -> text.error(at, problem));
    }
  }

  private void takeRecord(int at, String token) {
    Function<String, EspalierException> error = problem -> text.error(at, problem);
    if (ended) {
      throw error.apply(
          "this follows the end record, as when two files are joined; merge them with objcopy");
    }
    lastRecord = at;
    byte[] record = checked(token, error);
    int count = record.length - FRAME_BYTES;
    int kind = record[3];
    if (kind == DATA) {
      for (int i = 0; i < count; i++) {
        int offset = halfWord(record, 1) + i;
        image.put(address + (segmented ? offset & 0xffff : offset), record[4 + i], error);
      }
    } else if ((kind == SEGMENT || kind == LINEAR) && count == 2) {
      segmented = kind == SEGMENT;
      address = (long) halfWord(record, 4) << (segmented ? 4 : 16);
    } else if (kind == END) {
      ended = true;
    } else if (kind != START_SEGMENT && kind != START_LINEAR) {
      throw error.apply(
          "Intel HEX has no record of kind "
              + (kind & 0xff)
              + " with "
              + count
              + " bytes; write the file again");
    }
  }

  private static byte[] checked(String token, Function<String, EspalierException> error) {
    boolean wellFormed =
        token.startsWith(":")
            && token.length() > 2 * FRAME_BYTES
            && token.length() % 2 == 1
            && token.chars().skip(1).allMatch(HexFormat::isHexDigit);
    byte[] record = wellFormed ? HexFormat.of().parseHex(token, 1, token.length()) : new byte[1];
    if (record.length != (record[0] & 0xff) + FRAME_BYTES) {
      throw error.apply(
          "\""
              + Excerpts.printable(token)
              + "\" is not a whole record of Intel HEX; write the file again");
    }
    byte sum = 0;
    for (byte one : record) {
      sum += one;
    }
    if (sum != 0) {
      throw error.apply("this record's checksum is wrong, so the file is damaged; write it again");
    }
    return record;
  }

  private static int halfWord(byte[] record, int at) {
    return (record[at] & 0xff) << 8 | (record[at + 1] & 0xff);
  }
}
