package org.eventtemplates.plot;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;

/** Templates with their standard errors, as the curves and axes that every layout needs. */
final class Waveforms {
  private final Templates templates;
  private final Templates errors;

  /** The errors may be null. */
  Waveforms(Templates templates, Templates errors) {
    this.templates = templates;
    this.errors = errors;
  }

  Templates templates() {
    return templates;
  }

  int terms() {
    return templates.terms().size();
  }

  int channels() {
    return templates.channels().size();
  }

  Term term(int index) {
    return templates.terms().get(index);
  }

  String unit(int channel) {
    return templates.channels().get(channel).unit();
  }

  /** What a term's values are; terms of one quantity can share an axis. */
  String quantity(int term) {
    return term(term).quantity();
  }

  /** The sentences that explain any slopes and bands. */
  String caption() {
    return templates.terms().stream()
            .map(term -> term.kind().note())
            .filter(note -> !note.isEmpty())
            .distinct()
            .map(note -> note + " ")
            .collect(Collectors.joining())
        + (errors == null ? "" : "Bands: ± 1 standard error. ");
  }

  /** One waveform with its band. */
  Series curve(String name, int colour, int term, int channel) {
    double[] values = templates.waveform(term, channel);
    Series series = new Series(name, colour, templates.times(term), values);
    if (errors == null) {
      return series;
    }
    double[] low = errors.waveform(term, channel);
    double[] high = new double[low.length];
    for (int i = 0; i < low.length; i++) {
      high[i] = values[i] + low[i];
      low[i] = values[i] - low[i];
    }
    return series.band(low, high);
  }

  /** The root mean square over a term's window, for each channel. */
  double[] strengths(int term) {
    double[] sums = new double[channels()];
    int length = term(term).window().length();
    for (int lag = 0; lag < length; lag++) {
      addSquares(term, lag, sums);
    }
    for (int channel = 0; channel < sums.length; channel++) {
      sums[channel] = Math.sqrt(sums[channel] / length);
    }
    return sums;
  }

  private void addSquares(int term, int lag, double[] sums) {
    for (int channel = 0; channel < sums.length; channel++) {
      double value = templates.value(term, lag, channel);
      sums[channel] += Double.isFinite(value) ? value * value : 0;
    }
  }

  /** A time axis that spans these times. */
  Axis timeAxis(Range times, int intervals) {
    if (times.low() == times.high()) {
      double sample = 1 / templates.rate();
      times.add(times.low() - sample, times.high() + sample);
    }
    return Axis.linear("Time", "s", times, 0, intervals);
  }

  /** At most {@code count} of the candidates, the strongest first. */
  static int[] strongest(double[] strengths, int[] candidates, int count) {
    int[] best = new int[Math.min(count, candidates.length)];
    int size = 0;
    for (int candidate : candidates) {
      int place = size;
      while (place > 0 && strengths[candidate] > strengths[best[place - 1]]) {
        place--;
      }
      if (place < best.length) {
        size = Math.min(best.length, size + 1);
        System.arraycopy(best, place, best, place + 1, size - 1 - place);
        best[place] = candidate;
      }
    }
    return Arrays.copyOf(best, size);
  }

  static String flatRemark(Range values) {
    return values.magnitude() == 0 ? "zero throughout" : "";
  }
}
