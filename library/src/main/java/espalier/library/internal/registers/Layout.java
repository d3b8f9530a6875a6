package espalier.library.internal.registers;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A register map, as it is attached to its module.
 *
 * @param bus what the names of its bus's ports start with
 * @param words in the order of their offsets
 */
public record Layout(String protocol, String bus, int dataBits, List<Layout.Entry> words) {
  /** What software can do to a field. */
  public enum Access {
    READ_WRITE("read, write"),
    READ_ONLY("read only"),
    WRITE_ONLY("write only"),
    WRITE_ONE_TO_CLEAR("write 1 to clear"),
    STROBE("strobe");

    private final String text;

    Access(String text) {
      this.text = text;
    }

    public String text() {
      return text;
    }
  }

  /** A register, whose name and description may be empty. Its fields go from the lowest bit up. */
  public record Entry(long offset, String name, String description, List<Field> fields) {}

  /**
   * A field, with no reset value if the map does not own its state.
   *
   * @param members those of an enum, in the order of their values; else none
   */
  public record Field(
      String name,
      int low,
      int width,
      Access access,
      @Nullable BigInteger reset,
      List<String> members) {
    public int high() {
      return low + width - 1;
    }

    public BigInteger mask() {
      return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE).shiftLeft(low);
    }
  }
}
