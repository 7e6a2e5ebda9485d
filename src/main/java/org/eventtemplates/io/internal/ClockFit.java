package org.eventtemplates.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A straight line from a log's times to those of a recording's triggers. Either list may lack
 * events that the other has, and the offset may be of any size.
 */
final class ClockFit {
  /** The most that two clocks are taken to differ in rate. */
  private static final double MOST_DRIFT = 0.01;

  /** The latest that a computer logs an event, in seconds. */
  private static final double JITTER = 0.05;

  /** A guess at a pair is judged by this many events after it. */
  private static final int NEIGHBOURS = 12;

  private static final int ANCHORS = 6;
  private static final int GUESSES = 8;

  private final Moments log;
  private final Moments triggers;
  private final double tolerance;

  /** The line goes through this pair of times. */
  private double logTime;

  private double triggerTime;
  private double slope = 1;
  private int pairs;
  private double rms;

  /** The pairs whose trigger has the code that is most usual for their type in the log. */
  private int agreeing;

  private boolean rivalled;

  /** Sorted times in seconds, each with its type. */
  static final class Moments {
    final double[] times;
    final String[] types;

    /** Of several at one time, the first stands for all. */
    Moments(double[] seconds, IntFunction<String> type) {
      TreeMap<Double, String> sorted = new TreeMap<>();
      for (int i = 0; i < seconds.length; i++) {
        sorted.putIfAbsent(seconds[i], type.apply(i));
      }
      times = sorted.keySet().stream().mapToDouble(time -> time).toArray();
      types = sorted.values().toArray(new String[0]);
    }

    int nearest(double time) {
      int found = Arrays.binarySearch(times, time);
      int after = Math.min(times.length - 1, found >= 0 ? found : -found - 1);
      return after > 0 && time - times[after - 1] < times[after] - time ? after - 1 : after;
    }

    double span() {
      return times[times.length - 1] - times[0];
    }

    double usualInterval() {
      double[] steps =
          IntStream.range(1, times.length)
              .mapToDouble(i -> times[i] - times[i - 1])
              .sorted()
              .toArray();
      return steps[steps.length / 2];
    }
  }

  private ClockFit(Moments log, Moments triggers, double tolerance, int event, int trigger) {
    this.log = log;
    this.triggers = triggers;
    this.tolerance = tolerance;
    this.logTime = log.times[event];
    this.triggerTime = triggers.times[trigger];
  }

  /** The best line, for at least two times on each side and triggers sampled at this rate. */
  static ClockFit of(Moments log, Moments triggers, double rate) {
    double tolerance = Math.max(0.75 / rate, Math.min(JITTER, 0.2 * log.usualInterval()));
    List<ClockFit> fits = new ArrayList<>();
    for (int anchor = 0; anchor < ANCHORS; anchor++) {
      int event = (int) ((long) anchor * Math.max(1, log.times.length - NEIGHBOURS) / ANCHORS);
      double[] scores =
          IntStream.range(0, triggers.times.length)
              .mapToDouble(
                  trigger -> new ClockFit(log, triggers, tolerance, event, trigger).likeness(event))
              .toArray();
      IntStream.range(0, scores.length)
          .boxed()
          .sorted(Comparator.comparingDouble(trigger -> -scores[trigger]))
          .limit(GUESSES)
          .forEach(trigger -> fits.add(new ClockFit(log, triggers, tolerance, event, trigger)));
    }
    // Evenly spaced events look alike everywhere, and only the ends of the lists tell.
    for (int i = 0; i < GUESSES; i++) {
      fits.add(new ClockFit(log, triggers, tolerance, 0, Math.min(i, triggers.times.length - 1)));
      fits.add(new ClockFit(log, triggers, tolerance, Math.min(i, log.times.length - 1), 0));
    }
    fits.forEach(ClockFit::grow);
    ClockFit best =
        Collections.max(
            fits,
            Comparator.comparingInt((ClockFit fit) -> fit.agreeing).thenComparing(fit -> -fit.rms));
    best.rivalled =
        fits.stream()
            .anyMatch(
                fit ->
                    fit.agreeing == best.agreeing
                        && fit.rms <= 2 * best.rms + 0.01 * tolerance
                        && Math.abs(fit.at(best.logTime) - best.triggerTime) > tolerance);
    return best;
  }

