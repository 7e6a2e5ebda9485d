package org.eventtemplates.linalg.internal;

import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.internal.BlockMatrix.LineSums;

/** Finds the {@link LineSums} of {@link ShiftedProducts}, one outer product at a time. */
final class DiagonalSums {
  private final int[] offsets;
  private final int length;
  private final int period;

  /** For each block, the transforms of its sums on and below the diagonal, and of those across. */
  private final ComplexLine[][] below;

  private final ComplexLine[][] across;
  private final ComplexLine[][] parts;

  DiagonalSums(int[] offsets, int length) {
    this.offsets = offsets;
    this.length = length;
    period = Fourier.size(2 * length - 1);
    below = new ComplexLine[offsets.length][];
    across = new ComplexLine[offsets.length][];
    parts = new ComplexLine[offsets.length][];
    for (int m = 0; m < offsets.length; m++) {
      below[m] = ComplexLine.many(offsets.length, period);
      across[m] = ComplexLine.many(m + 1, period);
      parts[m] = ComplexLine.many(4, period);
    }
  }

  /** Takes in the symmetric part of weight·p·qᵀ. An entry in row a is met in L − a shifts. */
  void add(double weight, double[] p, double[] q) {
    for (int m = 0; m < offsets.length; m++) {
      transform(p, offsets[m], weight / 2, 0, parts[m][0]);
      transform(q, offsets[m], 1, 0, parts[m][1]);
      transform(p, offsets[m], weight / 2 * length, -weight / 2, parts[m][2]);
      transform(q, offsets[m], length, -1, parts[m][3]);
    }
    for (int m = 0; m < offsets.length; m++) {
      for (int n = 0; n < offsets.length; n++) {
        below[m][n].addCorrelation(parts[n][1], parts[m][2]);
        below[m][n].addCorrelation(parts[n][0], parts[m][3]);
        if (n <= m) {
          across[m][n].addProduct(parts[m][0], parts[n][1]);
          across[m][n].addProduct(parts[m][1], parts[n][0]);
        }
      }
    }
  }

  /** The sums, given the symmetric part's column at the last lag of each block. */
  LineSums[][] finish(double[][] border) {
    LineSums[][] out = new LineSums[offsets.length][offsets.length];
    for (ComplexLine[] row : below) {
      for (ComplexLine line : row) {
        line.back();
      }
    }
    for (int m = 0; m < offsets.length; m++) {
      for (int n = 0; n <= m; n++) {
        LineSums sums = new LineSums(length);
        for (int k = 0; k < length; k++) {
          sums.along[k] = (below[m][n].re[k] + (k == 0 ? 0 : below[n][m].re[k])) / period;
        }
        across[m][n].back();
        for (int k = 0; k < sums.across.length; k++) {
          // A shift moves each entry two lines on, unless it is in the last row or column.
          int lag = k - 2 - (length - 1);
          double leaving = lag < 0 ? 0 : border[n][offsets[m] + lag] + border[m][offsets[n] + lag];
          sums.across[k] = across[m][n].re[k] / period + (k < 2 ? 0 : sums.across[k - 2]) - leaving;
        }
        out[m][n] = sums;
      }
    }
    return out;
  }

  private void transform(double[] x, int offset, double level, double slope, ComplexLine out) {
    out.clearFrom(0);
    for (int a = 0; a < length; a++) {
      out.re[a] = (level + slope * a) * x[offset + a];
    }
    out.forward();
  }
}
