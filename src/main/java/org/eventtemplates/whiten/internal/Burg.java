package org.eventtemplates.whiten.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * Burg's estimate of an autoregression, with a weight on each prediction. Unlike one from sample
 * autocovariances, it does not let a strong trend leak into every frequency.
 */
final class Burg {
  /** Values past which more change the estimate by about a percent. */
  private static final int ENOUGH_VALUES = 1 << 17;

  /** More channels than this are dear to read, and vary enough to make up for half the rows. */
  private static final int MANY = 96;

  /** The rows of one stretch, in longest filters. */
  private static final int STRETCH = 12;

  /** Each order needs this many predictions. */
  private static final int ROWS_FOR_A_TAP = 6;

  private final double[] forward;
  private final double[] backward;
  private final double[] weights;

  /** 1 where a value follows right on the one before it; else 0. */
  private final double[] joined;

  private int size;

  /** The errors in one piece, of so many channels at a time. */
  private Burg(
      BinnedSignal residual, TimePiece piece, double[] scales, BurstWeights bursts, int taken) {
    forward = new double[piece.rows * taken];
    backward = new double[forward.length];
    weights = new double[forward.length];
    joined = new double[forward.length];
    int channels = scales.length;
    int stretch = taken == channels ? piece.rows : STRETCH * residual.time.order;
    double[][] values = residual.open(piece).apply(0);
    int[] slots = piece.bins().slots;
    int turn = piece.firstRow / stretch;
    for (int from = piece.lead; from < slots.length; from += stretch, turn++) {
      for (int k = 0; k < taken; k++) {
        int channel = (turn + k * channels / taken) % channels;
        for (int row = from; row < Math.min(slots.length, from + stretch); row++) {
          add(
              values[row][channel] * scales[channel],
              bursts.at(piece.firstRow + row - piece.lead),
              row > from && slots[row] == slots[row - 1] + 1);
        }
      }
    }
  }

  /**
   * The process that a residual's channels share, once each is multiplied by its scale.
   *
   * @param independent the share of the values that count as independent when choosing the order
   */
  static Autoregression fit(
      BinnedSignal residual, double[] scales, BurstWeights bursts, double independent) {
    BinnedTime time = residual.time;
    int channels = residual.channels();
    List<TimePiece> pieces =
        time.pieces(ENOUGH_VALUES / Math.min(channels, channels > MANY ? 8 : 4));
    int rows = pieces.stream().mapToInt(piece -> piece.rows).sum();
    // With more values than are needed, each stretch of time takes a few of the channels in turn.
    int taken = Math.max(1, Math.min(channels, ENOUGH_VALUES / rows));
    List<Burg> parts = new ArrayList<>();
    residual.inPieces(
        pieces,
        piece -> new Burg(residual, piece, scales, bursts, taken),
        (piece, part) -> parts.add(part));
    double size = (double) rows * taken;
    double samples = Math.max(rows, Math.min(size, independent * rows * channels));
    return run(parts, (int) Math.min(time.order, samples / ROWS_FOR_A_TAP), samples / size);
  }

  private void add(double value, double weight, boolean follows) {
    forward[size] = value;
    backward[size] = value;
    weights[size] = weight;
    joined[size++] = follows ? 1 : 0;
  }

  private static Autoregression run(List<Burg> parts, int most, double independent) {
    double variance = 0;
    double weight = 0;
    for (Burg part : parts) {
      for (int t = 0; t < part.size; t++) {
        variance += part.weights[t] * part.forward[t] * part.forward[t];
      }
      weight += Vectors.sum(part.weights);
    }
    variance /= weight;
    if (!(variance > 0)) {
      return Autoregression.WHITE;
    }
    double[] reflections = new double[most];

    double gain = 0;
    double best = 0;
    int order = 0;
    for (int k = 0; k < most; k++) {
      double last = k == 0 ? 0 : reflections[k - 1];
      double[][] found = new double[parts.size()][];
      Parallel.forEach(found.length, i -> found[i] = parts.get(i).advance(last));
      double[] sums = new double[3];
      Arrays.stream(found).forEach(own -> Vectors.add(sums, 1, own, 0, sums.length));
      double reflection = -2 * sums[0] / sums[1] / (1 + 1e-9);
      double predictions = sums[2];
      if (predictions < ROWS_FOR_A_TAP * (k + 1) || !(Math.abs(reflection) < 1)) {
        break;
      }
      reflections[k] = reflection;
      // Akaike's criterion.
      gain -= independent * predictions * Math.log(1 - reflection * reflection) + 2;
      if (gain > best) {
        best = gain;
        order = k + 1;
      }
    }
    return Autoregression.of(variance, Arrays.copyOf(reflections, order));
  }

  /**
   * Takes the errors through one reflection and on to the next order.
   *
   * @return the sum of their products there, that of their squares, and how many have weight
   */
  private double[] advance(double reflection) {
    double cross = 0;
    double squares = 0;
    int count = 0;
    double behind = 0;
    double weightBefore = 0;
    for (int t = 0; t < size; t++) {
      double ahead = forward[t] + reflection * backward[t];
      double next = backward[t] + reflection * forward[t];
      double own = weights[t];
      // A prediction is as good as the worst of the values that it spans.
      double weight = joined[t] * (own < weightBefore ? own : weightBefore);
      forward[t] = ahead;
      backward[t] = behind;
      weights[t] = weight;
      cross += weight * ahead * behind;
      squares += weight * (ahead * ahead + behind * behind);
      count += weight > 0 ? 1 : 0;
      behind = next;
      weightBefore = own;
    }
    return new double[] {cross, squares, count};
  }
}
