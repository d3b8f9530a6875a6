package espalier.sim.internal.bench;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Data;
import espalier.dsl.Fixed;
import espalier.dsl.Pin;
import espalier.dsl.Port;
import espalier.dsl.Signal;
import espalier.dsl.Type;
import espalier.sim.SimulatedNumber;
import espalier.sim.SimulatedSignal;
import espalier.sim.SimulatedValue;
import espalier.sim.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Sets and reads the ports of a component's record, each of which is looked up once. */
public final class TypedPorts {
  private static final int READS_OF_ONE_STATE = 10_000_000;

  /** The number is null unless the port is fixed point. */
  private record Scalar(SimulatedSignal bits, @Nullable SimulatedNumber number) {}

  private final Time time;
  private final Simulation simulation;
  private final IdentityHashMap<Port<?>, Scalar> scalars = new IdentityHashMap<>();
  private final IdentityHashMap<Port<?>, SimulatedValue<?>> values = new IdentityHashMap<>();
  private int reads;
  private long versionRead = -1;

  public TypedPorts(Time time) {
    this.time = time;
    this.simulation = time.simulation();
  }

  public <T extends Data> void set(Port<T> port, T constant) {
    value(input(port)).set(constant);
  }

  public void set(Port<? extends Signal<?>> port, long number) {
    Scalar scalar = scalar(input(port));
    if (scalar.number() == null) {
      scalar.bits().set(number);
    } else {
      scalar.number().set(BigDecimal.valueOf(number));
    }
  }

  public void set(Port<? extends Signal<?>> port, BigInteger number) {
    Scalar scalar = scalar(input(port));
    if (scalar.number() == null) {
      scalar.bits().set(number);
    } else {
      scalar.number().set(new BigDecimal(number));
    }
  }

  public <T extends Data> T get(Port<T> port) {
    countRead();
    return value(port).get();
  }

  public long getLong(Port<? extends Signal<?>> port) {
    countRead();
    Scalar scalar = scalar(port);
    if (scalar.number() != null) {
      throw error(port + " is " + port.type() + ", not a whole number; read it with getDouble");
    }
    return scalar.bits().getLong();
  }

  public SimulatedSignal bits(Port<? extends Signal<?>> port) {
    return scalar(port).bits();
  }

  public SimulatedSignal bits(Pin<?> pin) {
    return simulation.signal(pin.name());
  }

  public SimulatedNumber number(Port<? extends Signal<?>> port) {
    SimulatedNumber number = scalar(port).number();
    if (number == null) {
      throw error(port + " is " + port.type() + ", not fixed point; give it a whole number");
    }
    return number;
  }

  public <P extends Port<?>> P input(P port) {
    if (!port.isInput()) {
      throw error(port + " is an output, which the design drives; a bench sets only inputs");
    }
    return port;
  }

  private Scalar scalar(Port<?> port) {
    Scalar scalar = scalars.get(port);
    if (scalar == null) {
      // This checks the port's type against the design's.
      value(port);
      SimulatedNumber number =
          port.type().zero() instanceof Fixed<?> zero
              ? simulation.number(port.name(), Type.of(zero))
              : null;
      scalar = new Scalar(simulation.signal(port.name()), number);
      scalars.put(port, scalar);
    }
    return scalar;
  }

  @SuppressWarnings("unchecked") // Each value is made from the type of its key.
  private <T extends Data> SimulatedValue<T> value(Port<T> port) {
    return (SimulatedValue<T>)
        values.computeIfAbsent(port, unused -> simulation.signal(port.name(), port.type()));
  }

  private void countRead() {
    if (++reads == READS_OF_ONE_STATE) {
      if (versionRead == time.version()) {
        throw error(
            "this loop reads the design again and again, but nothing changes until it waits; use"
                + " until, or add a step");
      }
      reads = 0;
      versionRead = time.version();
    }
  }
}
