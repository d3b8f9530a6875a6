package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Site;
import espalier.support.internal.text.Excerpts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The numbers and bit patterns of one switch or match, none of which an earlier one may hide. */
final class CaseLabels {
  /** The values that equal {@code bits} wherever {@code cared} is set. */
  record Label(BV bits, BV cared) {
    boolean isExact() {
      return cared.isAllOnes();
    }

    Net matches(Net subject) {
      return subject.and(Net.of(cared)).eq(Net.of(bits));
    }

    boolean hides(Label later) {
      return later.cared.and(cared).equals(cared) && later.bits.and(cared).equals(bits);
    }
  }

  private static final int WIDEST_COUNTED = 16;

  private final Numeric<?> subject;

  /** The values that have no case yet; null if they are too many to count. */
  private final @Nullable BitSet open;

  private final Map<Label, Site> sites = new HashMap<>();
  private final List<Label> patterns = new ArrayList<>();

  CaseLabels(Numeric<?> subject) {
    this.subject = subject;
    this.open = subject.width() > WIDEST_COUNTED ? null : new BitSet();
    if (open != null) {
      open.set(0, subject.legalBound() != 0 ? (int) subject.legalBound() : 1 << subject.width());
    }
  }

  /** Whether every value of the subject has a case. */
  boolean coversAll() {
    return open != null && open.isEmpty();
  }

  private static void close(BitSet open, Label label) {
    int free = (int) label.cared.complement().longValue();
    int varied = 0;
    do {
      open.clear((int) label.bits.longValue() | varied);
      // The next number that has only free bits.
      varied = (varied - free) & free;
    } while (varied != 0);
  }

  Label add(long number) {
    return add(new Label(subject.literal("is", number).value(), BV.maxUnsigned(subject.width())));
  }

  Label add(String pattern) {
    return add(parse(pattern, subject));
  }

  private Label add(Label label) {
    Site earlier = sites.get(label);
    for (int i = 0; earlier == null && i < patterns.size(); i++) {
      earlier = patterns.get(i).hides(label) ? sites.get(patterns.get(i)) : null;
    }
    if (earlier != null) {
      throw error(
          "this case never applies, since the one at "
              + earlier
              + " takes all its values; remove it, or put it first");
    }
    sites.put(label, Caller.line());
    if (open != null) {
      close(open, label);
    }
    if (!label.isExact()) {
      patterns.add(label);
    }
    return label;
  }

  static Label parse(String pattern, Signal<?> subject) {
    String digits = pattern.replace("_", "").replace(" ", "");
    if (digits.length() != subject.width()
        || !digits.chars().allMatch(c -> "01?".indexOf(c) >= 0)) {
      throw error(
          "the pattern \""
              + Excerpts.printable(pattern)
              + "\" does not fit "
              + subject.typeName()
              + "; give "
              + subject.width()
              + " of 0, 1 and ?, the most significant first");
    }
    return new Label(
        binary(digits.replace('?', '0')), binary(digits.replace('0', '1').replace('?', '0')));
  }

  private static BV binary(String digits) {
    return BV.of(digits.length(), new BigInteger("0" + digits, 2));
  }
}
