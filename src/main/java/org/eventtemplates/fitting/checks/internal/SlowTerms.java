package org.eventtemplates.fitting.checks.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;

/**
 * The terms that richer choices of drift would add to a design, as a signal with a channel for
 * each. Where runs are many, several share their terms.
 */
final class SlowTerms implements Signal {
  /** So many cosines are tried in a run, however many runs there are. */
  static final int FEW = 8;

  /** No cosine has a period below this many windows, which leaves responses to the templates. */
  private static final int WINDOWS = 4;

  /** Shapes are numbered by their half periods in a run. The slope is no cosine. */
  private static final int SLOPE = -1;

  private static final int OFFSET = 0;

  private final Runs runs;
  private final List<Integer> shapes = new ArrayList<>();
  private final int longest;
  private final int groups;

  /** The last cosine that the design has, and the last that is tried. */
  private final int had;

  private final int tried;

  /** About so many terms in all. */
  SlowTerms(Design design, int budget) {
    runs = design.runs();
    longest = IntStream.range(0, runs.count()).map(this::length).max().orElse(0);
    int slow = IntStream.range(0, runs.count()).map(design.nuisance()::slowTerms).max().orElse(0);
    had = slow > 2 ? slow - 1 : 0;
    tried =
        (int)
            Math.min(
                had + Math.max(FEW, budget / runs.count()),
                2L * longest / WINDOWS / ErrorBars.longestWindow(design));
    if (slow < 1) {
      shapes.add(OFFSET);
    }
    if (slow < 2) {
      shapes.add(SLOPE);
    }
    IntStream.rangeClosed(had + 1, tried).forEach(shapes::add);
    groups = Math.min(runs.count(), Math.max(1, 2 * budget / Math.max(1, shapes.size())));
  }

  /** The channels that each value of the drift setting adds, from the plainest to the richest. */
  Map<String, int[]> choices(double rate) {
    Map<String, int[]> choices = new LinkedHashMap<>();
    if (shapes.contains(OFFSET)) {
      choices.put("constant", channels(c -> shape(c) == OFFSET));
    }
    if (shapes.contains(SLOPE)) {
      choices.put("linear", channels(c -> shape(c) <= OFFSET));
    }
    for (int more = FEW / 2, last = had; last < tried; more *= 2) {
      last = Math.min(tried, had + more);
      double seconds = Words.rounded(2.0 * longest / last / rate, 2).doubleValue();
      choices.put(
          Words.exact(seconds),
          channels(c -> shape(c) != SLOPE && shape(c) * seconds * rate <= 2.0 * length(group(c))));
    }
    choices.values().removeIf(channels -> channels.length == 0);
    return choices;
  }

  /** Whether a channel is a cosine with two periods or more in a run. */
  boolean repeats(int channel) {
    return shape(channel) >= 4;
  }

  /** Whether these channels are no more than an offset, a slope and the next few cosines. */
  boolean areSlowest(int[] channels) {
    return Arrays.stream(channels).allMatch(c -> shape(c) <= had + FEW);
  }

  @Override
  public int channels() {
    return shapes.size() * groups;
  }

  private int[] channels(IntPredicate wanted) {
    return IntStream.range(0, channels()).filter(wanted).toArray();
  }

  @Override
  public int samples() {
    return runs.samples();
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    Arrays.fill(out, at, at + count, 0);
    int shape = shape(channel);
    for (int start = from, end; start < from + count; start = end) {
      int run = runs.indexOf(start);
      end = Math.min(from + count, runs.end(run));
      if (run % groups != group(channel) || (long) shape * longest > (long) tried * length(run)) {
        continue;
      }
      // Both a line and a cosine follow x[t + 1] = factor·x[t] − x[t − 1].
      double factor = shape == SLOPE ? 2 : 2 * Math.cos(Math.PI * shape / length(run));
      double before = value(shape, run, start - 1);
      double now = value(shape, run, start);
      for (int t = start; t < end; t++) {
        out[at + t - from] = now;
        now = factor * now - before;
        before = out[at + t - from];
      }
    }
  }

  private double value(int shape, int run, int sample) {
    double phase = (sample - runs.start(run) + 0.5) / length(run);
    return shape == SLOPE ? 2 * phase - 1 : Math.cos(Math.PI * shape * phase);
  }

  private int shape(int channel) {
    return shapes.get(channel % shapes.size());
  }

  /** A channel's group of runs, which is also the first of them. */
  private int group(int channel) {
    return channel / shapes.size();
  }

  private int length(int run) {
    return runs.end(run) - runs.start(run);
  }
}
