package org.eventtemplates.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Signal;
import org.eventtemplates.noise.internal.NoisyChannels;

/**
 * What the least-squares residual says about the noise. Only samples inside the windows count:
 * elsewhere the recording may hold responses to events that are not in the model.
 */
@Internal
public final class Residuals {
  private static final int CHUNK = 4096;

  private final NormalEquations equations;
  private final List<int[]> stretches;
  private final double covered;
  private final double freedom;
  private double[] sampleVariances;
  private double[][] shapes;
  private NoiseModel model;

  private Residuals(NormalEquations equations) {
    this.equations = equations;
    Design design = equations.design();
    stretches = design.coveredStretches();
    covered = stretches.stream().mapToInt(s -> design.usedSamples(s[0], s[1])).sum();
    freedom = covered - equations.rank() - equations.driftRank() * covered / design.usedSamples();
  }

  /** The residuals of some equations; empty if the fit leaves less than half a window of them. */
  public static Optional<Residuals> of(NormalEquations equations) {
    Residuals residuals = new Residuals(equations);
    return residuals.freedom < Math.max(2, equations.design().longestWindow() / 2.0)
        ? Optional.empty()
        : Optional.of(residuals);
  }

  /** The share of the samples inside the windows that the fit leaves free. */
  public double freeShare() {
    return freedom / covered;
  }

  /** Each channel's noise variance, allowing for the degrees of freedom that white noise loses. */
  public double[] variances() {
    double[] variances = sampleVariances();
    if (equations.sample() == equations) {
      return variances;
    }
    // A streamed movie is not read again: its pixels share the sample's split in time.
    double share =
        Vectors.sum(variances) / Math.max(Double.MIN_NORMAL, Vectors.sum(equations.sample().rss()));
    return Arrays.stream(equations.rss()).map(rss -> rss * share).toArray();
  }

  /**
   * The reciprocal of the variance of each channel of the equations' sample; 0 if it has no noise.
   */
  public double[] precisions() {
    return Arrays.stream(sampleVariances()).map(v -> v > 1e-300 ? 1 / v : 0).toArray();
  }

  /** The noise model: the mean variance, and the correlation of the channels' summed power. */
  synchronized NoiseModel model() {
    if (model == null) {
      model =
          corrected(shapes()[0], Vectors.sum(variances()) / equations.channels())
              .estimatedAs("residual")
              .from(this);
    }
    return model;
  }

  /**
   * The model of the sample's channels, once each is scaled to variance 1, erring on the high side
   * for a test. Where windows overlap, the fit takes more than its average share out of the
   * residual at just the frequencies that the templates are read from; that share is put back.
   */
  public NoiseModel standardizedModel() {
    Design design = equations.design();
    double stacked = 0;
    for (int m = 0; m < design.lengths().length; m++) {
      stacked += (double) design.count(m).used() * design.window(m).length();
    }
    double overlap = Math.max(0, 1 - covered / stacked);
    return corrected(shapes()[1], 1 + overlap * (1 / freeShare() - 1));
  }

  /**
   * Least squares takes tr(A⁻¹·W) degrees of freedom out of coloured noise, not P, and a drift term
   * takes the noise's power near 0 Hz. With few, overlapping events that is markedly more.
   */
  private NoiseModel corrected(double[] shape, double variance) {
    NoiseModel unit = NoiseModel.of("residual", shape);
    Design design = equations.design();
    double slowPower = shape[0] > 0 ? 2 * Vectors.sum(shape) / shape[0] - 1 : 1;
    double left =
        covered
            - unit.unitProducts(equations).matrix().traceWith(equations.system().inverse())
            - slowPower * equations.driftRank() * covered / design.usedSamples();
    return unit.withVariance(variance * freedom / Math.max(left, freedom / 2));
  }

  private synchronized double[][] shapes() {
    if (shapes == null) {
      double[] ones = new double[equations.sample().channels()];
      Arrays.fill(ones, 1);
      // One loose electrode must not set the colour of every channel's noise.
      NoisyChannels.of(equations.sample()).stream().forEach(c -> ones[c] = 0);
      shapes =
          new Periodogram(stretches, equations.design().longestWindow())
              .autocovariances(equations.sample().olsResidual(), ones, precisions());
    }
    return shapes;
  }

  private synchronized double[] sampleVariances() {
    if (sampleVariances == null) {
      sampleVariances = sumsOfSquares(equations.sample());
      Vectors.scale(sampleVariances, 1 / freedom, 0, sampleVariances.length);
    }
    return sampleVariances.clone();
  }

  boolean belongTo(NormalEquations others) {
    return equations == others;
  }

  /** Sums over the windows, or over the rest if that is less work; the total is already known. */
  private double[] sumsOfSquares(NormalEquations sample) {
    boolean direct = 2 * covered < equations.design().usedSamples();
    List<int[]> parts = direct ? stretches : gaps();
    Signal residual = sample.olsResidual();
    double[] sums = sample.rss();
    Parallel.forEach(
        sums.length,
        c -> {
          double[] x = new double[Math.min(CHUNK, residual.samples())];
          double sum = 0;
          for (int[] part : parts) {
            for (int from = part[0], count; from < part[1]; from += count) {
              count = Math.min(CHUNK, part[1] - from);
              residual.read(c, from, count, x, 0);
              sum += Vectors.dot(x, x, 0, count);
            }
          }
          sums[c] = direct ? Math.min(sum, sums[c]) : Math.max(0, sums[c] - sum);
        });
    return sums;
  }

  private List<int[]> gaps() {
    List<int[]> gaps = new ArrayList<>();
    int from = 0;
    for (int[] stretch : stretches) {
      gaps.add(new int[] {from, stretch[0]});
      from = stretch[1];
    }
    gaps.add(new int[] {from, equations.design().samples()});
    return gaps;
  }
}
