package org.eventtemplates.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Window;

/**
 * The variance and lag-1 correlation of the pooled baselines, with one mean removed per channel.
 * Removing each segment's own mean would bias both down when the correlation is near 1.
 */
final class Baselines {
  private static final double LARGEST_PHI = 0.99999;
  private static final String CURE =
      " Give a baseline that lies inside the recording, or give the noise variance and phi.";

  /** Stretches of usable baseline, as {from, to}. */
  private final List<int[]> segments = new ArrayList<>();

  private final int channels;
  private final double[] variances;
  private final double[] correlations;
  private int count;
  private int longest;

  Baselines(NormalEquations equations, Window baseline) {
    findSegments(equations.design(), baseline);
    if (count < 3) {
      throw new InputException(
          "The baselines hold " + count + " usable samples, too few to estimate the noise." + CURE);
    }
    Signal signal = equations.sample().detrended();
    channels = equations.channels();
    variances = new double[signal.channels()];
    correlations = new double[signal.channels()];
    Parallel.forEach(signal.channels(), c -> measure(signal, c));
  }

  double variance() {
    return Vectors.sum(variances) / channels;
  }

  double phi() {
    if (longest < 2) {
      throw new InputException(
          "Each baseline is one sample long, too short for a correlation." + CURE);
    }
    double flat = 1e-20 * Arrays.stream(variances).max().orElse(0);
    double[] varying =
        IntStream.range(0, variances.length)
            .filter(c -> variances[c] > flat && !Double.isNaN(correlations[c]))
            .mapToDouble(c -> correlations[c])
            .toArray();
    double median = varying.length == 0 ? 0 : new Median().evaluate(varying);
    return Math.max(-LARGEST_PHI, Math.min(LARGEST_PHI, median));
  }

  private void findSegments(Design design, Window baseline) {
    BitSet excluded = design.excluded();
    for (int m = 0; m < design.lengths().length; m++) {
      Window lags = baseline == null ? before(design.window(m)) : baseline;
      for (int onset : design.epochs(m)) {
        int start = onset + lags.first();
        if (design.isInside(onset, start, start + lags.length())) {
          BitSet usable = excluded.get(start, start + lags.length());
          usable.flip(0, lags.length());
          for (int from = usable.nextSetBit(0), to; from >= 0; from = usable.nextSetBit(to)) {
            to = usable.nextClearBit(from);
            segments.add(new int[] {start + from, start + to});
            count += to - from;
            longest = Math.max(longest, to - from);
          }
        }
      }
    }
  }

  private static Window before(Window window) {
    int last = Math.min(-1, window.last());
    return window.first() < last
        ? Window.ofLags(window.first(), last)
        : Window.ofLags(-Math.max(2, window.length() / 4), -1);
  }

  private void measure(Signal signal, int channel) {
    double[] x = new double[longest];
    double sum = 0;
    for (int[] segment : segments) {
      signal.read(channel, segment[0], segment[1] - segment[0], x, 0);
      sum += Vectors.sum(x, 0, segment[1] - segment[0]);
    }
    double mean = sum / count;
    double squares = 0;
    double firsts = 0;
    double lasts = 0;
    double products = 0;
    for (int[] segment : segments) {
      int length = segment[1] - segment[0];
      signal.read(channel, segment[0], length, x, 0);
      for (int i = 0; i < length; i++) {
        x[i] -= mean;
        products += i == 0 ? 0 : x[i] * x[i - 1];
      }
      squares += Vectors.dot(x, x, 0, length);
      firsts += x[0] * x[0];
      lasts += x[length - 1] * x[length - 1];
    }
    variances[channel] = squares / (count - 1);
    correlations[channel] = products / Math.sqrt(squares - firsts) / Math.sqrt(squares - lasts);
  }
}
