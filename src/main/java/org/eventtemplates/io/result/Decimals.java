package org.eventtemplates.io.result;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Writes doubles with 15 to 17 significant digits, as few as surely read back exactly. Before Java
 * 19, {@code Double.toString} uses big integers, and takes longer than a fit on a large result.
 * Here the value is scaled to 17 digits in double-double arithmetic (Dekker's product).
 */
final class Decimals {
  private static final int REACH = 40;
  private static final double SPLITTER = 0x1p27 + 1;

  /** 10 to the power 16 − e as an unevaluated sum, for decimal exponents e from −REACH on. */
  private static final double[] HIGH = new double[2 * REACH + 1];

  private static final double[] LOW = new double[HIGH.length];

  static {
    for (int i = 0; i < HIGH.length; i++) {
      BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen(16 + REACH - i);
      HIGH[i] = power.doubleValue();
      LOW[i] = power.subtract(new BigDecimal(HIGH[i]), MathContext.DECIMAL64).doubleValue();
    }
  }

  private Decimals() {}

  static void append(double value, StringBuilder out) {
    double size = Math.abs(value);
    if (size == 0) {
      out.append(1 / value < 0 ? "-0" : "0");
      return;
    }
    if (!(size > 1e-38 && size < 1e38)) {
      out.append(value);
      return;
    }
    int exponent = (int) Math.floor(Math.getExponent(size) * 0.3010299956639812);
    if (size * HIGH[exponent + REACH] > 1e17) {
      exponent++;
    }
    if (value < 0) {
      out.append('-');
    }
    layOut(digits(size, exponent + REACH), exponent - 16, out);
  }

  private static long digits(double size, int row) {
    double product = size * HIGH[row];
    double rest = productError(size, HIGH[row], product) + size * LOW[row];
    long whole = (long) product + Math.round(rest);
    double fraction = rest - Math.round(rest);
    double safe = 0.499 * (size - Math.nextDown(size)) * HIGH[row];
    long fifteen = (whole + 50) / 100 * 100;
    if (Math.abs(fifteen - whole - fraction) < safe) {
      return fifteen;
    }
    long sixteen = (whole + 5) / 10 * 10;
    return Math.abs(sixteen - whole - fraction) < safe ? sixteen : whole;
  }

  private static double productError(double a, double b, double product) {
    double aHigh = SPLITTER * a - (SPLITTER * a - a);
    double bHigh = SPLITTER * b - (SPLITTER * b - b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  }

  /** Writes {@code digits} times 10 to the power {@code scale}. */
  private static void layOut(long digits, int scale, StringBuilder out) {
    int start = out.length();
    int end = out.append(digits).length();
    int point = end - start + scale;
    while (out.charAt(end - 1) == '0') {
      end--;
    }
    out.setLength(end);
    int count = end - start;
    if (point < -3 || point > 15) {
      out.insert(start + 1, count > 1 ? "." : "").append('E').append(point - 1);
    } else if (point <= 0) {
      out.insert(start, "0.000".substring(0, 2 - point));
    } else if (point < count) {
      out.insert(start + point, '.');
    } else {
      out.append("000000000000000", 0, point - count);
    }
  }
}
