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

  private static final int MOST_THREES = 27;

  /** The values that stay in the fastest cache while a stage strides through them. */
  private static final int CACHED = 1024;

  private Fourier() {}

  /** The smallest length from {@code least} up that can be transformed. */
  public static int size(int least) {
    return Math.max(2, Integer.highestOneBit(Math.max(1, least - 1)) << 1);
  }

  /** The same for the shuffled transforms, which also take a few factors of 3. */
  public static int shuffledSize(int least) {
    int best = size(least);
    for (int threes = 3; threes <= MOST_THREES; threes *= 3) {
      best = Math.min(best, threes * size((least + threes - 1) / threes));
    }
    return best;
  }

  /** The forward transform, unscaled. */
  public static void forward(double[][] data) {
    requirePowerOfTwo(data[0].length);
    toShuffled(data[0], data[1]);
    shuffle(data);
  }

  /** The inverse of {@link #forward}. */
  public static void inverse(double[][] data) {
    requirePowerOfTwo(data[0].length);
    shuffle(data);
    undoShuffled(data);
  }

  /** The inverse of {@link #toShuffled}. */
  public static void undoShuffled(double[][] data) {
    fromShuffled(data[0], data[1]);
    Dense.scale(data, 1.0 / data[0].length);
  }

  /** The forward transform. For a power of two, a frequency's index has its bits reversed. */
  public static void toShuffled(double[] re, double[] im) {
    int twos = Integer.lowestOneBit(re.length);
    for (int group = re.length; group > twos; group /= 3) {
      ThirdsStage.of(group).split(re, im);
    }
    for (int quarter = twos / 4; quarter > 1; quarter /= 4) {
      int step = Math.max(CACHED, 4 * quarter);
      for (int from = 0; from < re.length; from += step) {
        split(re, im, from, Math.min(re.length, from + step), quarter);
      }
    }
    if (needsPairs(twos)) {
      pairs(re, im);
    } else {
      fours(re, im, 1, 2);
    }
  }

  /** The same as {@link #undoShuffled}, times the length. */
  public static void fromShuffled(double[] re, double[] im) {
    int twos = Integer.lowestOneBit(re.length);
    boolean paired = needsPairs(twos);
    if (paired) {
      pairs(re, im);
    } else {
      fours(im, re, 2, 1);
    }
    for (int quarter = paired ? 2 : 4; quarter <= twos / 4; quarter *= 4) {
      int step = Math.max(CACHED, 4 * quarter);
      for (int from = 0; from < re.length; from += step) {
        merge(re, im, from, Math.min(re.length, from + step), quarter);
      }
    }
    for (int group = twos; group < re.length; group *= 3) {
      ThirdsStage.of(3 * group).merge(re, im);
    }
  }

  private static boolean needsPairs(int twos) {
    return Integer.numberOfTrailingZeros(twos) % 2 == 1;
  }

  private static void requirePowerOfTwo(int size) {
    if (Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException(size + " is not a power of two");
    }
  }

  /** One stage of radix 4. With the twiddles held in registers, it runs twice as fast. */
  private static void split(double[] re, double[] im, int from, int to, int quarter) {
    double[] w = twiddles(quarter);
    for (int j = 0; j < quarter; j++) {
      double c1 = w[6 * j];
      double s1 = w[6 * j + 1];
      double c2 = w[6 * j + 2];
      double s2 = w[6 * j + 3];
      double c3 = w[6 * j + 4];
      double s3 = w[6 * j + 5];
      for (int i0 = from + j; i0 < to; i0 += 4 * quarter) {
        int i1 = i0 + quarter;
        int i2 = i1 + quarter;
        int i3 = i2 + quarter;
        double ar = re[i0] + re[i2];
        double br = re[i0] - re[i2];
        double cr = re[i1] + re[i3];
        double dr = re[i1] - re[i3];
        double ai = im[i0] + im[i2];
        double bi = im[i0] - im[i2];
        double ci = im[i1] + im[i3];
        double di = im[i1] - im[i3];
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
  }

  /** The adjoint of {@link #split}. */
  private static void merge(double[] re, double[] im, int from, int to, int quarter) {
    double[] w = twiddles(quarter);
    for (int j = 0; j < quarter; j++) {
      double c1 = w[6 * j];
      double s1 = w[6 * j + 1];
      double c2 = w[6 * j + 2];
      double s2 = w[6 * j + 3];
      double c3 = w[6 * j + 4];
      double s3 = w[6 * j + 5];
      for (int i0 = from + j; i0 < to; i0 += 4 * quarter) {
        int i1 = i0 + quarter;
        int i2 = i1 + quarter;
        int i3 = i2 + quarter;
        double ar = re[i0];
        double ai = im[i0];
        double br = re[i1] * c2 - im[i1] * s2;
        double bi = im[i1] * c2 + re[i1] * s2;
        double cr = re[i2] * c1 - im[i2] * s1;
        double ci = im[i2] * c1 + re[i2] * s1;
        double dr = re[i3] * c3 - im[i3] * s3;
        double di = im[i3] * c3 + re[i3] * s3;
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
  }

  /**
   * The transform of each four values, which needs no twiddles. The second value is read from place
   * {@code in} and the second frequency written to {@code out}; swapping the parts inverts it.
   */
  private static void fours(double[] re, double[] im, int in, int out) {
    for (int i = 0; i < re.length - 3; i += 4) {
      double ar = re[i] + re[i + out];
      double br = re[i] - re[i + out];
      double cr = re[i + in] + re[i + 3];
      double dr = re[i + in] - re[i + 3];
      double ai = im[i] + im[i + out];
      double bi = im[i] - im[i + out];
      double ci = im[i + in] + im[i + 3];
      double di = im[i + in] - im[i + 3];
      re[i] = ar + cr;
      im[i] = ai + ci;
      re[i + in] = ar - cr;
      im[i + in] = ai - ci;
      re[i + out] = br + di;
      im[i + out] = bi - dr;
      re[i + 3] = br - di;
      im[i + 3] = bi + dr;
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
