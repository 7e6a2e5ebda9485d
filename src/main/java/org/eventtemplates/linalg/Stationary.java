package org.eventtemplates.linalg;

import java.util.Arrays;
import org.eventtemplates.internal.Internal;

/**
 * A symmetric Toeplitz matrix of unbounded size, such as a stationary covariance. Its entries come
 * from a table and are 0 beyond it, or fall geometrically away from the diagonal.
 */
@Internal
public final class Stationary {
  /** The identity. */
  public static final Stationary IDENTITY = of(new double[] {1});

  private static final double NEGLIGIBLE = 1e-17;

  private final double[] table;
  private final double ratio;

  private Stationary(double[] table, double ratio) {
    this.table = table;
    this.ratio = ratio;
  }

  /** The matrix whose entry at distance k from the diagonal is {@code table[k]}. */
  public static Stationary of(double[] table) {
    return new Stationary(table.clone(), 0);
  }

  /** The matrix whose entry at distance k is {@code diagonal}·ratio^k, with |ratio| below 1. */
  public static Stationary geometric(double diagonal, double ratio) {
    return new Stationary(new double[] {diagonal}, ratio);
  }

  /** The ratio of a geometric matrix; 0 for a table. */
  public double ratio() {
    return ratio;
  }

  /** The entry at a distance from the diagonal. */
  public double at(int distance) {
    int k = Math.abs(distance);
    if (ratio != 0) {
      return table[0] * Math.pow(ratio, k);
    }
    return k < table.length ? table[k] : 0;
  }

  /** The distance beyond which entries are 0 or lost in rounding. */
  public int reach() {
    return ratio == 0
        ? table.length - 1
        : (int) Math.min(1 << 28, Math.log(NEGLIGIBLE) / Math.log(Math.abs(ratio)) + 1);
  }

  /** The product with a vector that is 0 outside x, over the same positions. */
  public double[] times(double[] x) {
    return ratio != 0 ? recurse(x, 0, 0) : table.length <= 16 ? direct(x) : convolve(x);
  }

  /**
   * The product with a sparse vector, at positions {@code from} up to {@code to}.
   *
   * @param positions ascending places of the vector's entries
   * @param values the entries
   */
  public double[] times(int[] positions, double[] values, int from, int to) {
    double[] out = new double[to - from];
    if (ratio == 0) {
      int reach = reach();
      for (int e = 0; e < positions.length; e++) {
        int centre = positions[e] - from;
        for (int i = Math.max(0, centre - reach);
            i < Math.min(out.length, centre + reach + 1);
            i++) {
          out[i] += values[e] * table[Math.abs(i - centre)];
        }
      }
      return out;
    }
    double before = 0;
    double after = 0;
    for (int e = 0; e < positions.length; e++) {
      if (positions[e] < from) {
        before += values[e] * Math.pow(ratio, (double) from - 1 - positions[e]);
      } else if (positions[e] >= to) {
        after += values[e] * Math.pow(ratio, (double) positions[e] - to);
      } else {
        out[positions[e] - from] += values[e];
      }
    }
    return recurse(out, before, after);
  }

  /** One recursion each way, from the sums over what lies before and after x. */
  private double[] recurse(double[] x, double before, double after) {
    double[] out = new double[x.length];
    double state = before;
    for (int i = 0; i < x.length; i++) {
      state = flushed(state * ratio + x[i]);
      out[i] = state;
    }
    state = after;
    for (int i = x.length - 1; i >= 0; i--) {
      state *= ratio;
      out[i] = table[0] * (out[i] + state);
      state = flushed(state + x[i]);
    }
    return out;
  }

  /** Stops a decay before it reaches the subnormal numbers, which are slow on many processors. */
  private static double flushed(double value) {
    return Math.abs(value) < 1e-100 ? 0 : value;
  }

  private double[] direct(double[] x) {
    double[] out = new double[x.length];
    for (int k = 1 - table.length; k < table.length; k++) {
      double entry = table[Math.abs(k)];
      for (int i = Math.max(0, -k); i < Math.min(x.length, x.length - k); i++) {
        out[i] += entry * x[i + k];
      }
    }
    return out;
  }

  /** Overlap-save, two blocks to a transform; a block that sees only one value needs none. */
  private double[] convolve(double[] x) {
    int reach = Math.min(reach(), x.length - 1);
    int size = Fourier.size(Math.min(8 * reach + 1, x.length + 2 * reach));
    double[][] response = Dense.zeros(2, size);
    for (int k = -reach; k <= reach; k++) {
      response[0][(k + size) % size] = table[Math.abs(k)];
    }
    Fourier.toShuffled(response[0], response[1]);
    int step = size - 2 * reach;
    double[] out = new double[x.length];
    for (int start = 0; start < x.length; start += 2 * step) {
      if (isConstant(x, start - reach, start + 2 * step + reach)) {
        Arrays.fill(out, start, start + 2 * step, x[start] * response[0][0]);
        continue;
      }
      double[][] pair = Dense.zeros(2, size);
      for (int half = 0; half < 2; half++) {
        int origin = start + half * step - reach;
        for (int i = Math.max(0, -origin); i < Math.min(size, x.length - origin); i++) {
          pair[half][i] = x[origin + i];
        }
      }
      Fourier.toShuffled(pair[0], pair[1]);
      for (int i = 0; i < size; i++) {
        pair[0][i] *= response[0][i];
        pair[1][i] *= response[0][i];
      }
      Fourier.undoShuffled(pair);
      for (int half = 0; half < 2 && start + half * step < x.length; half++) {
        int at = start + half * step;
        System.arraycopy(pair[half], reach, out, at, Math.min(step, x.length - at));
      }
    }
    return out;
  }

  private static boolean isConstant(double[] x, int from, int to) {
    if (from < 0 || to > x.length) {
      return false;
    }
    for (int i = from + 1; i < to; i++) {
      if (x[i] != x[from]) {
        return false;
      }
    }
    return true;
  }
}
