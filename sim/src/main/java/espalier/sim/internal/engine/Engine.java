package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One running copy of a design, and the rules of a cycle, which are the same whichever {@link Core}
 * holds the values. It starts at power-up with idle inputs. Positions are those of the top module's
 * inputs and outputs, and nodes are those of the flat graph.
 *
 * <p>Inputs that are set between two ticks change together, and a read has no effect. But a reset
 * port that is raised and released between two ticks is a pulse, on which asynchronous resets act.
 */
public final class Engine {
  /** Is called on both sides of each rising edge, those of free clocks too. */
  public interface Observer {
    /** The edge comes this many picoseconds after the one before; zero if that is unknown. */
    void beforeRise(long gap);

    /** The clocks that are high now, numbered as in {@link Clocks}. */
    void afterRise(BitSet clocks);
  }

  /** Follows a test's use of the engine. */
  public interface Listener {
    /**
     * The inputs are final for this cycle, and the clocks at these input positions are about to
     * tick.
     */
    void beforeTick(BitSet ticking);

    /** A word of a memory has been set from outside. */
    void afterLoad(String path, int memory, int address, BV word);
  }

  private final Flat flat;
  private final Clocks clocks;
  private final Core core;
  private final Timeline timeline;
  private final BlackBoxes boxes;
  private final Settling settling;
  private final Monitors monitors;
  private final Taps taps;
  private final List<Port> ports;
  private final Input[] inputs;
  private final @Nullable Tap[] outputs;
  private final boolean dataUnsettles;
  private final boolean hasBoxes;
  private final boolean hasFallingEdges;
  private @Nullable Observer observer;
  private @Nullable Listener listener;

  /**
   * Whether the last tick had nothing to attend to but the edge of a lone clock, as the next will.
   */
  private boolean plain;

  private long cycle;

