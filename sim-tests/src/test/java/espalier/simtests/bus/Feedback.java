package espalier.simtests.bus;

import espalier.dsl.Bit;
import espalier.dsl.Component;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Port;
import espalier.dsl.Vec;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Feeds some outputs of a component to all its inputs, which is a loop if any path joins them. */
final class Feedback {
  private Feedback() {}

  static <I extends Record> Design of(Component<I> component, Function<I, Object> watched) {
    return c -> {
      I io = c.instance(component);
      Bit parity =
          Vec.from(portsIn(watched.apply(io)))
              .filter(port -> !port.isInput())
              .<Data>map(Port::get)
              .pack()
              .parity();
      portsIn(io).stream().filter(Port::isInput).forEach(port -> fill(port, parity));
      c.output("parity", parity);
    };
  }

  private static <T extends Data> void fill(Port<T> port, Bit level) {
    port.set(port.type().unpack(Vec.replicate(port.type().width(), level).pack()));
  }

  private static List<Port<?>> portsIn(Object bundle) {
    List<Port<?>> ports = new ArrayList<>();
    if (bundle instanceof Port<?> port) {
      ports.add(port);
    } else if (bundle instanceof Vec<?> elements) {
      elements.forEach(element -> ports.addAll(portsIn(element)));
    } else {
      for (RecordComponent component : bundle.getClass().getRecordComponents()) {
        try {
          ports.addAll(portsIn(component.getAccessor().invoke(bundle)));
        } catch (ReflectiveOperationException e) {
          throw new LinkageError(component.getName(), e);
        }
      }
    }
    return ports;
  }
}
