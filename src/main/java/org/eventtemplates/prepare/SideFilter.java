package org.eventtemplates.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/** Puts a side signal through a step that is made for the channels of a recording. */
final class SideFilter {
  private SideFilter() {}

  /**
   * The signal after a step, which sees its run's mean in place of a missing value. Those values
   * are missing again afterwards.
   *
   * @param excluded the samples that the step is to pass over
   * @param origin for each sample of the result, the one that it stands for
   */
  static Trace apply(
      Recording recording,
      String name,
      BitSet excluded,
      UnaryOperator<Recording> step,
      IntUnaryOperator origin) {
    Runs runs = recording.runs();
    double[] given = new double[runs.samples()];
    recording.sideSignals().get(name).read(0, given.length, given, 0);
    double[] filled = new double[given.length];
    int[] starts = new int[runs.count()];
    for (int run = 0; run < starts.length; run++) {
      starts[run] = runs.start(run);
      double mean =
          Arrays.stream(given, starts[run], runs.end(run))
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      for (int t = starts[run]; t < runs.end(run); t++) {
        filled[t] = Double.isFinite(given[t]) ? given[t] : mean;
      }
    }
    Recording alone =
        Recording.of(recording.rate(), Channel.numbered(name, 1, ""), Signal.of(filled))
            .withBoundaries(starts)
            .excluding(excluded);
    double[] out = step.apply(alone).signal().copy(0);
    Arrays.setAll(out, t -> Double.isFinite(given[origin.applyAsInt(t)]) ? out[t] : Double.NaN);
    return Trace.of(out);
  }
}
