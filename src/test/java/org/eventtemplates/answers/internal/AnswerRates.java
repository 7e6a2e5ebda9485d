package org.eventtemplates.answers.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable.Kind;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.workflow.Results;

/** False discoveries and the coverage of amplitudes in simulated recordings. Run it for a table. */
final class AnswerRates {
  /** The noise, with any option that it calls for. */
  enum Colour {
    /** AR(1), in each channel on its own. */
    SLOW(""),
    /** Near 1/f; half of it is common to the channels of a group of ten. */
    PINK(""),
    /** The same, drifting, and fitted with cosines. */
    DRIFTING("drift=20");

    final String options;

    Colour(String options) {
      this.options = options;
    }

    double[][] noise(Random random) {
      if (this == SLOW) {
        return Scenario.noise(CHANNELS, SAMPLES, 0.9, random);
      }
      double[][] rows = new double[CHANNELS][SAMPLES];
      for (double phi : new double[] {0, 0.7, 0.95, this == PINK ? 0.99 : 0.999}) {
        double[][] own = Scenario.noise(CHANNELS, SAMPLES, phi, random);
        double[][] common = Scenario.noise(CHANNELS / 10, SAMPLES, phi, random);
        for (int c = 0; c < CHANNELS; c++) {
          for (int t = 0; t < SAMPLES; t++) {
            rows[c][t] += (own[c][t] + common[c % common.length][t]) / Math.sqrt(8);
          }
        }
      }
      return rows;
    }
  }

  private static final int CHANNELS = 500;
  private static final int RESPONDING = 100;
  private static final int SAMPLES = 1500;
  private static final String[] NAMES = {"a", "b", "a - b"};

  /** The mean share of false ones among the channels with q below 0.05. */
  double falseShare;

  /** The share of the responding channels that are found. */
  double power;

  /** The share of intervals of 1.96 standard errors that hold the true mean. */
  double coverage;

  /** Pools two types and their difference, each with half of so many overlapping events. */
  AnswerRates(Colour colour, int events, int runs) {
    double[] sizes =
        IntStream.range(0, CHANNELS)
            .mapToDouble(c -> c < RESPONDING ? 2.5 / Math.sqrt(events) : 0)
            .toArray();
    double weight = 1.0 / runs / NAMES.length;
    for (int run = 0; run < runs; run++) {
      Random random = new Random(run);
      Result result =
          AnswersTest.fit(
              AnswersTest.planted(colour.noise(random), sizes, events, random),
              AnswersTest.WINDOW
                  + "method=ols difference=a,b amplitudes=0.2,0.5 subtract-baseline=-0.3,0 "
                  + colour.options);
      for (int k = 0; k < NAMES.length; k++) {
        int[] found = Results.responding(result, NAMES[k]).get();
        long wrong = Arrays.stream(found).filter(c -> c >= RESPONDING).count();
        falseShare += weight * wrong / Math.max(1, found.length);
        power += weight * (found.length - wrong) / RESPONDING;
        double[] mean =
            AnswersTest.measure(result, Kind.AMPLITUDES, "mean", "0.2", "0.5", NAMES[k]);
        double[] se = AnswersTest.measure(result, Kind.AMPLITUDES, "se", "0.2", "0.5", NAMES[k]);
        double truth = k == 0 ? 3 : 1.5;
        coverage +=
            weight
                * IntStream.range(0, CHANNELS)
                    .filter(c -> Math.abs(mean[c] - truth * sizes[c]) < 1.96 * se[c])
                    .count()
                / CHANNELS;
      }
    }
  }

  /** Takes the number of recordings for each line. */
  public static void main(String[] args) {
    for (Colour colour : Colour.values()) {
      for (int events : new int[] {20, 100}) {
        AnswerRates rates = new AnswerRates(colour, events, Integer.parseInt(args[0]));
        System.out.printf(
            Locale.ROOT,
            "%s, %d events: %.1f %% false, %.0f %% found, %.1f %% covered%n",
            colour,
            events,
            100 * rates.falseShare,
            100 * rates.power,
            100 * rates.coverage);
      }
    }
  }
}
