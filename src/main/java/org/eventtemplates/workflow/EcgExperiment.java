package org.eventtemplates.workflow;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/** The paper's comparison on record 119 of the MIT-BIH Arrhythmia Database. */
final class EcgExperiment {
  private static final double RATE = 360;

  /** A mean of the paper's 20 draws is uncertain by 3 %, which would hide a real disagreement. */
  private static final int MORE_DRAWS = 10;

  static final Settings SETTINGS =
      Settings.DEFAULTS
          .with("types", "N,V")
          .with("band", "0.5,40")
          .with(Options.WINDOW, new Interval(-125 / RATE, 124 / RATE))
          .with("noise", "pairwise")
          .withText(
              CompareOptions.METHODS,
              "average,gcv,l-curve,empirical-bayes,sure-lambda,sure-kernel");

  /** Every K, with the draws asked for. */
  final Comparison sweep;

  /** K = 5 alone, with the same draws and more. */
  final Comparison table;

  EcgExperiment(Path header, int draws, int seed, Monitor monitor) {
    Recording lead = read(header, monitor);
    Settings every = SETTINGS.with(CompareOptions.SEED, seed).with(CompareOptions.DRAWS, draws);
    Settings five =
        every.withText(CompareOptions.COUNTS, "5").with(CompareOptions.DRAWS, MORE_DRAWS * draws);
    sweep = Comparisons.run(lead, every, monitor);
    table = Comparisons.run(lead, five, monitor);
  }

  /** The record's first lead, MLII. */
  static Recording read(Path header, Monitor monitor) {
    Settings file = Settings.DEFAULTS.with(Options.RECORDING, Collections.singletonList(header));
    Recording recording = Pipeline.of(file, monitor).recording();
    Map<String, Integer> beats = recording.events().counts();
    if (recording.rate() != RATE
        || beats.getOrDefault("N", 0) != 1543
        || beats.getOrDefault("V", 0) != 444) {
      throw new InputException(
          header
              + " is not MIT-BIH record 119, which has 1543 N and 444 V beats at 360 Hz. Give"
              + " 119.hea, or use compare for another recording.");
    }
    return recording.select(0);
  }
}
