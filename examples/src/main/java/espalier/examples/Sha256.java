package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.EnumReg;
import espalier.dsl.Index;
import espalier.dsl.Memory;
import espalier.dsl.Model;
import espalier.dsl.Reg;
import espalier.dsl.Stimulus;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import java.math.BigInteger;

/**
 * SHA-256, at one round in each cycle. While {@code ready} is set, {@code start} takes a padded
 * {@code chunk}, whose first byte is the most significant; {@code first} says that it begins a new
 * message. Then {@code ready} is low for 65 cycles, after which {@code digest} covers that chunk.
 */
public record Sha256() implements Design {
  private static final int ROUNDS = 64;
  private static final Type<Unsigned> WORD = Unsigned.type(32);

  private enum Phase {
    IDLE,
    MIXING,
    ADDING
  }

  @Override
  public void build(Circuit c) {
    Clock clock = c.clock();
    Bit start = c.input("start", Bit.type());
    Bit first = c.input("first", Bit.type());
    BitVector chunk = c.input("chunk", BitVector.type(512));

    Vec<Unsigned> initialHash = rootsOfPrimes(8, 2);
    Memory<Unsigned> roundConstants = c.memory(ROUNDS, WORD, rootsOfPrimes(ROUNDS, 3));
    EnumReg<Phase> phase = clock.reg(Phase.IDLE);
    Reg<Index> round = clock.reg(Index.of(ROUNDS, 0));
    Reg<Vec<Unsigned>> hash = clock.reg(initialHash);
    Reg<Vec<Unsigned>> working = clock.reg(Vec.type(8, WORD));
    Reg<Vec<Unsigned>> schedule = clock.reg(Vec.type(16, WORD));

    c.switchOn(
        phase.get(),
        now -> {
          switch (now) {
            case IDLE ->
                c.when(
                    start,
                    () -> {
                      Vec<Unsigned> hashSoFar = first.mux(initialHash, hash.get());
                      hash.set(hashSoFar);
                      working.set(hashSoFar);
                      schedule.set(Vec.type(16, WORD).unpack(chunk));
                      phase.set(Phase.MIXING);
                    });
            case MIXING -> {
              Unsigned addend = schedule.get().at(0).add(roundConstants.read(round.get()));
              working.set(mix(working.get(), addend));
              schedule.set(advance(schedule.get()));
              round.set(round.get().add(1));
              c.when(round.get().eq(ROUNDS - 1), () -> phase.set(Phase.ADDING));
            }
            case ADDING -> {
              hash.set(hash.get().zipWith(working.get(), Unsigned::add));
              phase.set(Phase.IDLE);
            }
          }
        });

    c.output("ready", phase.is(Phase.IDLE));
    c.output("digest", hash.get().pack());
  }

  /** One round over the working variables, which the standard calls a to h. */
  private static Vec<Unsigned> mix(Vec<Unsigned> v, Unsigned addend) {
    Unsigned a = v.at(0);
    Unsigned e = v.at(4);
    Unsigned choice = e.and(v.at(5)).xor(e.not().and(v.at(6)));
    Unsigned majority = a.and(v.at(1)).xor(a.and(v.at(2))).xor(v.at(1).and(v.at(2)));
    Unsigned sigmaA = a.rotateRight(2).xor(a.rotateRight(13)).xor(a.rotateRight(22));
    Unsigned sigmaE = e.rotateRight(6).xor(e.rotateRight(11)).xor(e.rotateRight(25));
    Unsigned t1 = v.at(7).add(addend).add(sigmaE.add(choice));
    Unsigned t2 = sigmaA.add(majority);
    return Vec.of(t1.add(t2), a, v.at(1), v.at(2), v.at(3).add(t1), e, v.at(5), v.at(6));
  }

  /** Slides a window of sixteen words along the message schedule. */
  private static Vec<Unsigned> advance(Vec<Unsigned> w) {
    Unsigned s0 = w.at(1).rotateRight(7).xor(w.at(1).rotateRight(18)).xor(w.at(1).shiftRight(3));
    Unsigned s1 =
        w.at(14).rotateRight(17).xor(w.at(14).rotateRight(19)).xor(w.at(14).shiftRight(10));
    Unsigned newest = w.at(0).add(s0).add(w.at(9).add(s1));
    return Vec.tabulate(16, i -> i < 15 ? w.at(i + 1) : newest);
  }

  /** The standard's constants: 32 bits of the fraction of a root of each of the first primes. */
  private static Vec<Unsigned> rootsOfPrimes(int count, int degree) {
    return Vec.iterate(count, 2, Sha256::nextPrime)
        .map(
            prime -> {
              BigInteger scaled = BigInteger.valueOf(prime).shiftLeft(32 * degree);
              long root = 0;
              for (long bit = 1L << 36; bit > 0; bit >>= 1) {
                root |= BigInteger.valueOf(root | bit).pow(degree).compareTo(scaled) <= 0 ? bit : 0;
              }
              return Unsigned.of(32, root & 0xFFFFFFFFL);
            });
  }

  private static int nextPrime(int after) {
    int candidate = after + 1;
    for (int factor = 2; factor * factor <= candidate; factor++) {
      if (candidate % factor == 0) {
        return nextPrime(candidate);
      }
    }
    return candidate;
  }

  @Override
  public Model model() {
    return new Sha256Model();
  }

  @Override
  public Stimulus stimulus() {
    return new Sha256Model.PaddedMessages();
  }
}
