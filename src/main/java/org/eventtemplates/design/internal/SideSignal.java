package org.eventtemplates.design.internal;

import java.util.BitSet;
import java.util.Map;
import java.util.function.Consumer;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Trace;

/** A regressor or confound, read whole. A missing value is taken to be the mean of its run. */
public final class SideSignal {
  /** Variation below this share of the values themselves is rounding. */
  private static final double CONSTANT = 1e-12;

  private final String subject;
  private final Runs runs;
  private final double[] centred;
  private final double[] means;
  private boolean varies;

  /**
   * Reads a signal.
   *
   * @param role what messages call it: regressor or confound
   * @throws InputException if there is no such signal, it is constant, or a run has no value of it
   */
  public SideSignal(
      String role,
      String name,
      Map<String, Trace> signals,
      Runs runs,
      BitSet excluded,
      Consumer<String> warnings) {
    this.subject = "The " + role + " \"" + name + "\"";
    this.runs = runs;
    if (!signals.containsKey(name)) {
      throw new InputException(
          subject + " is not among the recording's side signals, " + signals.keySet() + ".");
    }
    centred = new double[runs.samples()];
    signals.get(name).read(0, centred.length, centred, 0);
    int missing = 0;
    for (int t = 0; t < centred.length; t++) {
      missing += Double.isFinite(centred[t]) || excluded.get(t) ? 0 : 1;
    }
    means = new double[runs.count()];
    for (int run = 0; run < means.length; run++) {
      centre(run, excluded);
    }
    if (!varies) {
      throw new InputException(
          subject
              + " is constant"
              + (means.length > 1 ? " in every run" : "")
              + ", so its effect cannot be told from an offset. Leave it out.");
    }
    if (missing > 0) {
      warnings.accept(
          subject
              + " is missing at "
              + missing
              + " of "
              + centred.length
              + " samples, where the mean of its run stands in for it.");
    }
  }

  /** The start of a sentence about this signal. */
  public String subject() {
    return subject;
  }

  /** The values less the mean of their run, which the caller must not change. */
  public double[] centred() {
    return centred;
  }

  /** The mean over a run. */
  public double mean(int run) {
    return means[run];
  }

  private void centre(int run, BitSet excluded) {
    double sum = 0;
    int known = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int t = runs.start(run); t < runs.end(run); t++) {
      if (Double.isFinite(centred[t])) {
        sum += centred[t];
        known++;
        low = Math.min(low, centred[t]);
        high = Math.max(high, centred[t]);
      }
    }
    if (known == 0 && excluded.nextClearBit(runs.start(run)) < runs.end(run)) {
      throw new InputException(
          subject + " has no values in run " + (run + 1) + ". Give it for every run.");
    }
    boolean constant = known == 0 || high - low <= CONSTANT * Math.abs(high);
    varies |= !constant;
    means[run] = sum / Math.max(1, known);
    for (int t = runs.start(run); t < runs.end(run); t++) {
      centred[t] = Double.isFinite(centred[t]) && !constant ? centred[t] - means[run] : 0;
    }
  }
}
