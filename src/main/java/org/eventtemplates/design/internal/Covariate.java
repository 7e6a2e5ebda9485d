package org.eventtemplates.design.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Term;
import org.eventtemplates.settings.internal.ModelSettings;

/**
 * A term's covariate over the events that are used. It enters the design with mean 0 and variance
 * 1, so that its unit does not steer the regularizer.
 */
public final class Covariate {
  private final double[] values;
  private final double mean;
  private final double spread;

  /** Reads a term's covariate, which must be known for every event and vary among them. */
  public Covariate(Term term, Events events) {
    String name = term.covariate().get();
    String subject = "The covariate \"" + name + "\" ";
    values = new double[events.size()];
    Arrays.setAll(values, e -> events.covariate(name, e));
    long missing = Arrays.stream(values).filter(value -> !Double.isFinite(value)).count();
    if (missing > 0) {
      throw new InputException(
          subject
              + "is missing for "
              + missing
              + " of the "
              + values.length
              + " events of type \""
              + term.type()
              + "\". Fill in those values, or remove those events.");
    }
    mean = Arrays.stream(values).sum() / values.length;
    spread =
        Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / values.length);
    if (spread <= 1e-13 * Math.abs(mean)) {
      throw new InputException(
          subject
              + "is constant over the events of type \""
              + term.type()
              + "\", so it has no slope. Leave it out.");
    }
  }

  /** The standard deviation. */
  public double spread() {
    return spread;
  }

  /** Each event's value, with mean 0 and variance 1. */
  public double[] standardized() {
    return Arrays.stream(values).map(this::standardized).toArray();
  }

  double standardized(double value) {
    return (value - mean) / spread;
  }

  /** The values that occur, ascending. */
  double[] distinct() {
    return Arrays.stream(values).map(value -> value + 0.0).sorted().distinct().toArray();
  }

  /** Warns if a spline is to be given at values beyond those of its events. */
  public void warnOfOutside(Term spline, Consumer<String> warnings) {
    double[] known = distinct();
    double low = known[0];
    double high = known[known.length - 1];
    if (spline.values().stream().anyMatch(v -> v.doubleValue() < low || v.doubleValue() > high)) {
      warnings.accept(
          "The events of \""
              + spline.name()
              + "\" have values from "
              + Words.number(low, 4)
              + " to "
              + Words.number(high, 4)
              + ". The response outside that range is extrapolated along a line. To avoid it, choose other "
              + ModelSettings.SPLINE_VALUES
              + ".");
    }
  }
}
