package org.eventtemplates.fitting.checks.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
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
 * Warns of a trend that the drift terms leave, if it harms the templates. It tries the cure before
 * it names it: by the Frisch–Waugh theorem, more terms Z change least squares by A⁻¹·Dᵀ·Z·γ, with γ
 * the regression of the residual on what the model leaves of Z.
 */
final class Trend {
  /** What a trend does to a fit. */
  enum Effect {
    NONE,
    /** It biases least squares, but the method has kept it out. */
    ON_LEAST_SQUARES,
    ON_TEMPLATES
  }

  /**
   * The F ratio from which slow terms have found a trend rather than slow noise. A window's length
   * of the recording counts as one observation.
   */
  private static final double CLEAR = 10;

  /** The F ratio at a first glance below which the model is not solved for the terms. */
  private static final double SUSPECT = 2;

  /** The change that matters, relative to the size of the templates. */
  private static final double MATTERS = 1.0 / 3;

  /** The cure is the plainest drift that leaves at most this many times what the richest does. */
  private static final double AS_GOOD = 1.1;

  /** A cosine that the templates explain but for this share is the design's own rhythm. */
  private static final double DISTINCT = 0.25;

  /** The regression reads evenly spread pieces of the recording, with about this many values. */
  private static final int ENOUGH_VALUES = 1 << 21;

  private static final int MOST_SAMPLES = 1 << 14;
  private static final int PIECES = 512;

  /** The most terms that are tried, and the most values that they have. */
  private static final int MOST_TERMS = 64;

  private static final int MOST_TERM_VALUES = 1 << 24;

  private final Examined fit;
  private final NormalEquations sample;
  private final Design design;
  private final int[][] pieces;
  private final double[][] residual;

  private Trend(Examined fit) {
    this.fit = fit;
    sample = fit.equations.sample();
    design = fit.design;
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

  /**
   * Warns of a trend in the templates.
   *
   * @param outlasting whether a response is large at its window's end. Its tails then leave a slow
   *     residual too, so a trend must lie mostly in the slowest terms.
   */
  static Effect check(Examined fit, boolean outlasting, Monitor monitor) {
    Trend trend = new Trend(fit);
    // The terms as they are explain somewhat less, and cost no pass over the recording.
    int runs = fit.design.runs().count();
    SlowTerms few = new SlowTerms(fit.design, SlowTerms.FEW * Math.min(2, runs));
    boolean suspect = trend.cures(few, few).stream().anyMatch(cure -> cure.ratio() > SUSPECT);
    return suspect ? trend.examine(outlasting, monitor) : Effect.NONE;
  }

  private Effect examine(boolean outlasting, Monitor monitor) {
    int budget = Math.min(MOST_TERMS, MOST_TERM_VALUES / design.samples());
    SlowTerms terms = new SlowTerms(design, Math.max(2 * SlowTerms.FEW, budget));
    NormalEquations modelled = sample.withSignal(terms);
    List<Cure> cures = cures(terms, modelled.olsResidual());
    if (cures.stream().noneMatch(cure -> cure.ratio() > CLEAR)) {
      return Effect.NONE;
    }
    double least = cures.stream().mapToDouble(Cure::left).min().getAsDouble();
    Cure cure = cures.stream().filter(c -> c.left() <= AS_GOOD * least).findFirst().get();
    if (outlasting
        && cures.stream().noneMatch(c -> terms.areSlowest(c.terms) && 2 * c.share > cure.share)) {
      return Effect.NONE;
    }
    double[][] bias = Dense.multiply(columns(modelled.ols(), cure.terms), cure.weights);
    double[][] cured = Dense.copy(sample.ols());
    Dense.add(cured, -1, bias);
    double[][] fitted = fit.equations.sampled(fit.fit.coefficients());
    double size = norm(bias);
    // How far the fit lies from the cured least squares along the bias; whitening leaves little.
    double held = (Dense.inner(fitted, bias) - Dense.inner(cured, bias)) / size;
    double limit = MATTERS * norm(fitted);
    boolean entered = held > size / 2 && Math.min(held, size) > limit && limit > 0;
    // A kernel is learned against the noise of least squares, and the trend counts as such.
    boolean flattened =
        fit.isPenalised()
            && size > MATTERS * norm(cured)
            && norm(cured) - norm(fitted) > MATTERS * norm(cured);
    if (!entered && !flattened) {
      return size > limit ? Effect.ON_LEAST_SQUARES : Effect.NONE;
    }
    monitor.warn(
        "A slow trend or offset, as from bleaching or from joining runs, makes up "
            + (int) (100 * cure.share)
            + " % of what the fit leaves unexplained. "
            + (entered
                ? "Part of it has gone into the templates."
                : "It passes for noise, which flattens the templates.")
            + " Fit it with "
            + ModelSettings.DRIFT.set(cure.setting)
            + ".");
    return Effect.ON_TEMPLATES;
  }

  /** Each choice of drift, with the residual regressed on what is left of its terms. */
  private List<Cure> cures(SlowTerms terms, Signal left) {
    double[][] rows = read(left);
    double[][] gram = Dense.outer(rows);
    double[][] products = Dense.zeros(rows.length, residual.length);
    Parallel.forEach(
        rows.length, k -> Arrays.setAll(products[k], c -> Vectors.dot(rows[k], residual[c])));
    double[][] whole = left == terms ? rows : read(terms);
    IntPredicate confounded =
        k -> terms.repeats(k) && gram[k][k] < DISTINCT * Vectors.dot(whole[k], whole[k]);
    Map<String, int[]> choices = terms.choices(fit.recording.rate());
    choices.values().removeIf(chosen -> Arrays.stream(chosen).anyMatch(confounded));
    List<Cure> cures = new ArrayList<>();
    choices.forEach((setting, chosen) -> cures.add(new Cure(setting, chosen, gram, products)));
    return cures;
  }

  /** The values of each channel in the pieces; 0 at excluded samples. */
  private double[][] read(Signal signal) {
    double[][] rows = Dense.zeros(signal.channels(), pieces.length * pieces[0][1]);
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

  private static double[][] rows(double[][] matrix, int[] chosen) {
    return Arrays.stream(chosen).mapToObj(k -> matrix[k]).toArray(double[][]::new);
  }

  private static double[][] columns(double[][] matrix, int[] chosen) {
    return Dense.transpose(rows(Dense.transpose(matrix), chosen));
  }

  private static double norm(double[][] matrix) {
    return Math.sqrt(Dense.inner(matrix, matrix));
  }

  /** What one choice of drift would explain. */
  private final class Cure {
    private final String setting;
    private final int[] terms;

    /** γ, as [term][channel]. */
    private final double[][] weights;

    /** The share of the residual's energy. */
    private final double share;

    Cure(String setting, int[] terms, double[][] gram, double[][] products) {
      this.setting = setting;
      this.terms = terms;
      double negligible = 1e-6 * residual[0].length / design.runs().count();
      Pseudoinverse inverse = new Pseudoinverse(columns(rows(gram, terms), terms), negligible);
      weights = Dense.multiply(inverse.matrix(), rows(products, terms));
      double energy = Dense.inner(residual, residual);
      share = energy > 0 ? Math.min(1, Dense.inner(weights, rows(products, terms)) / energy) : 0;
    }

    /** The variance that is left, relative to the residual's. */
    double left() {
      return (1 - share) / Math.max(0.5, 1 - (double) terms.length / residual[0].length);
    }

    double ratio() {
      double observations = (double) design.usedSamples() / ErrorBars.longestWindow(design);
      return share / terms.length * observations / Math.max(1e-9, 1 - share);
    }
  }
}
