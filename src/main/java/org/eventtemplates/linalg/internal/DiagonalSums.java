package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.BlockMatrix.LineSums;

/**
 * Finds the {@link LineSums} of {@link ShiftedProducts}, one outer product at a time. For u = p +
 * i·q, the symmetric part of p·qᵀ is half the imaginary part of u·uᵀ.
 */
final class DiagonalSums {
  private final int[] offsets;
  private final int length;
  private final int period;

  /** For each block, the transforms of its sums on and below the diagonal, and of those across. */
  private final ComplexLine[][] below;

  private final ComplexLine[][] across;

  /** For each term, the transforms of u, its conjugate, and u times the shifts that meet it. */
  private final ComplexLine[][] parts;

  DiagonalSums(int[] offsets, int length) {
    this.offsets = offsets;
    this.length = length;
    period = Fourier.shuffledSize(2 * length + 1);
    below = new ComplexLine[offsets.length][];
    across = new ComplexLine[offsets.length][];
    parts = new ComplexLine[offsets.length][];
    for (int m = 0; m < offsets.length; m++) {
      below[m] = ComplexLine.many(offsets.length, period);
      across[m] = ComplexLine.many(m + 1, period);
      parts[m] = ComplexLine.many(3, period);
    }
  }

  /** Takes in weight·p·qᵀ, moved on by 0 or 1 lags. An entry in row a is met in L − a shifts. */
  void add(double weight, double[] p, double[] q, int shift) {
    double left = Vectors.norm(p);
    double right = Vectors.norm(q);
    if (left == 0 || right == 0) {
      return;
    }
    // At one size, neither vector drowns in the other's rounding.
    double size = Math.sqrt(Math.abs(weight) * left * right / 2);
    double ofP = Math.signum(weight) * size / left;
    for (int m = 0; m < offsets.length; m++) {
      ComplexLine[] own = parts[m];
      Arrays.stream(own).forEach(ComplexLine::clear);
      for (int a = shift, i = offsets[m]; a < length + shift; a++, i++) {
        own[0].re[a] = ofP * p[i];
        own[0].im[a] = size / right * q[i];
        own[1].re[a] = own[0].re[a];
        own[1].im[a] = -own[0].im[a];
        own[2].re[a] = (length - a) * own[0].re[a];
        own[2].im[a] = (length - a) * own[0].im[a];
      }
      Arrays.stream(own).forEach(ComplexLine::forward);
    }
    for (int m = 0; m < offsets.length; m++) {
      Parallel.pulse();
      for (int n = 0; n < offsets.length; n++) {
        below[m][n].addCorrelation(parts[n][1], parts[m][2]);
        if (n <= m) {
          across[m][n].addProduct(parts[m][0], parts[n][0]);
        }
      }
    }
  }

  /** The sums. */
  LineSums[][] finish() {
    LineSums[][] out = new LineSums[offsets.length][offsets.length];
    Arrays.stream(below).flatMap(Arrays::stream).forEach(ComplexLine::back);
    for (int m = 0; m < offsets.length; m++) {
      for (int n = 0; n <= m; n++) {
        LineSums sums = new LineSums(length);
        for (int k = 0; k < length; k++) {
          sums.along[k] = (below[m][n].im[k] + (k == 0 ? 0 : below[n][m].im[k])) / period;
        }
        across[m][n].back();
        for (int k = 0; k < sums.across.length; k++) {
          // A shift moves each entry two lines on.
          sums.across[k] = across[m][n].im[k] / period + (k < 2 ? 0 : sums.across[k - 2]);
        }
        out[m][n] = sums;
      }
    }
    return out;
  }
}
