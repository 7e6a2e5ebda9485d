package org.eventtemplates.design.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.eventtemplates.internal.Words;
import org.eventtemplates.linalg.Vectors;

/**
 * The natural cubic splines of a covariate with up to five knots, less the constant. The curves
 * have mean 0 and variance 1 over the events, and are uncorrelated there. The first is the straight
 * line and each next one bends once more, so a simple dependence needs only the first few.
 */
public final class SplineBasis {
  /** The knots' places among the values that occur. Outside them the curves are straight. */
  private static final double[] QUANTILES = {0.05, 0.275, 0.5, 0.725, 0.95};

  private static final int LEAST_DIGITS = 3;

  private final List<BigDecimal> reported;
  private final int events;

  /** Each curve at every event, and then at every reported value. */
  private final List<double[]> curves = new ArrayList<>();

  /** The basis for a covariate, to be reported at some values; if none, at its knots. */
  public SplineBasis(Covariate covariate, List<BigDecimal> asked) {
    List<BigDecimal> knots = knots(covariate.distinct());
    reported = asked.isEmpty() ? knots : asked;
    double[] at =
        knots.stream().mapToDouble(k -> covariate.standardized(k.doubleValue())).toArray();
    double[] values = covariate.standardized();
    events = values.length;
    double[] places = Arrays.copyOf(values, events + reported.size());
    for (int v = 0; v < reported.size(); v++) {
      places[events + v] = covariate.standardized(reported.get(v).doubleValue());
    }
    for (int power = 0; power < at.length; power++) {
      double[] curve = Arrays.stream(places).map(through(at, power)).toArray();
      for (int pass = 0; pass < 2; pass++) {
        for (double[] earlier : curves) {
          double overlap = Vectors.dot(curve, earlier, 0, events) / events;
          Vectors.add(curve, -overlap, earlier, 0, curve.length);
        }
      }
      Vectors.scale(
          curve, Math.sqrt(events / Vectors.dot(curve, curve, 0, events)), 0, curve.length);
      curves.add(curve);
    }
    curves.remove(0);
  }

  /** The number of curves, which is one less than that of the knots. */
  public int curves() {
    return curves.size();
  }

  /** The values of the covariate at which the response is reported. */
  public List<BigDecimal> values() {
    return reported;
  }

  /** A curve's value for each event. */
  public double[] atEvents(int curve) {
    return Arrays.copyOf(curves.get(curve), events);
  }

  /** Each curve at one of the {@link #values}. */
  public double[] atValue(int index) {
    return curves.stream().mapToDouble(curve -> curve[events + index]).toArray();
  }

  /** Knots name templates, so they are rounded, though by little beside the gaps between them. */
  private static List<BigDecimal> knots(double[] distinct) {
    double[] exact =
        distinct.length <= QUANTILES.length
            ? distinct
            : Arrays.stream(QUANTILES)
                .map(share -> distinct[(int) Math.round(share * (distinct.length - 1))])
                .toArray();
    double gap = Double.POSITIVE_INFINITY;
    for (int k = 1; k < exact.length; k++) {
      gap = Math.min(gap, exact[k] - exact[k - 1]);
    }
    double tolerance = gap / 20;
    return Arrays.stream(exact).mapToObj(k -> rounded(k, tolerance)).collect(Collectors.toList());
  }

  private static BigDecimal rounded(double value, double tolerance) {
    for (int digits = LEAST_DIGITS; ; digits++) {
      BigDecimal rounded = Words.rounded(value, digits);
      if (Math.abs(rounded.doubleValue() - value) <= tolerance) {
        return rounded;
      }
    }
  }

  /** The natural spline that equals a power at the knots. */
  private static DoubleUnaryOperator through(double[] knots, int power) {
    if (power < 2) {
      return x -> power == 0 ? 1 : x;
    }
    double[] values = Arrays.stream(knots).map(x -> Math.pow(x, power)).toArray();
    PolynomialSplineFunction spline = new SplineInterpolator().interpolate(knots, values);
    PolynomialSplineFunction slope = spline.polynomialSplineDerivative();
    return x -> {
      double inside = Math.max(knots[0], Math.min(knots[knots.length - 1], x));
      return spline.value(inside) + (x - inside) * slope.value(inside);
    };
  }
}
