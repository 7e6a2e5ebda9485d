package org.eventtemplates.plot.internal.chart;

import java.math.BigDecimal;
import org.eventtemplates.internal.Words;
import org.eventtemplates.plot.internal.canvas.Lettering;

/** Numbers as a typesetter writes them, the same in any locale. */
public final class Numbers {
  private Numbers() {}

  /** {@code digits × 10^exponent} in full, with {@code -exponent} decimals. */
  public static String fixed(long digits, int exponent) {
    return digits == 0
        ? "0"
        : BigDecimal.valueOf(digits, -exponent).toPlainString().replace('-', '−');
  }

  /**
   * A finite value to so many significant digits, with a power of ten if it is very large or small.
   */
  public static String rounded(double value, int digits) {
    BigDecimal number = Words.rounded(value, digits);
    int exponent = number.precision() - number.scale() - 1;
    if (exponent >= -3 && exponent < 5) {
      return number.toPlainString().replace('-', '−');
    }
    String mantissa = number.scaleByPowerOfTen(-exponent).toPlainString().replace('-', '−');
    return (mantissa.equals("1") ? "10" : mantissa + "×10") + Lettering.raised(exponent);
  }
}
