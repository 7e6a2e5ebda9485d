package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Vectors;

/** Sums of x[j]·exp(iπjk / n), for j and k from 0 to any n, by Bluestein's convolution. */
public final class SineTransform {
  private final int last;
  private final ComplexLine chirp;
  private final ComplexLine response;

  /** The transforms for one n. */
  public SineTransform(int last) {
    this.last = last;
    int period = Fourier.size(2 * last);
    chirp = new ComplexLine(last + 1);
    response = new ComplexLine(period);
    for (int j = 0; j <= last; j++) {
      double angle = Math.PI * ((long) j * j % (4L * last)) / (2 * last);
      chirp.re[j] = Math.cos(angle);
      chirp.im[j] = Math.sin(angle);
      for (int at : new int[] {j, (period - j) % period}) {
        response.re[at] = chirp.re[j] / period;
        response.im[at] = -chirp.im[j] / period;
      }
    }
    response.forward();
  }

  /** Σⱼ x[j]·cos(πjk / n) for each k, from n + 1 values. */
  public double[] cosines(double[] x) {
    return sums(x, 0).re;
  }

  /** The orthonormal discrete sine transform of n − 1 values. */
  public double[] sines(double[] x) {
    double[] out = Arrays.copyOfRange(sums(x, 1).im, 1, last);
    Vectors.scale(out, Math.sqrt(2.0 / last), 0, out.length);
    return out;
  }

  private ComplexLine sums(double[] x, int first) {
    ComplexLine line = new ComplexLine(response.re.length);
    System.arraycopy(x, 0, line.re, first, x.length);
    System.arraycopy(x, 0, line.im, first, x.length);
    for (int j = 0; j <= last; j++) {
      line.re[j] *= chirp.re[j];
      line.im[j] *= chirp.im[j];
    }
    line.forward();
    ComplexLine product = new ComplexLine(line.re.length);
    product.addProduct(line, response);
    product.back();
    ComplexLine out = new ComplexLine(last + 1);
    out.addProduct(product, chirp);
    return out;
  }
}
