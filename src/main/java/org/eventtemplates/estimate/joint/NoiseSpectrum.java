package org.eventtemplates.estimate.joint;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.noise.NoiseModel;

/**
 * The spectrum of the whitened noise. It is learned after whitening, which gives weight to the
 * quiet mixtures of channels and so changes the spectrum.
 */
final class NoiseSpectrum {

  /** The power, relative to the mean, that is assumed at every frequency at the least. */
  private static final double FLOOR = 1e-6;

  private final int length;
  private final double pieces;
  private final double[] measured;
  private final double[] power;

  /** Learns from a residual that has been whitened into this many columns. */
  NoiseSpectrum(Residual white, int columns, Whitening whitening) {
    double dimension = whitening.dimension();
    length = white.length;
    pieces = white.freedom / length;
    double[] autocovariance = white.autocovariances(0, columns)[0];
    Vectors.scale(autocovariance, 1 / dimension, 0, length);
    measured = transform(autocovariance);
    double[] smooth =
        Autoregression.spectrum(autocovariance, white.freedom * dimension, measured.length);
    // The mean periodogram counts as far as it strays from the smooth fit by more than chance.
    double stray =
        IntStream.range(0, smooth.length)
            .mapToDouble(f -> Math.pow(measured[f] / smooth[f] - 1, 2))
            .sum();
    double share = Math.max(0, 1 - smooth.length / (stray * pieces * dimension));
    double[] blend = new double[measured.length];
    Arrays.setAll(blend, f -> share * measured[f] + (1 - share) * smooth[f]);
    power = whitening.isCalibrated() ? heldOut(blend) : blend;
  }

  /**
   * Whitening fits the residual that it was learned from, most of all at its strongest frequencies,
   * so the power there is short by a leverage in proportion to it. New noise has unit variance,
   * which settles that proportion.
   */
  private static double[] heldOut(double[] spectrum) {
    double peak = Arrays.stream(spectrum).max().orElse(1);
    double low = 0;
    double high = 0.8;
    double[] out = new double[spectrum.length];
    for (int step = 0; step < 40; step++) {
      double leverage = (low + high) / 2;
      Arrays.setAll(out, f -> spectrum[f] / (1 - leverage * spectrum[f] / peak));
      if (Vectors.sum(out) > out.length) {
        high = leverage;
      } else {
        low = leverage;
      }
    }
    Vectors.scale(out, out.length / Vectors.sum(out), 0, out.length);
    return out;
  }

  /** The covariance in time that all whitened channels share. */
  NoiseModel pooled() {
    return covariance(power);
  }

  /**
   * The covariance in time of some of the whitened channels. Its ratio to the pooled spectrum is
   * taken octave by octave, and shrunk toward 1 as far as chance can explain it.
   *
   * @param autocovariance summed over the channels
   */
  NoiseModel own(double[] autocovariance, int channels) {
    double[] own = transform(autocovariance);
    int octaves = Math.max(1, (int) octave(own.length / 2) + 1);
    double[] logs = new double[octaves];
    double[] bins = new double[octaves];
    for (int f = 0; f < own.length; f++) {
      int octave = Math.max(0, (int) octave(f));
      logs[octave] += own[f] / channels / measured[f];
      bins[octave]++;
    }
    double[] errors = new double[octaves];
    Arrays.setAll(
        errors, o -> 2.0 * own.length / (Math.max(1, bins[o]) * length * pieces * channels));
    Arrays.setAll(
        logs, o -> bins[o] == 0 ? 0 : Math.log(logs[o] / bins[o] + FLOOR) + errors[o] / 2);
    double spread = likeliestSpread(logs, errors);
    Arrays.setAll(logs, o -> logs[o] * spread / (spread + errors[o]));
    for (int f = 0; f < own.length; f++) {
      double at = Math.max(0, Math.min(octaves - 1, octave(f) - 0.5));
      int below = (int) at;
      double log =
          logs[below] + (at - below) * (logs[Math.min(octaves - 1, below + 1)] - logs[below]);
      own[f] = power[f] * Math.exp(log);
    }
    return covariance(own);
  }

  /**
   * A frequency's place in octaves, from 1.5 cycles in a piece; so the last octave is not empty.
   */
  private double octave(int bin) {
    double cycles = (double) Math.min(bin, measured.length - bin) * length / measured.length;
    return Math.log(Math.max(cycles, 1e-3) / 1.5) / Math.log(2);
  }

  /** The variance of true values about 0 that makes these noisy measurements most likely. */
  private static double likeliestSpread(double[] values, double[] errors) {
    DoubleUnaryOperator cost =
        spread ->
            IntStream.range(0, values.length)
                .mapToDouble(
                    i ->
                        Math.log(spread + errors[i]) + values[i] * values[i] / (spread + errors[i]))
                .sum();
    double best = 0;
    for (double spread = 1e-4; spread < 100; spread *= 1.5) {
      best = cost.applyAsDouble(spread) < cost.applyAsDouble(best) ? spread : best;
    }
    return best;
  }

  private static double[] transform(double[] autocovariance) {
    double[][] data = Dense.zeros(2, Fourier.size(8 * autocovariance.length));
    int size = data[0].length;
    for (int k = 0; k < autocovariance.length; k++) {
      data[0][k] = autocovariance[k];
      data[0][(size - k) % size] = autocovariance[k];
    }
    Fourier.forward(data);
    return Arrays.stream(data[0]).map(p -> Math.max(p, FLOOR * autocovariance[0])).toArray();
  }

  /** Ends the autocovariance with Bohman's taper, which keeps it positive definite. */
  private NoiseModel covariance(double[] spectrum) {
    double[][] data = {spectrum.clone(), new double[spectrum.length]};
    Fourier.inverse(data);
    double[] table = new double[4 * length];
    for (int k = 0; k < table.length; k++) {
      double angle = Math.PI * k / table.length;
      table[k] = data[0][k] * ((Math.PI - angle) * Math.cos(angle) + Math.sin(angle)) / Math.PI;
    }
    return NoiseModel.of("residual", table);
  }
}
