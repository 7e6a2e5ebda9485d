package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.whiten.internal.BinnedDesign;
import org.eventtemplates.whiten.internal.BinnedSignal;
import org.eventtemplates.whiten.internal.BinnedTime;
import org.eventtemplates.whiten.internal.ChannelSample;
import org.eventtemplates.whiten.internal.LagNodes;
import org.eventtemplates.whiten.internal.Resolution;
import org.eventtemplates.whiten.internal.SlowResidual;
import org.eventtemplates.whiten.internal.TemporalNoise;
import org.eventtemplates.whiten.internal.WhitenedFit;

/**
 * The recording as the prior sees it: the unpenalised fit on nodes, with the noise whitened in time
 * and over channels, and the covariance V of its error.
 */
final class WhitenedRecording {
  /** The channels that colour and bursts are first learned from. */
  private static final int SAMPLED_CHANNELS = 32;

  /** The most patterns that are fitted again under their own noise. */
  private static final int MOST_REFITTED = 64;

  /** The windows of the residual in which its dispersion is measured. */
  private static final int DISPERSION_WINDOWS = 128;

  /** The share of the nodes' spacing that a slot may span in a long recording. */
  private static final double WIDEST_SLOT = 2.0 / 3;

  final BinnedDesign design;

  /** The sections of the search, and all terms as one. */
  final TermSections sections;

  final TermSections whole;

  /** The parts of the prior, and the same with nothing shared between sections. */
  final List<PriorPart> parts;

  final List<PriorPart> dividedParts;
  final ChannelSpan span;
  final double[][] errors;

  /**
   * The mean square of the fit for each event and coordinate: where to look for the prior's scale.
   */
  final double power;

  /** How many whitened channels amount to one with noise of its own. */
  private final double crowding;

  private final BinnedSignal data;
  private final Runnable tick;

  /** Whether the colour of the noise was learned here. */
  final boolean learned;

  private TemporalNoise noise;
  private WhitenedFit fit;

  /** Whether the fit's channels are the whitened ones, and not the recording's. */
  private final boolean fitsWhite;

  /** The variance of a whitened channel in the sample that the whitening was learned from. */
  private double sampled = 1;

  /**
   * Whitens and fits.
   *
   * @param model its colour and mean variance hold, unless they came from the residual
   * @param noisy the channels that have noise, of which there must be one
   */
  WhitenedRecording(NormalEquations equations, NoiseModel model, BitSet noisy, Runnable tick) {
    this.tick = tick;
    List<int[]> families = PriorPart.families(equations.design());
    LagNodes nodes = nodes(equations, families);
    design =
        new BinnedDesign(
            BinnedTime.of(equations.design(), nodes, equations.channels(), WIDEST_SLOT),
            nodes,
            model.isFromResidual() || model.phi() != 0);
    sections = new TermSections(design, families, TermSections.countFor(design));
    whole = new TermSections(design, families, 1);
    parts = PriorPart.of(design, equations.design().terms(), families, whole::divide);
    dividedParts = PriorPart.of(design, equations.design().terms(), families, sections::divide);
    data = design.data(equations).held();
    learned = model.isFromResidual() && SlowResidual.isPossible(design);
    noise =
        learned
            ? TemporalNoise.learn(
                design,
                data.select(ChannelSample.strongestFirst(equations, noisy, SAMPLED_CHANNELS)),
                true,
                tick)
            : TemporalNoise.given(design.time(), model::autocovariance);
    fit = new WhitenedFit(design, data, noise.whitener(), share -> tick.run());
    SpatialWhitening whitening = whitening(noisy, model);
    double[] variances = whitening.variances();
    double live = Arrays.stream(variances).filter(variance -> variance > 0).count();
    crowding = whitening.isCalibrated() ? 1 : live / whitening.dimension();
    double level = crowding;
    double[][] white;
    fitsWhite = learned && whitening.isCalibrated() && whitening.dimension() > 1;
    if (fitsWhite) {
      // Whitening gives weight to the quiet mixtures of channels, and so changes the spectrum.
      Refit pooled = new Refit(whitening.filters(Dense.identity((int) whitening.dimension())));
      noise = pooled.own;
      fit = pooled.result;
      level = pooled.level;
      white = fit.values();
    } else {
      level *= learned ? 1 : model.variance() * variances.length / Vectors.sum(variances);
      white = whitening.whiten(fit.values());
    }
    errors = scaled(fit, level);
    span = new ChannelSpan(whitening, white, errors);
    power = power(equations);
  }

  /** Terms that share a response need the same nodes. */
  private static LagNodes nodes(NormalEquations equations, List<int[]> families) {
    int[] counts = Resolution.counts(equations);
    for (int[] family : families) {
      int most = Arrays.stream(family).map(m -> counts[m]).max().orElse(1);
      Arrays.stream(family).forEach(m -> counts[m] = most);
    }
    return new LagNodes(equations.design().lengths(), counts);
  }

