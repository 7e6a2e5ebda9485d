package org.eventtemplates.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Signal;

/**
 * What the least-squares residual says about the noise. Only samples inside the windows count:
 * elsewhere the recording may hold responses to events that are not in the model.
 */
public final class Residuals {
  private static final int CHUNK = 4096;

  private final NormalEquations equations;
  private final List<int[]> stretches;
  private final double covered;
  private final double freedom;
  private double[] variances;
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
    int longest = Arrays.stream(equations.design().lengths()).max().orElse(0);
    return residuals.freedom < Math.max(2, longest / 2.0)
        ? Optional.empty()
        : Optional.of(residuals);
  }

  /** The share of the samples inside the windows that the fit leaves free. */
  public double freeShare() {
    return freedom / covered;
  }

  /** Each channel's noise variance, corrected for the degrees of freedom that the fit spent. */
  public synchronized double[] variances() {
    if (variances == null) {
      NormalEquations sample = equations.sample();
      variances = sumsOfSquares(sample);
      if (sample != equations) {
        // A streamed movie is not read again: its pixels share the sample's split in time.
        double inside =
            Vectors.sum(variances) / Math.max(Double.MIN_NORMAL, Vectors.sum(sample.rss()));
        variances = equations.rss();
        Vectors.scale(variances, inside, 0, variances.length);
      }
      Vectors.scale(variances, 1 / freedom, 0, variances.length);
    }
    return variances.clone();
  }

  /** The noise model: the mean variance, and the correlation summed over channels. */
  public synchronized NoiseModel model() {
    if (model == null) {
      double[] weights = new double[equations.sample().channels()];
      Arrays.fill(weights, 1);
      model =
          model(weights, Vectors.sum(variances()) / equations.channels())
              .estimatedAs("residual")
              .from(this);
    }
    return model;
  }

  /** A model whose correlation weights the power of each channel of the equations' sample. */
  public NoiseModel model(double[] weights, double variance) {
    int longest = Arrays.stream(equations.design().lengths()).max().orElse(0);
    double[] shape =
        new Periodogram(stretches, longest)
            .autocovariance(equations.sample().olsResidual(), weights);
    return NoiseModel.of("residual", shape).withVariance(variance);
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
