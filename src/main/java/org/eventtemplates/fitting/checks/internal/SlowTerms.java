package org.eventtemplates.fitting.checks.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;

/**
 * The terms that another choice of drift would add, as a signal with a channel for each. Where runs
 * are many, several share their terms.
 */
final class SlowTerms implements Signal {
  private static final int MOST_TERMS = 32;
  private static final int MOST_COSINES = 8;

  /**
   * No cosine has a period below this many windows, which leaves the responses to the templates.
   */
  private static final int WINDOWS = 4;

  /** The value of the drift setting that adds these terms. */
  final String setting;

  private final Runs runs;

  /** In samples; 0 for a slope. */
  private final double period;

  private final int perRun;
  private final int groups;

  private SlowTerms(String setting, Runs runs, double period) {
    this.setting = setting;
    this.runs = runs;
    this.period = period;
    perRun = period == 0 ? 1 : (int) (2 * longest(runs) / period);
    groups = Math.min(runs.count(), MOST_TERMS / Math.max(1, perRun));
  }

  static SlowTerms slope(Runs runs) {
    return new SlowTerms("linear", runs, 0);
  }

  /** Cosines down to a round period; there are none if the runs are short for the window. */
  static SlowTerms cosines(Runs runs, int window, double rate) {
    double least = Math.max(2.0 * longest(runs) / MOST_COSINES, (double) WINDOWS * window);
    double seconds = Words.rounded(least / rate, 2).doubleValue();
    return new SlowTerms(Words.exact(seconds), runs, seconds * rate);
  }

  private static double longest(Runs runs) {
    return IntStream.range(0, runs.count())
        .map(run -> runs.end(run) - runs.start(run))
        .max()
        .orElse(0);
  }

  @Override
  public int channels() {
    return perRun * groups;
  }

  @Override
  public int samples() {
    return runs.samples();
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    Arrays.fill(out, at, at + count, 0);
    int order = channel % perRun + 1;
    for (int start = from, end; start < from + count; start = end) {
      int run = runs.indexOf(start);
      end = Math.min(from + count, runs.end(run));
      double length = runs.end(run) - runs.start(run);
      if (run % groups == channel / perRun && order * period <= 2 * length) {
        for (int t = start; t < end; t++) {
          double phase = (t - runs.start(run) + 0.5) / length;
          out[at + t - from] = period == 0 ? phase - 0.5 : Math.cos(Math.PI * order * phase);
        }
      }
    }
  }
}