  public Engine(Flat flat, Clocks clocks, Core core) {
    this.flat = flat;
    this.clocks = clocks;
    this.core = core;
    this.timeline = new Timeline(clocks);
    this.boxes = new BlackBoxes(flat.graph(), clocks, core);
    this.settling = new Settling(flat.graph(), core, boxes);
    this.monitors = new Monitors(this, clocks);
    this.taps = new Taps(flat, core, settling);
    this.ports = flat.top().inputs();
    this.inputs = new Input[ports.size()];
    boolean anyUnsettles = false;
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = new Input(core, settling, ports.get(i), flat.inputNode(i));
      anyUnsettles |=
          ports.get(i).role() == Port.Role.DATA && settling.dependsOn(flat.inputNode(i));
    }
    this.dataUnsettles = anyUnsettles;
    this.outputs = new Tap[flat.top().outputs().size()];
    this.hasBoxes = !boxes.isEmpty();
    this.hasFallingEdges = clocks.hasFallingEdges();
  }

  public Flat flat() {
    return flat;
  }

  public Clocks clocks() {
    return clocks;
  }

  /** Sets the one observer, or with null removes it. */
  public void observe(@Nullable Observer observer) {
    this.observer = observer;
    plain = false;
  }

  /** Sets the one listener. */
  public void listen(Listener listener) {
    this.listener = listener;
  }

  /** Grows whenever an input is set, or any value may have changed. */
  public long version() {
    return core.version();
  }

  /**
   * Tells a listener whenever something was read and an input or a word is about to change, while
   * the values are still those read.
   */
  public void onLook(Runnable listener) {
    plain = false;
    settling.onLook(listener);
    for (Input input : inputs) {
      input.alwaysUnsettle();
    }
  }

  /** Gives a listener each line that the design prints, with no line feed. Else none is made. */
  public void onPrint(Consumer<String> listener) {
    plain = false;
    monitors.onPrint(listener);
  }

  /** Tells a listener of each pulse of a reset port, while the inputs are still the pulse's. */
  public void onResetPulse(Runnable listener) {
    settling.onPulse(listener);
  }

  /** Counts from now on the edges at which each cover is reached. */
  public void countCovers() {
    plain = false;
    monitors.countCovers();
  }

  /** The count for the node of each cover, in the order of the nodes. */
  public Map<Integer, Long> coverCounts() {
    return monitors.coverCounts();
  }

  /** The number of ticks so far. */
  public long cycle() {
    return cycle;
  }

  /** The input at a position, which must not be set if it is a clock. */
  public Input input(int position) {
    return inputs[position];
  }

  public Core core() {
    return core;
  }

  /** For code that is about to write the slots of data inputs itself. */
  public void beforeWritingInputs() {
    if (dataUnsettles) {
      settling.unsettle();
    }
    core.inputChanged();
  }

  /** Applies a value of the input's width. Clocks are low between ticks, whatever is set here. */
  public void set(int input, BV value) {
    if (!ports.get(input).isClock()) {
      inputs[input].set(value);
    }
  }

  /** Lets asynchronous resets and black boxes reach a fixed point, as every read does first. */
  public void settle() {
    settling.settle();
  }

  /** The value of any node that has one, for a single look. */
  public BV value(int node) {
    settle();
    return core.get(node);
  }

  /** What reads a node again and again. */
  public Tap tap(int node) {
    return taps.of(node);
  }

  /** What reads many nodes together; each is in one of the views. Settle before refreshing them. */
  public List<View> views(int[] nodes) {
    return taps.views(nodes);
  }

  public BV output(int position) {
    Tap tap = outputs[position];
    if (tap == null) {
      tap = tap(flat.outputNode(position));
      outputs[position] = tap;
    }
    return tap.bits();
  }

  /**
   * Ends the cycle: the clocks at these input positions rise together and fall together.
   *
   * @throws SimulationFailure if an assertion of the design fails
   */
  public void tick(BitSet ticking) {
    if (listener != null) {
      listener.beforeTick(ticking);
    }
    if (plain && settling.isAtRest() && timeline.repeats(ticking)) {
      check(takeEdge(false));
    } else {
      tickInFull(ticking);
    }
    cycle++;
  }

  /** As {@link #tick(BitSet)}, for the clocks that are next in a schedule. */
  public void tick(ClockSchedule schedule) {
    if (plain && listener == null && settling.isAtRest()) {
      check(takeEdge(false));
      cycle++;
    } else {
      tick(schedule.advance());
    }
  }

  private void tickInFull(BitSet ticking) {
    while (timeline.advanceWithinCycle(ticking)) {
      pulse();
    }
    timeline.advanceToEndOfCycle(ticking);
    pulse();
    plain =
        observer == null
            && !hasBoxes
            && !hasFallingEdges
            && !monitors.isActive()
            && !settling.followsEdges()
            && timeline.hasLoneClockTicking();
  }

  private void pulse() {
    settling.commit();
    if (observer != null) {
      observer.beforeRise(timeline.gap());
    }
    if (hasBoxes) {
      boxes.tick(timeline.ticking());
    }
    int failed = edge(false);
    if (observer != null) {
      observer.afterRise(timeline.ticking());
    }
    if (hasFallingEdges && failed == Graph.NONE) {
      settling.commit();
      failed = edge(true);
    }
    check(failed);
  }

  private void check(int failed) {
    if (failed != Graph.NONE) {
      throw failure(failed);
    }
  }

  private int edge(boolean falling) {
    int failed = Graph.NONE;
    if (timeline.anyTicks()) {
      if (monitors.isActive()) {
        monitors.sample(timeline.ticking(), falling);
      }
      failed = takeEdge(falling);
    }
    settling.afterEdge();
    return failed;
  }

  private int takeEdge(boolean falling) {
    int failed = core.edge(timeline.ticking(), falling);
    core.stateChanged();
    return failed;
  }

  private SimulationFailure failure(int node) {
    Detail.Assertion claim = flat.graph().detail(node, Detail.Assertion.class);
    String kind = claim.kind() == Detail.Assertion.Kind.ASSUME ? "assumption" : "assertion";
    return new SimulationFailure(
        flat.graph().site(node)
            + ": "
            + kind
            + " failed in cycle "
            + cycle
            + ": "
            + claim.message(),
        cycle);
  }

  public BV readMemory(int memory, int address) {
    return core.readMemory(memory, address);
  }

  /** Sets a word of the memory that the test knows by this path. */
  public void load(String path, int memory, int address, BV word) {
    if (word.width() != flat.graph().width(memory)) {
      throw new IllegalArgumentException(word + " is not as wide as a word of the memory");
    }
    settling.unsettle();
    core.writeMemory(memory, address, word);
    core.stateChanged();
    if (listener != null) {
      listener.afterLoad(path, memory, address, word);
    }
  }

  /** Sets all inputs of a {@link Row}, and gives the clocks that tick in it. */
  public BitSet apply(List<BV> values) {
    BitSet ticking = new BitSet();
    for (int i = 0; i < inputs.length; i++) {
      if (!ports.get(i).isClock()) {
        inputs[i].set(values.get(i));
      } else if (!values.get(i).isZero()) {
        ticking.set(i);
      }
    }
    return ticking;
  }

  public List<BV> outputs() {
    List<BV> values = new ArrayList<>(outputs.length);
    for (int i = 0; i < outputs.length; i++) {
      values.add(output(i));
    }
    return values;
  }

  /** Runs one cycle and gives the outputs sampled in it; the row's own outputs are not checked. */
  public List<BV> run(Row row) {
    BitSet ticking = apply(row.inputs());
    List<BV> sampled = outputs();
    tick(ticking);
    return sampled;
  }
}
