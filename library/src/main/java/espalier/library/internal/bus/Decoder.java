package espalier.library.internal.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Pair;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.internal.bus.Link.Answer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sends each request to the window that holds its address, and fails the rest. */
public final class Decoder {
  private Decoder() {}

  /** Gives the link of each window, on which addresses count from the window's base. */
  public static Map<Window, Link> split(Link link, List<Window> windows) {
    Map<Window, Link> links = new HashMap<>();
    List<Window> demanding = new ArrayList<>();
    List<Pair<Bit, Link>> branches = new ArrayList<>();
    for (Window window : windows) {
      if (link.manner.meets(window.needs())) {
        Bit selected = holds(window, link);
        Link branch = branch(link, selected, window.offsetBits() - laneBits(link));
        branches.add(Pair.of(selected, branch));
        links.put(window, branch);
      } else {
        demanding.add(window);
      }
    }
    if (!demanding.isEmpty()) {
      // They share one stage of registers, which the others do not wait for.
      Bit selected = Vec.from(demanding).map(window -> holds(window, link)).fold(Bit::or);
      Link shared = branch(link, selected, link.request().address().width());
      branches.add(Pair.of(selected, shared));
      links.putAll(split(shared.registered(), demanding));
    }
    gather(link, Vec.from(branches));
    return links;
  }

  private static Link branch(Link link, Bit selected, int addressBits) {
    return new Link(
        link.clock,
        link.manner,
        link.valid().and(selected),
        link.request().withAddressBits(addressBits));
  }

  private static void gather(Link link, Vec<Pair<Bit, Link>> branches) {
    Bit missed = branches.map(Pair::first).fold(Bit::or).not();
    Bit done = branches.map(branch -> branch.second().done()).fold(Bit::or);
    Type<Answer> type = Type.of(link.unmapped());
    BitVector answer =
        branches
            .map(branch -> branch.first().mux(branch.second().answer(), type.zero()))
            .append(missed.mux(link.unmapped(), type.zero()))
            .map(Answer::pack)
            .fold(BitVector::or);
    link.reply(done.or(link.valid().and(missed)), type.unpack(answer));
  }

  private static Bit holds(Window window, Link link) {
    Unsigned address = link.request().address();
    int offsetBits = window.offsetBits() - laneBits(link);
    int pageBits = address.width() - offsetBits;
    Unsigned page = address.shiftRight(offsetBits).truncate(pageBits);
    Bit inPage = page.eq(Unsigned.of(pageBits, window.base().shiftRight(window.offsetBits())));
    if (window.size().bitCount() == 1) {
      return inPage;
    }
    Unsigned words = Unsigned.of(offsetBits, window.size().shiftRight(laneBits(link)));
    return inPage.and(address.truncate(offsetBits).lt(words));
  }

  private static int laneBits(Link link) {
    return Widths.laneBits(link.request().data().width());
  }
}