  private SpatialWhitening whitening(BitSet noisy, NoiseModel model) {
    if (!SlowResidual.isPossible(design)) {
      double[] variances = new double[data.channels()];
      Arrays.fill(variances, model.variance());
      return new DiagonalWhitening(variances);
    }
    SlowResidual residual = new SlowResidual(fit, noise.whitener(), tick);
    double[] variances = residual.variances();
    Arrays.setAll(variances, c -> noisy.get(c) ? variances[c] : 0);
    if (variances.length > CovarianceWhitening.MOST_CHANNELS) {
      return new DiagonalWhitening(variances, residual, design.size());
    }
    CovarianceWhitening whitening = new CovarianceWhitening(variances, residual);
    sampled = whitening.sampledVariance();
    return whitening;
  }

  private static double[][] scaled(WhitenedFit fit, double level) {
    double[][] out = Dense.copy(fit.system(0).covariance());
    Dense.scale(out, level);
    for (int i = 0; i < out.length; i++) {
      out[i][i] *= 1 + 1e-10;
    }
    return out;
  }

  /** The number of whitened channels that have noise. */
  double channels() {
    return crowding * span.whitening.dimension();
  }

  /** The covariance of one whitened channel's error; V is that of an independent one. */
  double[][] channelErrors() {
    double[][] out = Dense.copy(errors);
    Dense.scale(out, 1 / crowding);
    return out;
  }

  private double power(NormalEquations equations) {
    double[][] lags = design.nodes().interpolate(Dense.transpose(span.courses));
    return span.size() == 0
        ? 0
        : Dense.inner(lags, equations.system().times(lags))
            / Vectors.sum(equations.design().energies())
            / (span.size() + span.hidden());
  }

  /**
   * Fits the strong groups of patterns again, each under its own noise, and returns each group's V.
   * The patterns that carry a response often carry slower noise than the others.
   */
  double[][][] refit(Patterns patterns) {
    double[][][] out = new double[patterns.groups()][][];
    Arrays.fill(out, errors);
    for (int g = 0; learned && g < out.length - 1 && patterns.edges[g + 1] <= MOST_REFITTED; g++) {
      int from = patterns.edges[g];
      int count = patterns.edges[g + 1] - from;
      double[][] mixtures = span.expand(Arrays.copyOfRange(patterns.basis, from, from + count));
      Refit refit = new Refit(fitsWhite ? mixtures : span.whitening.filters(mixtures));
      System.arraycopy(Dense.transpose(refit.result.values()), 0, patterns.courses, from, count);
      out[g] = scaled(refit.result, refit.level);
    }
    return out;
  }

  /**
   * How many times more the power of noise varies from pattern to pattern, within what a weight
   * lets through, than if it were white in space at every frequency and moment. Real noise is not.
   * This is measured on what each stretch of the residual would add to the fit.
   */
  double dispersion(double[][] weight) {
    int channels = span.white[0].length;
    if (!learned || !span.whitening.isCalibrated()) {
      return 1;
    }
    double[][] passed = Dense.multiply(weight, errors);
    double freedom =
        Math.pow(Dense.trace(passed), 2) / Dense.inner(passed, Dense.transpose(passed));
    double[][] influence = fit.system(0).influence();
    double[][] seen = Dense.multiply(influence, Dense.multiply(weight, Dense.transpose(influence)));
    double[][] inSpace =
        fit.sumOverResidual(
            design.time().pieces((long) DISPERSION_WINDOWS * design.time().window()),
            channels,
            (noiseClass, block, white) -> {
              int[] columns = block.columns;
              double[][] scores = block.scores(white);
              double[][] own = Dense.zeros(columns.length, columns.length);
              for (int i = 0; i < columns.length; i++) {
                double[] row = seen[columns[i]];
                for (int j = 0; j < columns.length; j++) {
                  own[i][j] = row[columns[j]];
                }
              }
              return Dense.transposedProduct(scores, Dense.multiply(own, scores));
            },
            share -> tick.run());
    double total = Dense.trace(inSpace);
    double unevenness = channels * Dense.inner(inSpace, inSpace) / (total * total) - 1;
    double found = 1 + freedom * unevenness / (channels + 1);

    return found > 1 ? found : 1;
  }

  /** The fit of some mixtures of the present fit's channels, under the colour that they have. */
  private final class Refit {
    private final TemporalNoise own;
    private final WhitenedFit result;
    private final double level;

    Refit(double[][] filters) {
      WhitenedFit mixed = fit.mixed(filters);
      TemporalNoise found = noise.of(mixed);
      own = found.hasColourOf(noise) ? noise : found;
      result = own == noise ? mixed : mixed.under(own.whitener(), share -> tick.run());
      level =
          Vectors.sum(new SlowResidual(result, own.whitener(), tick).variances())
              / filters.length
              / sampled;
    }
  }
}
