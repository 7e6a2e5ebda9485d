package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.List;
import org.eventtemplates.linalg.Vectors;

/**
 * Burg's estimate of an autoregression, with a weight on each prediction. Unlike one from sample
 * autocovariances, it does not let a strong trend leak into every frequency.
 */
final class Burg {
  /** Values past which more change the estimate by about a percent. */
  private static final int ENOUGH_VALUES = 1 << 17;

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

  /** The predictions that have weight at the present order. */
  private int predictions;

  private Burg(int capacity) {
    forward = new double[capacity];
    backward = new double[capacity];
    weights = new double[capacity];
    joined = new double[capacity];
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
    List<TimePiece> pieces = time.pieces(ENOUGH_VALUES / Math.min(channels, 4));
    int rows = pieces.stream().mapToInt(piece -> piece.rows).sum();
    // With more values than are needed, each stretch of time takes a few of the channels in turn.
    int taken = Math.max(1, Math.min(channels, ENOUGH_VALUES / rows));
    int stretch = taken == channels ? Integer.MAX_VALUE : STRETCH * time.order;
    Burg burg = new Burg(rows * taken);
    int turn = 0;
    for (TimePiece piece : pieces) {
      double[][] values = residual.open(piece).apply(0);
      int[] slots = piece.bins().slots;
      for (int from = piece.lead, to; from < slots.length; from = to, turn++) {
        to = (int) Math.min(slots.length, (long) from + stretch);
        for (int k = 0; k < taken; k++) {
          int channel = (turn + k * channels / taken) % channels;
          for (int row = from; row < to; row++) {
            burg.add(
                values[row][channel] * scales[channel],
                bursts.at(piece.firstRow + row - piece.lead),
                row > from && slots[row] == slots[row - 1] + 1);
          }
        }
      }
    }
    double samples = Math.max(rows, Math.min(burg.size, independent * rows * channels));
    return burg.run((int) Math.min(time.order, samples / ROWS_FOR_A_TAP), samples / burg.size);
  }

  private void add(double value, double weight, boolean follows) {
    forward[size] = value;
    backward[size] = value;
    weights[size] = weight;
    joined[size++] = follows ? 1 : 0;
  }

  private Autoregression run(int most, double independent) {
    double variance = 0;
    for (int t = 0; t < size; t++) {
      variance += weights[t] * forward[t] * forward[t];
    }
    variance /= Vectors.sum(weights);
    if (!(variance > 0)) {
      return Autoregression.WHITE;
    }
    double[] reflections = new double[most];

    double gain = 0;
    double best = 0;
    int order = 0;
    for (int k = 0; k < most; k++) {
      double reflection = advance(k == 0 ? 0 : reflections[k - 1]);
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

  /** Takes the errors through one reflection and on to the next order, whose own it returns. */
  private double advance(double reflection) {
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
    predictions = count;
    return -2 * cross / squares / (1 + 1e-9);
  }
}
