package org.eventtemplates.linalg;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.eventtemplates.internal.Internal;

/**
 * Discrete Fourier transforms in place, of {@code {real parts, imaginary parts}}. Convolutions do
 * not mind the order of the frequencies, and can save the shuffle.
 */
@Internal
public final class Fourier {
  /** The twiddle factors of the stages with up to 2^15 butterflies to a group. */
  private static final AtomicReferenceArray<double[]> TWIDDLES = new AtomicReferenceArray<>(16);

  private Fourier() {}

  /** The smallest length from {@code least} up that can be transformed. */
  public static int size(int least) {
    return Math.max(2, Integer.highestOneBit(Math.max(1, least - 1)) << 1);
  }

  /** The forward transform, unscaled. */
  public static void forward(double[][] data) {
    toShuffled(data[0], data[1]);
    shuffle(data);
  }

  /** The inverse of {@link #forward}. */
  public static void inverse(double[][] data) {
    shuffle(data);
    undoShuffled(data);
  }

  /** The inverse of {@link #toShuffled}. */
  public static void undoShuffled(double[][] data) {
    fromShuffled(data[0], data[1]);
    Dense.scale(data, 1.0 / data[0].length);
  }

  /** The forward transform, with each frequency at the index whose bits are its own reversed. */
  public static void toShuffled(double[] re, double[] im) {
    for (int quarter = re.length / 4; quarter > 0; quarter /= 4) {
      split(re, im, quarter, twiddles(quarter));
    }
    if (needsPairs(re.length)) {
      pairs(re, im);
    }
  }

  /** The same as {@link #undoShuffled}, times the length. */
  public static void fromShuffled(double[] re, double[] im) {
    boolean paired = needsPairs(re.length);
    if (paired) {
      pairs(re, im);
    }
    for (int quarter = paired ? 2 : 1; quarter <= re.length / 4; quarter *= 4) {
      merge(re, im, quarter, twiddles(quarter));
    }
  }

  private static boolean needsPairs(int size) {
    if (Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException(size + " is not a power of two");
    }
    return Integer.numberOfTrailingZeros(size) % 2 == 1;
  }

  /** One stage of radix 4. A single flat loop runs as fast for short groups as for long ones. */
  private static void split(double[] re, double[] im, int quarter, double[] w) {
    for (int t = 0; t < re.length / 4; t++) {
      int j = t & quarter - 1;
      int i0 = 4 * t - 3 * j;
      int i1 = i0 + quarter;
      int i2 = i1 + quarter;
      int i3 = i2 + quarter;
      double r0 = re[i0];
      double m0 = im[i0];
      double r1 = re[i1];
      double m1 = im[i1];
      double r2 = re[i2];
      double m2 = im[i2];
      double r3 = re[i3];
      double m3 = im[i3];
      double ar = r0 + r2;
      double br = r0 - r2;
      double cr = r1 + r3;
      double dr = r1 - r3;
      double ai = m0 + m2;
      double bi = m0 - m2;
      double ci = m1 + m3;
      double di = m1 - m3;
      int k = 6 * j;
      double c3 = w[k + 4];
      double s3 = w[k + 5];
      double c2 = w[k + 2];
      double s2 = w[k + 3];
      double c1 = w[k];
      double s1 = w[k + 1];
      re[i0] = ar + cr;
      im[i0] = ai + ci;
      re[i1] = (ar - cr) * c2 + (ai - ci) * s2;
      im[i1] = (ai - ci) * c2 - (ar - cr) * s2;
      re[i2] = (br + di) * c1 + (bi - dr) * s1;
      im[i2] = (bi - dr) * c1 - (br + di) * s1;
      re[i3] = (br - di) * c3 + (bi + dr) * s3;
      im[i3] = (bi + dr) * c3 - (br - di) * s3;
    }
  }

  /** The adjoint of {@link #split}. */
  private static void merge(double[] re, double[] im, int quarter, double[] w) {
    for (int t = 0; t < re.length / 4; t++) {
      int j = t & quarter - 1;
      int i0 = 4 * t - 3 * j;
      int i1 = i0 + quarter;
      int i2 = i1 + quarter;
      int i3 = i2 + quarter;
      int k = 6 * j;
      double ar = re[i0];
      double ai = im[i0];
      double br = re[i1] * w[k + 2] - im[i1] * w[k + 3];
      double bi = im[i1] * w[k + 2] + re[i1] * w[k + 3];
      double cr = re[i2] * w[k] - im[i2] * w[k + 1];
      double ci = im[i2] * w[k] + re[i2] * w[k + 1];
      double dr = re[i3] * w[k + 4] - im[i3] * w[k + 5];
      double di = im[i3] * w[k + 4] + re[i3] * w[k + 5];
      re[i0] = (ar + br) + (cr + dr);
      im[i0] = (ai + bi) + (ci + di);
      re[i2] = (ar + br) - (cr + dr);
      im[i2] = (ai + bi) - (ci + di);
      re[i1] = (ar - br) - (ci - di);
      im[i1] = (ai - bi) + (cr - dr);
      re[i3] = (ar - br) + (ci - di);
      im[i3] = (ai - bi) - (cr - dr);
    }
  }

  private static void pairs(double[] re, double[] im) {
    for (int i = 0; i < re.length - 1; i += 2) {
      double real = re[i + 1];
      double imaginary = im[i + 1];
      re[i + 1] = re[i] - real;
      im[i + 1] = im[i] - imaginary;
      re[i] += real;
      im[i] += imaginary;
    }
  }

  /** For each butterfly of a group, the cosine and sine of one, two and three times its angle. */
  private static double[] twiddles(int quarter) {
    int stage = Integer.numberOfTrailingZeros(quarter);
    double[] table = stage < TWIDDLES.length() ? TWIDDLES.get(stage) : null;
    if (table == null) {
      table = new double[6 * quarter];
      for (int k = 0; k < 3 * quarter; k++) {
        double angle = Math.PI / 2 * (k / 3) * (k % 3 + 1) / quarter;
        table[2 * k] = Math.cos(angle);
        table[2 * k + 1] = Math.sin(angle);
      }
      if (stage < TWIDDLES.length()) {
        TWIDDLES.set(stage, table);
      }
    }
    return table;
  }

  private static void shuffle(double[][] data) {
    double[] re = data[0];
    double[] im = data[1];
    for (int i = 1, j = 0; i < re.length; i++) {
      // Counts up with the bits reversed.
      j ^= re.length - (re.length >> Integer.numberOfTrailingZeros(i) + 1);
      if (i < j) {
        double real = re[i];
        double imaginary = im[i];
        re[i] = re[j];
        im[i] = im[j];
        re[j] = real;
        im[j] = imaginary;
      }
    }
  }
}
