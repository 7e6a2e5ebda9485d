package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** True templates of two types, and noise, that the paper's simulation does not have. */
enum Shape {
  SPIKES(random -> spikes(100, 8)),
  DECAY(random -> patterned(100, 8, u -> Math.exp(-u / 0.2), u -> Math.exp(-u / 0.08))),
  FULL_RANK(random -> rough(8, 4, random)),
  FULL_RANK_WHITE(random -> rough(8, 0.1, random)),
  ONE_CHANNEL(random -> wavelets(100, 1)),
  ONE_SPIKES(random -> spikes(100, 1)),
  ONE_DECAY(random -> patterned(100, 1, u -> Math.exp(-u / 0.2), u -> Math.exp(-u / 0.2))),
  ONE_TWO_DECAYS(random -> patterned(100, 1, u -> Math.exp(-u / 0.3), u -> Math.exp(-u / 0.08))),
  ONE_RISE_AND_DECAY(
      random -> patterned(100, 1, u -> transience(u, 0.3), u -> transience(u - 0.2, 0.15))),
  ONE_SINE(random -> patterned(100, 1, u -> Math.sin(50 * u), u -> Math.cos(50 * u))),
  ONE_RAMP(random -> patterned(100, 1, u -> u, u -> 1 - 2 * u)),
  ONE_SMOOTH(random -> rough(1, 4, random)),
  ONE_WHITE(random -> rough(1, 0.1, random)),
  LONG_SPIKES(random -> spikes(300, 8)),
  LONG_DECAY(random -> patterned(400, 1, u -> Math.exp(-u / 0.1), u -> Math.exp(-u / 0.1))),
  LONG_BURST(random -> patterned(300, 8, u -> burst(u, 0.3, 500), u -> burst(u, 0.6, 400))),
  SLOW_NOISE(random -> wavelets(100, 8), Trial.ar1(0.1, 0.95)),
  MIXED_NOISE(random -> wavelets(100, 64), Shape::mixed),
  BAD_CHANNEL(random -> wavelets(100, 8), Shape::withBadChannel),
  PIXELS(random -> cells(1000), Trial.ar1(0.1, 0)),
  FLICKERING_PIXELS(random -> cells(1000), Shape::mixed);

  private final Function<Random, double[][]> truth;
  private final UnaryOperator<double[][]> noise;

  Shape(Function<Random, double[][]> truth) {
    this(truth, Trial.ar1(0.1, 0));
  }

  Shape(Function<Random, double[][]> truth, UnaryOperator<double[][]> noise) {
    this.truth = truth;
    this.noise = noise;
  }

  /** A recording with K events of each type. */
  Trial draw(int count, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return Trial.of(truth.apply(random), count, random, noise);
  }

  static double[][] wavelets(int lags, int channels) {
    return patterned(lags, channels, u -> ricker((u - 0.5) / 0.15), u -> ricker((u - 0.5) / 0.1));
  }

  private static double ricker(double x) {
    return (1 - x * x) * Math.exp(-x * x / 2);
  }

  private static double transience(double u, double decay) {
    return u < 0 ? 0 : Math.exp(-u / decay) - Math.exp(-u / 0.02);
  }

  private static double burst(double u, double centre, double angle) {
    return Math.exp(-Math.pow((u - centre) / 0.1, 2)) * Math.sin(angle * u);
  }

  private static double[][] spikes(int lags, int channels) {
    DoubleBinaryOperator at = (u, place) -> Math.abs(u - place) < 0.5 / lags ? 1 : 0;
    return patterned(
        lags,
        channels,
        u ->
            at.applyAsDouble(u, 0.3)
                - 0.7 * at.applyAsDouble(u, 0.33)
                + 0.5 * at.applyAsDouble(u, 0.7),
        u -> at.applyAsDouble(u, 0.5) - at.applyAsDouble(u, 0.51));
  }

  /** Each type is a course of unit energy over the window (0 to 1) times a bump over channels. */
  private static double[][] patterned(int lags, int channels, DoubleUnaryOperator... courses) {
    double[][] truth = Dense.zeros(2 * lags, channels);
    for (int m = 0; m < 2; m++) {
      double[] course =
          IntStream.range(0, lags).mapToDouble(i -> (double) i / lags).map(courses[m]).toArray();
      Vectors.scale(course, 1 / Math.sqrt(Vectors.dot(course, course)), 0, lags);
      for (int c = 0; c < channels; c++) {
        double gain =
            channels == 1 ? 1 : Math.pow(Math.sin(Math.PI * ((c + 0.5) / channels + 0.3 * m)), 2);
        for (int i = 0; i < lags; i++) {
          truth[m * lags + i][c] = gain * course[i];
        }
      }
    }
    return truth;
  }

  /** An independent random course in each channel, smoothed over this many lags. */
  private static double[][] rough(int channels, double width, Random random) {
    double[][] smoothing = Dense.zeros(200, 260);
    for (int i = 0; i < smoothing.length; i++) {
      int centre = i + (i < 100 ? 15 : 45);
      Arrays.setAll(smoothing[i], j -> Math.exp(-Math.pow((j - centre) / width, 2) / 2));
    }
    double[][] truth = Dense.multiply(smoothing, Trial.normal(260, channels, random));
    Dense.scale(truth, Math.sqrt((channels == 1 ? 2 : 6) / Dense.inner(truth, truth)));
    return truth;
  }

  /** Five cells of 20 pixels, each with its own decay and its own liking for each type. */
  private static double[][] cells(int pixels) {
    double[][] truth = Dense.zeros(80, pixels);
    for (int i = 0; i < truth.length; i++) {
      for (int c = 0; c < 100; c++) {
        int cell = c / 20;
        truth[i][c] =
            0.05 * (i < 40 ? cell : 4 - cell) * transience(i % 40 / 40.0 - 0.1, 0.1 + 0.1 * cell);
      }
    }
    return truth;
  }

  /** Weak white noise in each channel, under slow sources that many channels share. */
  private static double[][] mixed(double[][] white) {
    Random random = new Random(Double.doubleToLongBits(white[0][0]));
    double[][] sources = Trial.ar1(1, 0.95).apply(Trial.normal(12, white[0].length, random));
    double[][] gains = Dense.zeros(white.length, sources.length);
    for (int c = 0; c < gains.length; c++) {
      double place = Math.PI * c / gains.length;
      Arrays.setAll(gains[c], s -> 0.1 / (s + 1) * Math.cos(s * place));
    }
    Dense.scale(white, 0.05);
    Dense.addProduct(white, 1, gains, sources);
    return white;
  }

  private static double[][] withBadChannel(double[][] white) {
    Dense.scale(white, 0.1);
    Vectors.scale(white[3], 100, 0, white[3].length);
    return white;
  }
}
