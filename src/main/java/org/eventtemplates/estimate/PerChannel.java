package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** Lets each channel choose its own regularizer. */
final class PerChannel implements Estimator {
  private static final int MOST_CHANNELS = 10_000;

  private final Estimator estimator;

  /** The estimator's way to learn, if it is a built-in one of a single regularizer; else null. */
  private final SharedRegularizer learner;

  PerChannel(Estimator estimator, SharedRegularizer learner) {
    this.learner = learner;
    this.estimator = estimator;
  }

  @Override
  public String name() {
    return estimator.name();
  }

  @Override
  public boolean needsNoise() {
    return estimator.needsNoise();
  }

  @Override
  public String describe() {
    return estimator.describe() + " This was done for each channel on its own.";
  }

  @Override
  public String describeErrors() {
    return estimator.describeErrors();
  }

  @Override
  public OptionalInt colour() {
    return estimator.colour();
  }

  @Override
  public Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
    int channels = equations.channels();
    if (channels > MOST_CHANNELS) {
      throw new InputException(
          "A regularizer per channel is offered for up to "
              + MOST_CHANNELS
              + " channels, not "
              + channels
              + ". Fit ROIs or binned pixels, or share one regularizer.");
    }
    double[] variances = noise == null ? null : Uncertainty.channelVariances(equations, noise);
    double[][] coefficients = Dense.zeros(equations.design().unknowns(), channels);
    List<Fit> fits = new ArrayList<>();
    Map<String, Integer> warnings = new LinkedHashMap<>();
    Monitor counting =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.merge(message, 1, Integer::sum);
          }

          @Override
          public void progress(String stage, double fraction) {
            monitor.progress(stage, fraction);
          }
        };
    if (learner != null) {
      learner.eachChannel(equations, noise, variances, counting).ifPresent(fits::addAll);
    }
    for (int c = fits.size(); c < channels; c++) {
      monitor.progress("Fitting each channel", (double) c / channels);
      NoiseModel ownNoise = noise == null ? null : noise.withVariance(variances[c]);
      fits.add(estimator.fit(equations.channel(c), ownNoise, counting::warn));
    }
    for (int c = 0; c < channels; c++) {
      setColumn(coefficients, c, fits.get(c).coefficients());
    }
    warnings.forEach(
        (message, count) ->
            monitor.warn("In " + count + " of " + channels + " channels: " + message));
    Spread spread =
        new Spread() {
          @Override
          public double[][] variances(NoiseModel model, double[] each, int[] plus, int[] minus) {
            return gather(
                plus.length,
                c -> fits.get(c).spread().variances(model, new double[] {each[c]}, plus, minus));
          }

          @Override
          public double[][] covariances(
              NoiseModel model, double[] each, int[] rows, double[] weights) {
            return gather(
                rows.length,
                c ->
                    fits.get(c).spread().covariances(model, new double[] {each[c]}, rows, weights));
          }

          private double[][] gather(int rows, IntFunction<double[][]> column) {
            double[][] out = Dense.zeros(rows, channels);
            for (int c = 0; c < channels; c++) {
              monitor.progress("Standard errors", (double) c / channels);
              setColumn(out, c, column.apply(c));
            }
            return out;
          }
        };
    return new Fit(name(), equations.design(), coefficients, spread).withChannelFits(fits);
  }

  private static void setColumn(double[][] matrix, int column, double[][] single) {
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][column] = single[i][0];
    }
  }
}
