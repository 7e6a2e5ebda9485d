package org.eventtemplates.linalg;

import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.eventtemplates.internal.Internal;

/** Discrete Fourier transforms in place, of {@code {real parts, imaginary parts}}. */
@Internal
public final class Fourier {
  private Fourier() {}

  /** The smallest length from {@code least} up that can be transformed. */
  public static int size(int least) {
    return Math.max(2, Integer.highestOneBit(Math.max(1, least - 1)) << 1);
  }

  /** The forward transform, unscaled. */
  public static void forward(double[][] data) {
    FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
  }

  /** The inverse of {@link #forward}. */
  public static void inverse(double[][] data) {
    FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.INVERSE);
  }
}
