package espalier.examples;

import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Stimulus;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.random.RandomGenerator;

/** What {@link Uart} should do, in terms of waveforms: lists of levels, one for each cycle. */
final class UartModel implements Model {
  private static final int STOP_BIT = 9;
  private static final List<Boolean> IDLE_SYNCHRONISER = List.of(true, true);

  private final int divisor;
  private final Queue<Boolean> toSend = new ArrayDeque<>();
  private final Queue<Boolean> synchroniser = new ArrayDeque<>(IDLE_SYNCHRONISER);

  /** The line since it fell; empty between frames. */
  private final List<Boolean> heard = new ArrayList<>();

  private boolean awaitingIdle;
  private boolean received;
  private boolean framingError;
  private int data;

  UartModel(int divisor) {
    this.divisor = divisor;
  }

  private static List<Boolean> waveform(long data, boolean stopBit, int divisor) {
    List<Boolean> levels = new ArrayList<>(Collections.nCopies(divisor, false));
    for (int bit = 0; bit < 8; bit++) {
      levels.addAll(Collections.nCopies(divisor, (data >> bit & 1) == 1));
    }
    levels.addAll(Collections.nCopies(divisor, stopBit));
    return levels;
  }

  boolean isReady() {
    return toSend.isEmpty();
  }

  boolean received() {
    return received;
  }

  boolean framingError() {
    return framingError;
  }

  int data() {
    return data;
  }

  boolean tx() {
    return toSend.isEmpty() || toSend.element();
  }

  @Override
  public void evaluate(Ports ports) {
    ports.set("send_ready", isReady());
    ports.set("tx", tx());
    ports.set("received", received);
    ports.set("framing_error", framingError);
    if (received) {
      ports.set("received_data", data);
    }
  }

  @Override
  public void tick(Ports ports) {
    if (ports.inReset()) {
      reset();
    } else {
      boolean line = ports.isSet("loopback") ? tx() : ports.isSet("rx");
      tick(line, ports.isSet("send_valid"), ports.getLong("send_data"));
    }
  }

  void tick(boolean rx, boolean sendValid, long sendData) {
    received = false;
    framingError = false;
    synchroniser.add(rx);
    listen(synchroniser.remove());
    if (toSend.poll() == null && sendValid) {
      toSend.addAll(waveform(sendData, true, divisor));
    }
  }

  void reset() {
    received = false;
    framingError = false;
    toSend.clear();
    synchroniser.clear();
    synchroniser.addAll(IDLE_SYNCHRONISER);
    heard.clear();
    awaitingIdle = false;
  }

  private void listen(boolean level) {
    if (heard.isEmpty() && (level || awaitingIdle)) {
      awaitingIdle = !level;
      return;
    }
    heard.add(level);
    int now = heard.size() - 1;
    if (now == middleOf(0) && level) {
      heard.clear();
    } else if (now == middleOf(STOP_BIT)) {
      data = 0;
      for (int bit = 0; bit < 8; bit++) {
        data |= heard.get(middleOf(bit + 1)) ? 1 << bit : 0;
      }
      received = level;
      framingError = !level;
      awaitingIdle = !level;
      heard.clear();
    }
  }

  private int middleOf(int bit) {
    return bit * divisor + divisor / 2;
  }

  /** Loops back for a while, then gives {@code rx} good frames, broken ones and glitches. */
  static final class Traffic implements Stimulus {
    private final int divisor;
    private final Queue<Boolean> line = new ArrayDeque<>();

    Traffic(int divisor) {
      this.divisor = divisor;
    }

    @Override
    public void constrain(Ports inputs, RandomGenerator random) {
      inputs.set("rx", nextLevel(random));
      inputs.set("loopback", inputs.cycle() / (50L * divisor) % 2 == 0);
    }

    boolean nextLevel(RandomGenerator random) {
      if (line.isEmpty()) {
        boolean glitch = random.nextInt(4) == 0;
        line.addAll(
            glitch
                ? List.of(false)
                : waveform(random.nextInt(256), random.nextInt(4) != 0, divisor));
        line.addAll(Collections.nCopies(random.nextInt(2 * divisor), true));
      }
      return line.remove();
    }
  }
}
