package org.eventtemplates.design;

import java.util.Arrays;
import org.eventtemplates.design.internal.InputSpectra;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/** Responses plus drift, or a signal less those, computed as it is read, by channel or by frame. */
final class ModelSignal implements Signal {
  private final Design design;
  private final int channels;

  /** [P][C], or null for no responses. */
  private final double[][] coefficients;

  /** The coefficients of the raw drift terms, [term][C]; no rows for no drift. */
  private final double[][] drift;

  /** The signal that the model is subtracted from, or null for the model itself. */
  private final Signal data;

  private final double sign;
  private final DriftTerms terms;

  /**
   * Each thread's last channel, and its coefficients with their sign; reads come in many pieces.
   */
  private final ThreadLocal<Column> columns = ThreadLocal.withInitial(Column::new);

  private ModelSignal(
      Design design, int channels, double[][] coefficients, double[][] drift, Signal data) {
    this.design = design;
    this.channels = channels;
    this.coefficients = coefficients;
    this.drift = drift;
    this.data = data;
    this.sign = data == null ? 1 : -1;
    this.terms = drift.length == 0 ? DriftTerms.none(design) : design.driftTerms();
  }

  /** D·Φ. */
  static Signal responses(Design design, double[][] coefficients) {
    return new ModelSignal(
        design, Dense.columns(coefficients), coefficients, new double[0][], null);
  }

  /** The model of a signal, or what it leaves of the signal; a movie gives a movie. */
  static Signal of(
      Design design, Signal data, double[][] coefficients, double[][] drift, boolean rest) {
    ModelSignal model =
        new ModelSignal(design, data.channels(), coefficients, drift, rest ? data : null);
    return data instanceof FrameSignal ? new FrameSignal(model.new ByFrame()) : model;
  }

  @Override
  public int channels() {
    return channels;
  }

  @Override
  public int samples() {
    return design.samples();
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    if (data == null) {
      Arrays.fill(out, at, at + count, 0);
    } else {
      data.read(channel, from, count, out, at);
    }
    for (int start = from, end; start < from + count; start = end) {
      int run = design.runs().indexOf(start);
      end =
          (int)
              Math.min(Math.min(from + count, design.runs().end(run)), (long) start + Design.CHUNK);
      int shift = at + start - from;
      if (coefficients != null) {
        signed(channel).addTo(design, run, start, end, out, shift);
      }
      if (drift.length > 0) {
        addDrift(run, start, end, channel, out, shift);
      }
      if (data != null || drift.length == 0) {
        design.blank(start, end, out, shift);
      }
    }
  }

  private Column signed(int channel) {
    Column column = columns.get();
    if (column.channel != channel) {
      column.values = column.values == null ? new double[coefficients.length] : column.values;
      for (int i = 0; i < coefficients.length; i++) {
        column.values[i] = sign * coefficients[i][channel];
      }
      column.channel = channel;
      column.transform(design);
    }
    return column;
  }

  private void addDrift(int run, int from, int to, int channel, double[] out, int at) {
    if (terms.terms(run) == 1 && terms.hasOffset()) {
      Vectors.shift(
          out, sign * drift[terms.rawOffset(run)][channel] * terms.level(run), at, at + to - from);
      return;
    }
    double[][] basis = terms.basis(run, from, to);
    for (int k = 0; k < basis.length; k++) {
      double weight = sign * drift[terms.rawOffset(run) + k][channel];
      for (int i = 0; i < to - from; i++) {
        out[at + i] += weight * basis[k][i];
      }
    }
  }

  private static final class Column {
    private int channel = -1;
    private double[] values;
    private final double[] sums = new double[Design.CHUNK];
    private final double[] spare = new double[Design.CHUNK];

    /** The responses to the dense trains; null if there are none. */
    private InputSpectra.Responses responses;

    void transform(Design design) {
      double[][] templates = new double[design.dense.size()][];
      for (int m = 0; m < templates.length; m++) {
        Train train = design.dense.get(m);
        templates[m] = new double[train.length];
        Arrays.setAll(templates[m], lag -> values[train.column(lag)]);
      }
      responses = templates.length == 0 ? null : design.spectra().new Responses(templates);
    }

    void addTo(Design design, int run, int from, int to, double[] out, int at) {
      // The sums are made at the start of an array, which keeps the spare one short.
      System.arraycopy(out, at, sums, 0, to - from);
      for (Train train : design.sparse) {
        train.scatter(run, from, to, values, sums, spare);
      }
      System.arraycopy(sums, 0, out, at, to - from);
      if (responses != null) {
        responses.addTo(run, from, to, out, at);
      }
    }
  }

  private final class ByFrame implements Frames {
    @Override
    public int pixels() {
      return channels;
    }

    @Override
    public int count() {
      return samples();
    }

    @Override
    public boolean mayHaveMissing() {
      return false;
    }

    @Override
    public Trace frame(int index) {
      double[] out = new double[channels];
      if (design.mask.get(index) && (data != null || drift.length == 0)) {
        return Trace.of(out);
      }
      if (data != null) {
        ((FrameSignal) data).frames().frame(index).read(0, channels, out, 0);
      }
      int run = design.runs().indexOf(index);
      Row row = new Row(design.trains, run, index);
      for (int k = 0; coefficients != null && k < row.columns.length; k++) {
        Vectors.add(out, sign * row.weights[k], coefficients[row.columns[k]], 0, channels);
      }
      double[][] basis = terms.basis(run, index, index + 1);
      for (int k = 0; k < basis.length; k++) {
        Vectors.add(out, sign * basis[k][0], drift[terms.rawOffset(run) + k], 0, channels);
      }
      return Trace.of(out);
    }
  }
}
