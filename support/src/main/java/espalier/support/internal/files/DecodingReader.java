package espalier.support.internal.files;

import static espalier.support.internal.faults.Refusals.refusal;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.util.Objects;

/** Decodes a stream in the encoding that its first bytes show, as {@link TextFiles} describes. */
final class DecodingReader extends Reader {
  private static final char CTRL_Z = 0x1A;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final String name;
  private final InputStream rest;
  private final ByteBuffer bytes;
  private final CharBuffer chars = CharBuffer.allocate(8192).limit(0);
  private CharsetDecoder decoder;
  private boolean ended;
  private boolean atStart = true;
  private boolean afterReturn;
  private long heldCtrlZ;

  /** Reads {@code sample}, then {@code rest} unless the sample is the {@code whole} input. */
  DecodingReader(String name, byte[] sample, boolean whole, InputStream rest) {
    this.name = name;
    this.rest = rest;
    this.ended = whole;
    this.bytes = ByteBuffer.wrap(sample);
    Charset wide = wideCharset(sample);
    if (!wide.equals(UTF_8)) {
      decoder = wide.newDecoder();
    } else if (startsWith(sample, 0xEF, 0xBB, 0xBF) || isUtf8(sample, whole)) {
      decoder = UTF_8.newDecoder();
    } else {
      decoder = windows1252();
    }
  }

  @Override
  public int read(char[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    int count = 0;
    while (count < length) {
      if (!chars.hasRemaining() && (count > 0 || !fill())) {
        return count > 0 ? count : -1;
      }
      char c = chars.get();
      if (heldCtrlZ > 0 && c != CTRL_Z) {
        // More text follows, so the Ctrl-Z was not the end of the file.
        chars.position(chars.position() - 1);
        heldCtrlZ--;
        target[offset + count++] = CTRL_Z;
        continue;
      }
      if (c == 0) {
        throw notText();
      } else if (c == CTRL_Z) {
        heldCtrlZ++;
      } else if (!(c == '\n' && afterReturn) && !(c == BYTE_ORDER_MARK && atStart)) {
        target[offset + count++] = c == '\r' ? '\n' : c;
      }
      afterReturn = c == '\r';
      atStart = false;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }

  /** Decodes at least one more character, or returns false at the end of the input. */
  private boolean fill() {
    chars.clear();
    while (true) {
      CoderResult result = decoder.decode(bytes, chars, ended);
      if (chars.position() > 0) {
        break;
      } else if (result.isError()) {
        if (decoder.charset().equals(UTF_8)) {
          decoder = windows1252();
        } else if (bytes.remaining() == 1 && bytes.get(bytes.position()) == CTRL_Z) {
          bytes.get();
        } else {
          throw notText();
        }
      } else if (ended) {
        break;
      } else {
        readBytes();
      }
    }
    return chars.flip().hasRemaining();
  }

  private void readBytes() {
    bytes.compact();
    try {
      int count = rest.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0)).flip();
    } catch (IOException e) {
      throw TextFiles.unreadable(name, e);
    }
  }

  private RuntimeException notText() {
    return refusal(
        name + ": the file is binary or damaged, not text; save it as plain text, such as UTF-8");
  }

  /** Returns the form of UTF-16 or UTF-32 that the sample is in, or else UTF-8. */
  private static Charset wideCharset(byte[] sample) {
    if (startsWith(sample, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(sample, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(sample, 0xFF, 0xFE)) {
      return UTF_16LE;
    } else if (startsWith(sample, 0xFE, 0xFF)) {
      return UTF_16BE;
    }
    // Without a mark, the zero bytes of ASCII characters give the unit's size and order away.
    int length = Math.min(sample.length, 8192);
    int[] zeros = new int[4];
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += sample[i] == 0 ? 1 : 0;
    }
    int words = length / 4;
    if (words > 0 && zeros[3] == words && zeros[2] * 2 > words) {
      return Charset.forName("UTF-32LE");
    } else if (words > 0 && zeros[0] == words && zeros[1] * 2 > words) {
      return Charset.forName("UTF-32BE");
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (odd > 4 * even && odd * 10 > length) {
      return UTF_16LE;
    }
    return even > 4 * odd && even * 10 > length ? UTF_16BE : UTF_8;
  }

  private static boolean isUtf8(byte[] sample, boolean whole) {
    CharsetDecoder strict = UTF_8.newDecoder();
    ByteBuffer input = ByteBuffer.wrap(sample);
    CharBuffer discarded = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = strict.decode(input, discarded.clear(), whole);
    } while (result.isOverflow());
    return !result.isError();
  }

  private static CharsetDecoder windows1252() {
    return Charset.forName("windows-1252")
        .newDecoder()
        .onUnmappableCharacter(CodingErrorAction.REPLACE);
  }

  private static boolean startsWith(byte[] sample, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == sample.length || (sample[i] & 0xFF) != mark[i]) {
        return false;
      }
    }
    return true;
  }
}
