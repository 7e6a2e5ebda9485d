package org.eventtemplates.linalg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.linalg.Vectors;

/**
 * The rows R of a design that masks and the ends of runs take out. In a stretch of rows an event
 * fills a strip along one diagonal.
 */
public final class LostRows {
  private final List<List<Strip>> stretches = new ArrayList<>();
  private int longest;
  private long entries;

  /** Starts another stretch of rows. */
  public void startStretch() {
    stretches.add(new ArrayList<>());
  }

  /** Adds a weight to some entries, down the diagonal from a row of the stretch and a column. */
  public void add(int row, int column, int length, double weight) {
    stretches.get(stretches.size() - 1).add(new Strip(row, column, length, weight));
    longest = Math.max(longest, row + length);
    entries += length;
  }

  long entries() {
    return entries;
  }

  /** Takes Rᵀ·R·x off {@code out}. */
  void subtractSquare(double[] x, double[] out) {
    double[] values = new double[longest];
    double[] spare = new double[Math.max(longest, x.length)];
    for (List<Strip> stretch : stretches) {
      for (Strip strip : stretch) {
        Vectors.addMoved(values, strip.row, strip.weight, x, strip.column, strip.length, spare);
      }
      for (Strip strip : stretch) {
        Vectors.addMoved(out, strip.column, -strip.weight, values, strip.row, strip.length, spare);
      }
      stretch.forEach(strip -> Arrays.fill(values, strip.row, strip.row + strip.length, 0));
    }
  }

  private static final class Strip {
    private final int row;
    private final int column;
    private final int length;
    private final double weight;

    Strip(int row, int column, int length, double weight) {
      this.row = row;
      this.column = column;
      this.length = length;
      this.weight = weight;
    }
  }
}