  /** How well the events after one fall on triggers, each measured from the pair before it. */
  private double likeness(int event) {
    double score = 0;
    double paired = log.times[event];
    double offset = triggerTime - logTime;
    for (int i = event + 1; i < Math.min(log.times.length, event + NEIGHBOURS); i++) {
      double miss = triggers.times[triggers.nearest(log.times[i] + offset)] - log.times[i] - offset;
      double allowed = tolerance + MOST_DRIFT * (log.times[i] - paired);
      if (Math.abs(miss) < allowed) {
        score += 1 - Math.abs(miss) / allowed;
        offset += miss;
        paired = log.times[i];
      }
    }
    return score;
  }

  /**
   * Pairs events ever further from the first pair, so that drift never carries them out of reach.
   */
  private void grow() {
    double centre = logTime;
    for (double reach = Math.max(tolerance / MOST_DRIFT, log.span() / 1e4);
        reach < 4 * log.span();
        reach *= 1.5) {
      refit(centre, reach);
    }
    refit(centre, Double.POSITIVE_INFINITY);
    refit(centre, Double.POSITIVE_INFINITY);
  }

  private void refit(double centre, double reach) {
    // The normal equations of a line through the misses, against the time from the present pair.
    double[] sums = new double[5];
    Map<String, Map<String, Integer>> codes = new HashMap<>();
    pairs = 0;
    int taken = -1;
    for (int i = log.nearest(centre - Math.min(reach, log.span()));
        i < log.times.length && log.times[i] <= centre + reach;
        i++) {
      int trigger = triggers.nearest(at(log.times[i]));
      double miss = triggers.times[trigger] - at(log.times[i]);
      double x = log.times[i] - logTime;
      if (Math.abs(miss) <= tolerance && trigger != taken) {
        taken = trigger;
        pairs++;
        double[] terms = {x, miss, x * x, x * miss, miss * miss};
        Arrays.setAll(sums, k -> sums[k] + terms[k]);
        codes
            .computeIfAbsent(log.types[i], type -> new HashMap<>())
            .merge(triggers.types[trigger], 1, Integer::sum);
      }
    }
    agreeing = codes.values().stream().mapToInt(counts -> Collections.max(counts.values())).sum();
    if (pairs > 0) {
      double spread = sums[2] - sums[0] * sums[0] / pairs;
      // A few close pairs say little about the rate, so it is held back by what clocks can do.
      double held = Math.pow(tolerance / MOST_DRIFT, 2) * (Double.isInfinite(reach) ? 1e-6 : 0.25);
      double change = (sums[3] - sums[0] * sums[1] / pairs) / (spread + held);
      rms = Math.sqrt(sums[4] / pairs);
      triggerTime += (slope * sums[0] + sums[1]) / pairs;
      logTime += sums[0] / pairs;
      slope += change;
    }
  }

  /** The seconds from the recording's first sample of a time in the log. */
  double at(double seconds) {
    return triggerTime + slope * (seconds - logTime);
  }

  double slope() {
    return slope;
  }

  int pairs() {
    return pairs;
  }

  /** The root mean square of the pairs' distances from the line, in seconds. */
  double rms() {
    return rms;
  }

  /** Whether another offset fits as well. */
  boolean isRivalled() {
    return rivalled;
  }

  /** Whether most of the shorter list is paired, far beyond chance, and closely. */
  boolean isGood() {
    double from = Math.max(at(log.times[0]), triggers.times[0]) - tolerance;
    double to =
        Math.min(at(log.times[0] + log.span()), triggers.times[0] + triggers.span()) + tolerance;
    long logged =
        DoubleStream.of(log.times).map(this::at).filter(t -> t >= from && t <= to).count();
    long recorded = DoubleStream.of(triggers.times).filter(t -> t >= from && t <= to).count();
    double chance = Math.min(1, 2 * tolerance * Math.max(logged, recorded) / (to - from));
    return pairs >= 4
        && chance < 0.75
        && pairs >= (chance + 0.75 * (1 - chance)) * Math.min(logged, recorded)
        && pairs >= 0.5 * Math.min(log.times.length, triggers.times.length)
        && rms <= 0.5 * tolerance
        && Math.abs(slope - 1) <= 2 * MOST_DRIFT;
  }
}
