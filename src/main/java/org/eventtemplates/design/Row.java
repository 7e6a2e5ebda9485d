package org.eventtemplates.design;

import java.util.List;
import org.eventtemplates.internal.Internal;

/** The entries of one row of D that are not zero. A column may be listed twice; the entries add. */
@Internal
public final class Row {
  final int sample;
  final int[] columns;
  final double[] weights;

  /** The row that a run's events give to a sample, even if it is excluded or outside that run. */
  Row(List<Train> trains, int run, int sample) {
    this.sample = sample;
    int count = 0;
    for (Train train : trains) {
      count += train.firstFrom(run, sample + 1L) - train.firstFrom(run, sample - train.length + 1L);
    }
    columns = new int[count];
    weights = new double[count];
    int i = 0;
    for (Train train : trains) {
      int e = train.firstFrom(run, sample - train.length + 1L);
      for (int end = train.firstFrom(run, sample + 1L); e < end; e++) {
        columns[i] = train.column(sample - train.starts[e]);
        weights[i++] = train.weights[e];
      }
    }
  }

  /** The columns of the entries. */
  public int[] columns() {
    return columns;
  }

  /** The entries, in the order of {@link #columns()}. */
  public double[] weights() {
    return weights;
  }

  /** Adds a multiple of this row to a dense one. */
  public void addTo(double[] dense, double factor) {
    for (int i = 0; i < columns.length; i++) {
      dense[columns[i]] += factor * weights[i];
    }
  }
}
