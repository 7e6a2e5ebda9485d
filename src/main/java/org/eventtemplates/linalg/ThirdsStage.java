package org.eventtemplates.linalg;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A stage of radix 3 in a {@link Fourier} transform, on each group of so many values. */
final class ThirdsStage {
  private static final double SINE = Math.sqrt(3) / 2;
  private static final int LONGEST_KEPT = 1 << 16;
  private static final Map<Integer, ThirdsStage> KEPT = new ConcurrentHashMap<>();

  private final int third;

  /** For each butterfly, the cosine and sine of its angle and of twice that. */
  private final double[] twiddles;

  private ThirdsStage(int group) {
    if (group % 3 != 0) {
      throw new IllegalArgumentException("the length has a factor other than 2 and 3");
    }
    third = group / 3;
    twiddles = new double[4 * third];
    for (int k = 0; k < 2 * third; k++) {
      double angle = 2 * Math.PI * (k / 2) * (k % 2 + 1) / group;
      twiddles[2 * k] = Math.cos(angle);
      twiddles[2 * k + 1] = Math.sin(angle);
    }
  }

  static ThirdsStage of(int group) {
    return group > LONGEST_KEPT
        ? new ThirdsStage(group)
        : KEPT.computeIfAbsent(group, ThirdsStage::new);
  }

  /** Leaves in each third of a group what gives every third frequency. */
  void split(double[] re, double[] im) {
    double[] w = twiddles;
    for (int start = 0; start < re.length; start += 3 * third) {
      for (int j = 0; j < third; j++) {
        int i0 = start + j;
        int i1 = i0 + third;
        int i2 = i1 + third;
        double sr = re[i1] + re[i2];
        double si = im[i1] + im[i2];
        double dr = SINE * (re[i1] - re[i2]);
        double di = SINE * (im[i1] - im[i2]);
        double mr = re[i0] - sr / 2;
        double mi = im[i0] - si / 2;
        re[i0] += sr;
        im[i0] += si;
        re[i1] = (mr + di) * w[4 * j] + (mi - dr) * w[4 * j + 1];
        im[i1] = (mi - dr) * w[4 * j] - (mr + di) * w[4 * j + 1];
        re[i2] = (mr - di) * w[4 * j + 2] + (mi + dr) * w[4 * j + 3];
        im[i2] = (mi + dr) * w[4 * j + 2] - (mr - di) * w[4 * j + 3];
      }
    }
  }

  /** The adjoint of {@link #split}. */
  void merge(double[] re, double[] im) {
    double[] w = twiddles;
    for (int start = 0; start < re.length; start += 3 * third) {
      for (int j = 0; j < third; j++) {
        int i0 = start + j;
        int i1 = i0 + third;
        int i2 = i1 + third;
        double br = re[i1] * w[4 * j] - im[i1] * w[4 * j + 1];
        double bi = im[i1] * w[4 * j] + re[i1] * w[4 * j + 1];
        double cr = re[i2] * w[4 * j + 2] - im[i2] * w[4 * j + 3];
        double ci = im[i2] * w[4 * j + 2] + re[i2] * w[4 * j + 3];
        double dr = SINE * (br - cr);
        double di = SINE * (bi - ci);
        double mr = re[i0] - (br + cr) / 2;
        double mi = im[i0] - (bi + ci) / 2;
        re[i0] += br + cr;
        im[i0] += bi + ci;
        re[i1] = mr - di;
        im[i1] = mi + dr;
        re[i2] = mr + di;
        im[i2] = mi - dr;
      }
    }
  }
}
