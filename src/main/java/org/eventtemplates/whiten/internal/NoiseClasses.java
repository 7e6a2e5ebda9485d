package org.eventtemplates.whiten.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;

/**
 * Sorts channels into a few classes of like spectrum, each of which gets its own whitener: cells
 * and background, grey matter and air, eye and scalp electrodes.
 */
public final class NoiseClasses {
  /** The rows that the spectra are measured from, and the fewest values that an octave needs. */
  private static final int ENOUGH_ROWS = 1 << 12;

  private static final int FEWEST_VALUES = 12;

  /** The variance of log power below which channels are alike, beyond twice that of chance. */
  private static final double ALIKE = 0.1;

  private NoiseClasses() {}

  /** The channels of each class, for up to {@code most} classes, the largest first. */
  public static List<int[]> of(BinnedSignal signal, int[] channels, int most) {
    List<int[]> classes = new ArrayList<>(Collections.singletonList(channels));
    if (most < 2 || channels.length < 2) {
      return classes;
    }
    double[] counts =
        new double[Integer.SIZE - Integer.numberOfLeadingZeros(2 * signal.time.window)];
    double[][] shapes = shapes(signal, counts);
    int octaves = Dense.columns(shapes);
    double chance = octaves == 0 ? 0 : 2 / counts[octaves - 1];
    List<Split> splits = new ArrayList<>(Collections.singletonList(new Split(shapes, channels)));
    while (classes.size() < most) {
      int widest =
          splits.indexOf(Collections.max(splits, Comparator.comparingDouble(s -> s.variance)));
      Split split = splits.get(widest);
      if (split.variance <= ALIKE * octaves + 2 * chance) {
        break;
      }
      classes.set(widest, split.below);
      splits.set(widest, new Split(shapes, split.below));
      classes.add(split.above);
      splits.add(new Split(shapes, split.above));
    }
    classes.sort(Comparator.comparingInt(own -> -own.length));
    return classes;
  }

  /** Each channel's log power in the octaves of Haar's wavelets, less its mean over them. */
  private static double[][] shapes(BinnedSignal signal, double[] counts) {
    double[][][] powers = new double[signal.batches()][][];
    Arrays.setAll(powers, batch -> Dense.zeros(counts.length, signal.width(batch)));
    for (TimePiece piece : signal.time.pieces(ENOUGH_ROWS)) {
      IntFunction<double[][]> source = signal.open(piece);
      Parallel.forEach(
          powers.length, batch -> addPowers(Dense.copy(source.apply(batch)), powers[batch]));
      for (int octave = 0; octave < counts.length; octave++) {
        counts[octave] += (piece.lead + piece.rows) >> (octave + 1);
      }
    }
    int octaves = (int) Arrays.stream(counts).filter(count -> count >= FEWEST_VALUES).count();
    double[][] shapes = Dense.zeros(signal.channels(), octaves);
    for (int c = 0; c < shapes.length; c++) {
      double[][] own = powers[c / BinnedSignal.BATCH];
      int place = c % BinnedSignal.BATCH;
      Arrays.setAll(
          shapes[c], octave -> Math.log(own[octave][place] + 1e-9 * own[0][place] + 1e-300));
      Vectors.shift(shapes[c], -Vectors.sum(shapes[c]) / octaves, 0, octaves);
    }
    return shapes;
  }

  private static void addPowers(double[][] rows, double[][] powers) {
    int width = Dense.columns(rows);
    for (int octave = 0, step = 1; octave < powers.length; octave++, step *= 2) {
      for (int row = 0; row + 2 * step <= rows.length; row += 2 * step) {
        double[] difference = rows[row + step];
        Vectors.add(difference, -1, rows[row], 0, width);
        Vectors.addProducts(powers[octave], difference, difference, 0, width);
        Vectors.add(rows[row], 0.5, difference, 0, width);
      }
    }
  }

  /** A class cut in two across the direction in which its spectra differ most. */
  private static final class Split {
    private double variance;
    private int[] below;
    private int[] above;

    Split(double[][] shapes, int[] channels) {
      int octaves = Dense.columns(shapes);
      if (channels.length < 2 || octaves < 2) {
        return;
      }
      double[][] own =
          Arrays.stream(channels).mapToObj(c -> shapes[c].clone()).toArray(double[][]::new);
      double[] mean = new double[octaves];
      Arrays.stream(own).forEach(shape -> Vectors.add(mean, 1.0 / own.length, shape, 0, octaves));
      Arrays.stream(own).forEach(shape -> Vectors.add(shape, -1, mean, 0, octaves));
      SymmetricEigen eigen = SymmetricEigen.of(Dense.gram(own));
      double[] axis = eigen.rows()[octaves - 1];
      double middle = Vectors.dot(mean, axis);
      below = Arrays.stream(channels).filter(c -> Vectors.dot(shapes[c], axis) < middle).toArray();
      above = Arrays.stream(channels).filter(c -> Vectors.dot(shapes[c], axis) >= middle).toArray();
      variance =
          below.length * above.length == 0 ? 0 : eigen.values()[octaves - 1] / (own.length - 1);
    }
  }
}
