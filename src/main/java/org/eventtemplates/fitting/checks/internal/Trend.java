package org.eventtemplates.fitting.checks.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Pseudoinverse;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.settings.internal.ModelSettings;

/**
 * Warns of a trend that the drift terms leave and the templates have taken up. It tries the cure
 * before it names it: by the Frisch–Waugh theorem, more terms Z change least squares by A⁻¹·Dᵀ·Z·γ,
 * with γ the regression of the residual on what the model leaves of Z.
 */
final class Trend {
  /**
   * The F ratio from which slow terms have found a trend rather than slow noise. A window's length
   * of the recording counts as one observation.
   */
  private static final double CLEAR = 10;

  /** The change that matters, relative to the size of the templates. */
  private static final double MATTERS = 0.25;

  /** A slope is the cure if it explains this share of what cosines do. */
  private static final double AS_GOOD = 0.95;

  /** The regression reads evenly spread pieces of the recording, with about this many values. */
  private static final int ENOUGH_VALUES = 1 << 21;

  private static final int MOST_SAMPLES = 1 << 15;
  private static final int PIECES = 256;

  private final NormalEquations sample;
  private final Design design;
  private final int[][] pieces;
  private final double[][] residual;

  private Trend(NormalEquations equations) {
    sample = equations.sample();
    design = sample.design();
    int wanted = Math.min(MOST_SAMPLES, ENOUGH_VALUES / sample.channels());
    int length = Math.max(1, wanted / PIECES);
    long samples = design.samples();
    pieces =
        samples <= length * PIECES
            ? new int[][] {{0, design.samples()}}
            : IntStream.range(0, PIECES)
                .map(i -> (int) (i * (samples - length) / (PIECES - 1)))
                .mapToObj(from -> new int[] {from, length})
                .toArray(int[][]::new);
    residual = read(sample.olsResidual());
  }

  /** Warns if the fit holds a trend, and says whether least squares does. */
  static boolean check(Examined fit, Monitor monitor) {
    Trend trend = new Trend(fit.equations);
    Design design = fit.design;
    Cure slope = trend.new Cure(SlowTerms.slope(design.runs()));
    Cure cosines =
        trend
        .new Cure(
            SlowTerms.cosines(
                design.runs(), ErrorBars.longestWindow(design), fit.recording.rate()));
    Cure cure = cosines.isClear() && AS_GOOD * cosines.share > slope.share ? cosines : slope;
    if (!cure.isClear()) {
      return false;
    }
    double[][] bias = cure.bias();
    double[][] fitted = Examined.sampled(fit.equations, fit.fit.coefficients());
    double size = Math.sqrt(Dense.inner(bias, bias));
    // How far the fit lies from the cured least squares along the bias; whitening leaves little.
    double held = size + (Dense.inner(fitted, bias) - Dense.inner(trend.sample.ols(), bias)) / size;
    double limit = MATTERS * Math.sqrt(Dense.inner(fitted, fitted));
    if (held > size / 2 && Math.min(held, size) > limit && limit > 0) {
      monitor.warn(
          "A slow trend, such as bleaching, makes up "
              + Math.round(100 * cure.share)
              + " % of what the fit leaves unexplained, and part of it has gone into the templates."
              + " Fit it with "
              + ModelSettings.DRIFT.set(cure.terms.setting)
              + ".");
    }
    return size > limit;
  }

  /** The values of each channel in the pieces; 0 at excluded samples. */
  private double[][] read(Signal signal) {
    int count = Arrays.stream(pieces).mapToInt(piece -> piece[1]).sum();
    double[][] rows = Dense.zeros(signal.channels(), count);
    BitSet excluded = design.excluded();
    Parallel.forEach(
        rows.length,
        c -> {
          for (int p = 0; p < pieces.length; p++) {
            int at = p * pieces[p][1];
            signal.read(c, pieces[p][0], pieces[p][1], rows[c], at);
            excluded.get(pieces[p][0], pieces[p][0] + pieces[p][1]).stream()
                .forEach(i -> rows[c][at + i] = 0);
          }
        });
    return rows;
  }

  /** What some slow terms would do to the fit. */
  private final class Cure {
    private final SlowTerms terms;
    private NormalEquations modelled;

    /** γ, as [term][channel]. */
    private double[][] weights;

    /** The share of the residual's energy that they explain. */
    private double share;

    Cure(SlowTerms terms) {
      this.terms = terms;
      if (terms.channels() == 0) {
        return;
      }
      // The terms as they are explain somewhat less, and cost no pass over the recording.
      double[][] plain = read(terms);
      double scale = Dense.inner(plain, plain) / plain.length;
      regressOn(plain, scale);
      if (ratio() > 1) {
        modelled = sample.withSignal(terms);
        regressOn(read(modelled.olsResidual()), scale);
      }
    }

    private void regressOn(double[][] rows, double scale) {
      double[][] products = Dense.zeros(rows.length, residual.length);
      for (int k = 0; k < rows.length; k++) {
        double[] row = rows[k];
        Arrays.setAll(products[k], c -> Vectors.dot(row, residual[c]));
      }
      weights =
          Dense.multiply(new Pseudoinverse(Dense.outer(rows), 1e-6 * scale).matrix(), products);
      double energy = Dense.inner(residual, residual);
      share = energy > 0 ? Dense.inner(weights, products) / energy : 0;
    }

    private double ratio() {
      double observations = (double) design.usedSamples() / ErrorBars.longestWindow(design);
      return share / terms.channels() * observations / Math.max(1e-9, 1 - share);
    }

    boolean isClear() {
      return modelled != null && ratio() > CLEAR;
    }

    /** What the trend adds to least squares. */
    double[][] bias() {
      return Dense.multiply(modelled.ols(), weights);
    }
  }
}
