package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Vectors;

/**
 * The orthonormal discrete cosine transform (DCT-II) of any length n, by Bluestein's convolution.
 */
public final class CosineTransform {
  private final int last;
  private final ComplexLine chirp;
  private final ComplexLine response;

  /** The turn by half a sample at each frequency, with the orthonormal scale. */
  private final ComplexLine turn;

  /** The transforms for one n. */
  public CosineTransform(int last) {
    this.last = last;
    int period = Fourier.shuffledSize(2 * last);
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
    turn = new ComplexLine(last);
    for (int k = 0; k < last; k++) {
      turn.re[k] = scale(k, last) * Math.cos(Math.PI * k / (2 * last));
      turn.im[k] = scale(k, last) * Math.sin(Math.PI * k / (2 * last));
    }
  }

  /**
   * The diagonal in the cosine basis of a matrix of n × n entries (a, b). A product of two cosines
   * is a sum of cosines, so the sums for each |a − b| and for each a + b are enough.
   */
  public double[] diagonal(double[] along, double[] across) {
    double[] folded = Arrays.copyOf(along, last + 1);
    for (int i = 0; i < across.length; i++) {
      folded[Math.min(i + 1, 2 * last - i - 1)] += across[i];
    }
    double[] out = Arrays.copyOf(sums(folded).re, last);
    Vectors.scale(out, 1.0 / last, 0, last);
    out[0] /= 2;
    return out;
  }

  /** The amplitude that gives cos(πk·(j + ½) / n) a length of 1 over n values of j. */
  public static double scale(int k, int n) {
    return Math.sqrt((k == 0 ? 1.0 : 2.0) / n);
  }

  /** The coefficients of n values in the basis of those cosines (DCT-II). */
  public double[] coefficients(double[] x) {
    ComplexLine out = new ComplexLine(last);
    out.addProduct(sums(x), turn);
    return out.re;
  }

  /** The n values that have these coefficients. */
  public double[] curve(double[] coefficients) {
    ComplexLine turned = new ComplexLine(last);
    Vectors.multiply(turned.re, turn.re, coefficients);
    Vectors.multiply(turned.im, turn.im, coefficients);
    return Arrays.copyOf(sums(turned).re, last);
  }

  private ComplexLine sums(double[] x) {
    ComplexLine line = new ComplexLine(x.length);
    System.arraycopy(x, 0, line.re, 0, x.length);
    return sums(line);
  }

  /** The sums of x[j]·exp(iπjk / n) over j, for k from 0 to n. */
  private ComplexLine sums(ComplexLine x) {
    ComplexLine line = new ComplexLine(response.re.length);
    for (int j = 0; j < x.re.length; j++) {
      line.re[j] = x.re[j] * chirp.re[j] - x.im[j] * chirp.im[j];
      line.im[j] = x.re[j] * chirp.im[j] + x.im[j] * chirp.re[j];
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
