package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.whiten.internal.Autoregression;

/**
 * Generalized least squares for large designs. One short filter whitens every channel, and the
 * filtered design is again made of lagged inputs, so it needs no P × P array. The standard errors
 * allow for whatever colour the filter leaves.
 */
final class FilteredGls {

  private static final int ORDER = 12;

  /** White noise added to a learned spectrum, so that no band that is all but empty is blown up. */
  private static final double FLOOR = 1e-3;

  /** The multiply-adds from which full rows are not whitened one by one. */
  private static final double MOST_PRODUCTS = 5e8;

  /** The samples whose shifted copies fit in the fastest cache. */
  private static final int BLOCK = 512;

  private FilteredGls() {}

  /** Whether some equations are too large for a whitener that changes from row to row. */
  static boolean suits(NormalEquations equations) {
    Design design = equations.design();
    boolean large =
        !equations.system().isStored()
            || design.hasFullRows()
                && design.usedSamples() * Math.pow(design.unknowns(), 2) > MOST_PRODUCTS;
    return large && !(equations.signal() instanceof FrameSignal);
  }

  /** The fit, once the drift of least squares is taken off, as its terms are not filtered. */
  static Fit fit(NormalEquations equations, NoiseModel model, Monitor monitor) {
    boolean learned = model.isFromResidual();
    double[] correlation = model.withVariance(1).autocovariance(ORDER + 1);
    correlation[0] += learned ? FLOOR : 0;
    Autoregression process = Autoregression.of(correlation);
    double[] taps = process.taps(process.order());
    monitor.describe(
        "In so large a design, one autoregression of order "
            + process.order()
            + " whitened all channels, and as many samples after each gap were left out.");
    Design design = equations.design().filtered(taps);
    NormalEquations whitened =
        NormalEquations.of(design, filtered(equations.detrended(), taps), monitor);
    NoiseModel left = learned ? Noise.residual(whitened, null, monitor) : NoiseModel.white(1);
    double[] variances =
        learned
            ? Uncertainty.channelVariances(whitened, left)
            : Uncertainty.channelVariances(equations, model);
    Spread own = Tikhonov.unpenalised(whitened).spread();
    Spread spread =
        new Spread() {
          @Override
          public double[][] variances(NoiseModel noise, double[] unused, int[] plus, int[] minus) {
            return own.variances(left, variances, plus, minus);
          }

          @Override
          public double[][] covariances(
              NoiseModel noise, double[] unused, int[] rows, double[] weights) {
            return own.covariances(left, variances, rows, weights);
          }
        };
    return new Fit(Method.GLS.key(), equations.design(), whitened.ols(), spread);
  }

  private static Signal filtered(Signal signal, double[] taps) {
    List<Trace> traces = new ArrayList<>();
    for (int c = 0; c < signal.channels(); c++) {
      int channel = c;
      traces.add(
          (from, count, out, at) -> {
            int order = taps.length - 1;
            int lead = Math.min(from, order);
            double[] x = new double[order + count];
            signal.read(channel, from - lead, lead + count, x, order - lead);
            filter(taps, x, out, at);
          });
    }
    return Signal.of(signal.samples(), traces);
  }

  /** Filters x, whose first values are only a lead. Shifted copies let the sums be vectorized. */
  private static void filter(double[] taps, double[] x, double[] out, int at) {
    int order = taps.length - 1;
    int count = x.length - order;
    double[][] shifted = Dense.zeros(4, Math.min(BLOCK, count));
    double[] sum = new double[Math.min(BLOCK, count)];
    for (int from = 0; from < count; from += BLOCK) {
      int length = Math.min(BLOCK, count - from);
      Arrays.fill(sum, 0);
      for (int first = 0; first <= order; first += shifted.length) {
        double[] some =
            Arrays.copyOfRange(taps, first, Math.min(taps.length, first + shifted.length));
        for (int k = 0; k < some.length; k++) {
          System.arraycopy(x, from + order - first - k, shifted[k], 0, length);
        }
        Vectors.combine(sum, some, shifted, 0, some.length, 0, length);
      }
      System.arraycopy(sum, 0, out, at + from, length);
    }
  }
}
