package org.eventtemplates.io.internal;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes out of a line of codes what its wires and switches add: steps, bounces and overlaps. */
final class Glitches {
  /** The most steps in which a port's bits settle. */
  private static final int MOST_STEPS = 3;

  private Glitches() {}

  /**
   * The line without the brief steps on its way from one held code to the next. The new code starts
   * with the first step.
   *
   * @param brief the most samples in a step
   */
  static Levels settled(Levels line, int brief) {
    Set<Double> held =
        line.all()
            .filter(i -> line.length(i) > brief)
            .mapToObj(line::value)
            .collect(Collectors.toSet());
    Levels settled = line.blank();
    for (int i = 0; i < line.count(); i++) {
      int next = i;
      while (next < line.count() && next - i <= MOST_STEPS && line.length(next) <= brief) {
        next++;
      }
      boolean steps =
          i > 0 && next < line.count() && next - i <= MOST_STEPS && line.length(i - 1) > brief;
      for (int k = i; steps && k < next; k++) {
        steps = isOnTheWay(line.value(i - 1), line.value(k), line.value(next), held);
      }
      int start = line.start(i);
      i = steps ? next : i;
      settled.add(start, line.value(i));
    }
    return settled;
  }

  /** A step has some of the bits that change; on a resampled line, any value in between. */
  private static boolean isOnTheWay(double from, double step, double to, Set<Double> held) {
    long changing = (long) from ^ (long) to;
    boolean bits = step == Math.rint(step) && (((long) step ^ (long) from) & ~changing) == 0;
    return bits || (step - from) * (to - step) > 0 && !held.contains(step);
  }

  /**
   * The line with the brief pulses at the ends of a long one joined to it. A train of equal pulses
   * stays, and so do two long ones with a brief rest between them.
   */
  static Levels withoutBounces(Levels line, double rest, int brief) {
    Levels clean = line.blank();
    for (int i = 0; i < line.count(); ) {
      int last = i;
      while (line.value(i) != rest && resumes(line, last, rest, brief)) {
        last += 2;
      }
      int[] lengths = IntStream.rangeClosed(i, last).map(line::length).sorted().toArray();
      int second = lengths[Math.max(0, lengths.length - 2)];
      boolean bounces = second <= brief && lengths[lengths.length - 1] >= 3L * second;
      for (int k = i; k <= (bounces ? i : last); k++) {
        clean.add(line.start(k), line.value(k));
      }
      i = last + 1;
    }
    return clean;
  }

  /** Whether a pulse goes on after a rest of at most so many samples. */
  static boolean resumes(Levels line, int pulse, double rest, int brief) {
    return pulse + 2 < line.count()
        && line.value(pulse + 1) == rest
        && line.length(pulse + 1) <= brief
        && line.value(pulse + 2) == line.value(pulse);
  }

  /**
   * The line with each change that follows another within a time joined to it. The code that is
   * held longest names the pulse.
   */
  static Levels debounced(Levels line, double rest, double samples) {
    Levels clean = line.blank();
    for (int i = 0; i < line.count(); ) {
      int last = i;
      int longest = i;
      for (int k = i + 1; line.value(i) != rest && k < line.count(); k++) {
        if (line.value(k) != rest) {
          boolean again =
              line.value(k) == line.value(longest) && line.start(k) - line.end(last) < samples;
          if (!again && line.start(k) - line.start(i) >= samples) {
            break;
          }
          last = k;
          longest = line.length(k) > line.length(longest) ? k : longest;
        }
      }
      clean.add(line.start(i), line.value(longest));
      i = last + 1;
    }
    return clean;
  }

  /**
   * The upper bits, if they come and go by themselves while the lower ones are held, as a button's
   * do over a stimulus code; else 0.
   */
  static long separateBits(Levels line, double rest) {
    long idle = (long) rest;
    long upper = 0;
    long lower = 0;
    for (int i = 1; i + 1 < line.count(); i++) {
      long first = (long) line.value(i - 1) ^ idle;
      long both = (long) line.value(i) ^ idle;
      long after = (long) line.value(i + 1) ^ idle;
      long second = both & ~first;
      if (first > 0
          && second > 0
          && (both & first) == first
          && (after == first || after == second)) {
        upper |= Math.max(first, second);
        lower |= Math.min(first, second);
      }
    }
    if (upper == 0 || Long.lowestOneBit(upper) <= lower || line.visits(rest) < line.count() / 8.0) {
      return 0;
    }
    long mask = -Long.lowestOneBit(upper);
    // A code that has both kinds of bit from its start is a code in its own right.
    long mixed =
        IntStream.range(1, line.count())
            .filter(i -> line.value(i - 1) == rest)
            .mapToLong(i -> (long) line.value(i) ^ idle)
            .filter(code -> (code & mask) != 0 && (code & ~mask) != 0)
            .count();
    return mixed <= 0.05 * line.visits(rest) ? mask : 0;
  }
}
