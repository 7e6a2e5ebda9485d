package org.eventtemplates.whiten.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Vectors;

/**
 * A weight for each row: 1 unless the whitened residual there is louder than steady noise gets, and
 * then the reciprocal of the excess. Loudness is judged over 1, 2, 4, … rows up to a window, so one
 * bad frame costs one row and a noisy minute is still seen.
 */
public final class BurstWeights {
  /** Every row at weight 1. */
  public static final BurstWeights NONE = new BurstWeights(null);

  /** Steady noise stays below this many standard deviations of its loudness's cube root. */
  private static final double STEADY = 2.5;

  /** The multiple of a response's power that is put down to its changing from event to event. */
  private static final double ALLOWANCE = 2;

  /** A weight that steady noise all but never gets. */
  private static final double FAR = 0.25;

  /** The rows that are judged against one usual loudness, and those sampled to find it. */
  private static final int SPAN = 1 << 20;

  private static final int SAMPLED = 1 << 12;

  /** The share of a normal distribution that lies one standard deviation below its median. */
  private static final double ONE_DEVIATION = 0.1587;

  private final float[] weights;

  private BurstWeights(float[] weights) {
    this.weights = weights;
  }

  /**
   * The weights for a residual. A response differs from one event to the next, and to weigh that
   * down would favour the small responses. So only what exceeds the response's own power counts.
   *
   * @param response null if none has been fitted
   * @param scales what makes each whitened channel about as loud as the others
   */
  static BurstWeights of(
      BinnedSignal residual, BinnedSignal response, Autoregression process, double[] scales) {
    BinnedTime time = residual.time;
    TimeWhitener whitener = new TimeWhitener(time, process, NONE);
    float[] weights = new float[time.rows()];
    int spans = (time.rows() + SPAN - 1) / SPAN;
    List<TimePiece> pieces = time.pieces();
    for (int span = 0; span < spans; span++) {
      List<TimePiece> own =
          pieces.subList(span * pieces.size() / spans, (span + 1) * pieces.size() / spans);
      double[] loudness = loudness(whitener, residual, own, scales);
      double[] allowed =
          response == null
              ? new double[loudness.length]
              : loudness(whitener, response, own, scales);
      Vectors.scale(allowed, ALLOWANCE, 0, allowed.length);
      double[] found = weigh(loudness, allowed, time.window);
      for (int i = 0; i < found.length; i++) {
        weights[own.get(0).firstRow + i] = (float) found[i];
      }
    }
    return new BurstWeights(weights);
  }

  private static double[] loudness(
      TimeWhitener whitener, BinnedSignal signal, List<TimePiece> pieces, double[] scales) {
    List<double[]> parts = new ArrayList<>();
    whitener.visit(
        signal,
        pieces,
        rows -> {
          double[] spare = new double[scales.length];
          double[] out = new double[rows.length];
          for (int i = 0; i < out.length; i++) {
            out[i] = Vectors.dot(Vectors.multiply(spare, rows[i], scales), spare);
          }
          return out;
        },
        parts::add);
    double[] all = new double[parts.stream().mapToInt(part -> part.length).sum()];
    for (int k = 0, at = 0; k < parts.size(); at += parts.get(k++).length) {
      System.arraycopy(parts.get(k), 0, all, at, parts.get(k).length);
    }
    return all;
  }

  private static double[] weigh(double[] loudness, double[] allowed, int window) {
    double[] weights = new double[loudness.length];
    Arrays.fill(weights, 1);
    for (int reach = 0; reach <= window * 0.5; reach = Math.max(1, 2 * reach)) {
      double[] local = smoothed(loudness, reach);
      double[] own = smoothed(allowed, reach);
      double limit = limit(local);
      for (int i = 0; limit > 0 && i < weights.length; i++) {
        double weight = Math.min(1, (limit + own[i]) / Math.max(limit, local[i]));
        weights[i] *= weight;
        loudness[i] *= weight;
        allowed[i] *= weight;
      }
      if (reach == 0 && areCommon(weights, window)) {
        Arrays.fill(weights, 1);
        break;
      }
    }
    return weights;
  }

  /**
   * Whether most windows have a row that is far too loud. Such rows are what the signal is made of,
   * as spikes are, and to weigh them down would take the response away with them.
   */
  private static boolean areCommon(double[] weights, int window) {
    long struck =
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] < FAR)
            .map(i -> i / window)
            .distinct()
            .count();
    return 2 * struck * window > weights.length;
  }

  private static double[] smoothed(double[] x, int reach) {
    double[] sums = new double[x.length + 1];
    for (int i = 0; i < x.length; i++) {
      sums[i + 1] = sums[i] + x[i];
    }
    double[] out = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(x.length, i + reach + 1);
      out[i] = (sums[to] - sums[from]) / (to - from);
    }
    return out;
  }

  /** The cube root of a mean square is near normal, and its lower half is free of bursts. */
  private static double limit(double[] local) {
    int count = Math.min(SAMPLED, local.length);
    double[] sorted =
        IntStream.range(0, count)
            .mapToDouble(i -> local[(int) ((long) i * local.length / count)])
            .sorted()
            .toArray();
    double median = Math.cbrt(sorted[count / 2]);
    double deviation = median - Math.cbrt(sorted[(int) (ONE_DEVIATION * count)]);
    return Math.pow(median + STEADY * deviation, 3);
  }

  /** The weight of a row. */
  public double at(int row) {
    return weights == null ? 1 : weights[row];
  }
}
