package espalier.dsl.internal.conditions;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A when with its elseWhens and its otherwise, or a switch. The first arm that holds applies. */
public final class Chain implements Statement {
  /**
   * One alternative.
   *
   * @param taken whether it holds and no earlier one does
   * @param label the one value of a switch's selector that takes it, if there is just one
   */
  record Arm(Block block, Net taken, @Nullable Net label, Site site) {}

  final Block parent;
  final Caller caller;
  final List<Arm> arms = new ArrayList<>();

  /** Null unless this is a switch. */
  final @Nullable Net selector;

  /** Whether one of its arms always applies. */
  boolean exhaustive;

  private final Conditions conditions;
  private final ModuleBuilder module;
  private Net noneSoFar = Net.TRUE;
  private boolean ended;
  private boolean onlyLabels = true;

  Chain(Conditions conditions, ModuleBuilder module, Block parent, @Nullable Net selector) {
    this.conditions = conditions;
    this.module = module;
    this.caller = Caller.find(module.tape());
    this.parent = parent;
    this.selector = selector;
  }

  /** The name is for coverage, such as {@code elseWhen}. */
  public void addArm(Net condition, String name, Runnable body) {
    onlyLabels = false;
    add(condition, null, name, body, false);
  }

  /** An arm of a switch for one value, which no earlier arm takes. */
  public void addCase(Net selector, Net label, String name, Runnable body) {
    add(selector.eq(label), label, name, body, false);
  }

  /** As {@link #addCase}, where one line makes all the cases, so that its body tells it apart. */
  public void addMember(Net selector, Net label, String name, Runnable body) {
    add(selector.eq(label), label, name, body, true);
  }

  public void end(Runnable body) {
    add(Net.TRUE, null, "otherwise", body, false);
    exhaustive = true;
    ended = true;
  }

  /** Says that the selector has no value without an arm. */
  public void coversAll() {
    exhaustive = true;
  }

  boolean isChoice() {
    return selector != null && onlyLabels;
  }

  private void add(
      Net condition, @Nullable Net label, String name, Runnable body, boolean shareLine) {
    module.checkOpen();
    if (ended || !conditions.isLatest(this)) {
      String first = selector == null ? "when" : "switchOn";
      throw error(
          "this does not directly follow its " + first + "; chain the calls, with otherwise last");
    }
    Site site = arms.isEmpty() && selector == null ? caller.site() : Caller.line(module.tape());
    // Tracing the condition also refuses one from another module, at this line.
    Net test = module.trace(condition);
    Net taken = label != null ? condition : noneSoFar.and(condition);
    noneSoFar = noneSoFar.and(condition.not());
    Block block = new Block(this, test, parent.condition.and(taken));
    module.seal(site);
    arms.add(new Arm(block, taken, label, site));
    conditions.run(block, body);
    if (block.firstEffect != null) {
      parent.noteEffect(caller.site());
    }
    if (!caller.byLibrary()) {
      conditions.count(
          block, shareLine && block.firstEffect != null ? block.firstEffect : site, name);
    }
  }
}
