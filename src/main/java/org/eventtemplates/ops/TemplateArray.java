package org.eventtemplates.ops;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;

/**
 * Templates, or their standard errors, in the shape of the signal. Along its time axis, from 0,
 * come the lags of each term in turn; the other dimensions keep their sizes and origins. A channel
 * that had no values is NaN.
 */
public final class TemplateArray extends ArrayView {
  final Templates values;
  private final Layout layout;
  private final NormalEquations equations;
  private final Fit fit;

  /** Values whose channels are named by their numbers from 1 in the layout. */
  TemplateArray(Templates values, Layout layout, NormalEquations equations, Fit fit) {
    super(array(values, layout));
    this.values = values;
    this.layout = layout;
    this.equations = equations;
    this.fit = fit;
  }

  private static RandomAccessibleInterval<DoubleType> array(Templates values, Layout layout) {
    int[] fitted = new int[layout.channels()];
    Arrays.fill(fitted, -1);
    for (int c = 0; c < values.channels().size(); c++) {
      fitted[Integer.parseInt(values.channels().get(c).name()) - 1] = c;
    }
    int length = values.terms().stream().mapToInt(term -> term.window().length()).sum();
    return layout.array(
        0,
        length,
        channel -> {
          double[] trace = new double[length];
          int at = 0;
          for (int term = 0; term < values.terms().size(); term++) {
            for (int i = 0; i < values.terms().get(term).window().length(); i++) {
              trace[at++] =
                  fitted[channel] < 0 ? Double.NaN : values.value(term, i, fitted[channel]);
            }
          }
          return trace;
        });
  }

  /** The names of the terms in order: each type, and {@code type:covariate} for a slope. */
  public List<String> names() {
    return values.terms().stream().map(Term::name).collect(Collectors.toList());
  }

  /** A view of one term's template, whose coordinates along the time axis are its lags. */
  public RandomAccessibleInterval<DoubleType> term(String name) {
    List<Term> terms = values.terms();
    int index = values.indexOf(name);
    long[] min = Intervals.minAsLongArray(this);
    long[] max = Intervals.maxAsLongArray(this);
    long[] shift = new long[numDimensions()];
    min[layout.axis] = terms.subList(0, index).stream().mapToInt(t -> t.window().length()).sum();
    max[layout.axis] = min[layout.axis] + terms.get(index).window().length() - 1;
    shift[layout.axis] = terms.get(index).window().first() - min[layout.axis];
    return Views.translate(Views.interval(sourceInterval, min, max), shift);
  }

  /** The taps of the fit's kernel; empty if the method has no single kernel. */
  public double[] kernel() {
    return fit().kernel().orElse(new double[0]);
  }

  /** The weight λ of the second-difference penalty; NaN if the method has none. */
  public double weight() {
    return fit().lambda().orElse(Double.NaN);
  }

  /** The estimated risk that the fit reached; NaN if the method estimates none. */
  public double risk() {
    return fit().risk().orElse(Double.NaN);
  }

  Fit fit() {
    if (fit == null) {
      throw new InputException("These values are not a fit. Give the output of an estimator.");
    }
    return fit;
  }

  NormalEquations equations() {
    return equations;
  }

  /** Other values over the same channels, which are no fit themselves. */
  TemplateArray with(Templates other) {
    return new TemplateArray(other, layout, null, null);
  }

  @Override
  public String toString() {
    return "templates " + names() + " of a signal " + Intervals.toString(layout.interval);
  }
}
