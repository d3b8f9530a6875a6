package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Net;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Detail.Print.Format;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The format of a {@link Clock#print}, cut into texts and values. */
final class LogLine {
  private final List<String> texts = new ArrayList<>();
  private final List<Format> formats = new ArrayList<>();
  private final List<Net> values = new ArrayList<>();

  LogLine(String format, List<Signal<?>> signals) {
    StringBuilder text = new StringBuilder();
    int wanted = 0;
    for (int at = 0; at < format.length(); at++) {
      if (format.charAt(at) != '%') {
        text.append(format.charAt(at));
        continue;
      }
      char letter = ++at < format.length() ? format.charAt(at) : ' ';
      if (letter == '%') {
        text.append('%');
      } else if ("dxbs".indexOf(letter) < 0) {
        throw error("print does not know %" + letter + "; use %d, %x, %b, %s or %%");
      } else if (wanted++ < signals.size()) {
        texts.add(text.toString());
        text.setLength(0);
        add(letter, signals.get(wanted - 1));
      }
    }
    texts.add(text.toString());
    if (wanted != signals.size()) {
      throw error(
          "print has places for "
              + wanted
              + " values, but got "
              + signals.size()
              + "; give one for each");
    }
  }

  private void add(char letter, Signal<?> signal) {
    if (letter == 'd' && signal instanceof Fixed) {
      throw error(
          "%d would leave out the point of " + signal.typeName() + "; use %x, or round it first");
    }
    if (letter == 's') {
      formats.add(Format.TEXT);
      int bytes = Math.max(1, (signal.width() + Byte.SIZE - 1) / Byte.SIZE);
      values.add(
          signal instanceof EnumSignal<?> member
              ? nameOf(member)
              : signal.net.resize(bytes * Byte.SIZE, false));
      return;
    }
    Format decimal = signal.isSigned() ? Format.SIGNED : Format.UNSIGNED;
    formats.add(letter == 'x' ? Format.HEX : letter == 'b' ? Format.BINARY : decimal);
    values.add(signal.width() == 0 ? Net.FALSE : signal.net);
  }

  private static <E extends Enum<E>> Net nameOf(EnumSignal<E> signal) {
    int longest =
        signal.members().stream().mapToInt(member -> spelling(member).length).max().orElseThrow();
    return signal.match(
            member -> BitVector.of(BV.of(Byte.SIZE * longest, new BigInteger(1, spelling(member)))))
        .net;
  }

  private static byte[] spelling(Enum<?> member) {
    return member.name().getBytes(StandardCharsets.US_ASCII);
  }

  List<Net> values() {
    return values;
  }

  Detail detail(boolean fallingEdge) {
    return new Detail.Print(fallingEdge, List.copyOf(texts), List.copyOf(formats));
  }
}
