package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.eventtemplates.estimate.KernelSearch.Basin;
import org.eventtemplates.estimate.KernelSearch.Outcome;
import org.eventtemplates.linalg.Parallel;

/** The global search for the best symmetric kernel of three taps, or ridge if that is better. */
final class ThreeTapSearch {
  private static final int MOST_STARTS = 10;

  private final KernelSearch search;
  private final KernelFamily family;
  private final ThreeTapGrid grid;

  ThreeTapSearch(KernelSearch search) {
    this.search = search;
    family = KernelFamily.symmetric(3, search.unit);
    grid = new ThreeTapGrid(search.model);
  }

  Outcome run() {
    List<Basin> basins = new ArrayList<>(search.modelMinima(new double[] {1}));
    List<Basin> smoothing = search.modelMinima(Tikhonov.secondDifference(1));
    double least = search.risk.energy;
    for (Basin basin : smoothing) {
      least = Math.min(least, basin.descent.value());
    }
    double[][] values = scanModel(search.risk.energy - least);
    List<double[]> starts = starts(values);
    Basin[] found = new Basin[starts.size()];
    Parallel.forEach(found.length, i -> found[i] = search.descendModel(family, starts.get(i)));
    basins.addAll(Arrays.asList(found));
    return search.settle(basins, KernelSearch.TOLERANCE);
  }

  /**
   * The model's loss on the grid; infinite where a point cannot gain as much as is known to be had.
   */
  private double[][] scanModel(double knownGain) {
    double[][] values = new double[grid.rows.size()][];
    Parallel.forEach(
        values.length,
        r ->
            values[r] =
                Arrays.stream(grid.rows.get(r))
                    .mapToDouble(
                        point ->
                            grid.attainable(point) < knownGain
                                ? Double.POSITIVE_INFINITY
                                : search.model.loss(family.kernel(coordinates(point))))
                    .toArray());
    return values;
  }

  private List<double[]> starts(double[][] values) {
    List<int[]> minima = grid.minima(values);
    minima.sort(Comparator.comparingDouble(at -> values[at[0]][at[1]]));
    List<double[]> starts = new ArrayList<>();
    for (int[] at : minima.subList(0, Math.min(MOST_STARTS, minima.size()))) {
      starts.add(coordinates(grid.rows.get(at[0])[at[1]]));
    }
    return starts;
  }

  private static double[] coordinates(double[] point) {
    return new double[] {KernelFamily.coordinate(point[0]), KernelFamily.coordinate(point[1])};
  }
}
