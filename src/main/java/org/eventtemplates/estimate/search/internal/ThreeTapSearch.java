package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.search.internal.KernelSearch.Basin;
import org.eventtemplates.estimate.search.internal.KernelSearch.Outcome;
import org.eventtemplates.estimate.search.internal.SpectralRisk.Estimate;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;

/**
 * The global search for the best symmetric kernel of three taps, or ridge if that is better. It
 * scans the model over a grid, descends from the grid's minima, and finishes on the exact risk.
 * Then it audits the model: grid points that could win if the model were wrong by as much as it has
 * been seen to be, or is likely to be, get exact values, and any new basin among them is finished
 * too.
 */
final class ThreeTapSearch {
  private static final int MOST_STARTS = 8;
  private static final int BATCH = 16;

  private final KernelSearch search;
  private final KernelFamily family;
  private final ThreeTapGrid grid;

  /** The model at each point of the grid; null where the point cannot win. */
  private final Estimate[][] estimates;

  ThreeTapSearch(KernelSearch search) {
    this.search = search;
    family = KernelFamily.symmetric(3, search.unit);
    grid = new ThreeTapGrid(search.model);
    estimates = new Estimate[grid.rows.size()][];
  }

  Outcome run() {
    double[][] modelled = scanModel();
    List<int[]> starts = withFlanks(lowest(modelled), modelled);
    Basin[] found = new Basin[starts.size()];
    Parallel.forEach(
        found.length, i -> found[i] = search.descendModel(family, coordinates(starts.get(i))));
    List<Basin> basins = new ArrayList<>(Arrays.asList(found));
    List<Basin> ridges = search.modelMinima(KernelSearch.RIDGE);
    basins.addAll(ridges);
    double least = basins.stream().mapToDouble(basin -> basin.descent.value()).min().orElse(0);
    double tolerance = Math.min(10, search.risk.energy / least) * KernelSearch.TOLERANCE;
    Outcome outcome = search.settle(basins, Math.max(KernelSearch.TOLERANCE, tolerance));
    ModelAudit audit =
        new ModelAudit(search, estimates, at -> family.kernel(coordinates(at)), outcome.best());
    double[][] exact = Dense.copy(modelled);
    double[][] likeliest = Dense.copy(modelled);
    audit.fill(exact, likeliest);
    outcome.trusted = audit.trusts();
    BooleanSupplier affords = search.allowance();
    for (int[] at : lowest(outcome.trusted ? exact : likeliest)) {
      if (outcome.trusted) {
        followModel(at, exact[at[0]][at[1]], audit.scatter(), outcome);
      } else if (affords.getAsBoolean()) {
        followRisk(at, likeliest[at[0]][at[1]], outcome);
      }
    }
    if (!outcome.trusted && ridges.stream().noneMatch(outcome::holds)) {
      outcome.add(search.settle(ridges, KernelSearch.TOLERANCE).best());
    }
    return outcome;
  }

  /** The model's loss on the grid; infinite where a point cannot gain as much as smoothing does. */
  private double[][] scanModel() {
    double smoothed =
        search.modelMinima(KernelSearch.SMOOTHING).stream()
            .mapToDouble(basin -> basin.descent.value())
            .min()
            .orElse(search.risk.energy);
    double[][] values = new double[estimates.length][];
    List<int[]> open = new ArrayList<>();
    for (int r = 0; r < values.length; r++) {
      double[][] points = grid.rows.get(r);
      estimates[r] = new Estimate[points.length];
      values[r] = unknown(points.length);
      for (int c = 0; c < points.length; c++) {
        if (grid.attainable(points[c]) >= search.risk.energy - smoothed) {
          open.add(new int[] {r, c});
        }
      }
    }
    if (search.costly) {
      scanPromising(open, values, smoothed);
    } else {
      estimate(open, values);
    }
    return values;
  }

  private void estimate(List<int[]> points, double[][] values) {
    Parallel.forEach(
        points.size(),
        i -> {
          int[] at = points.get(i);
          estimates[at[0]][at[1]] = search.model.estimate(family.kernel(coordinates(at)));
          values[at[0]][at[1]] = estimates[at[0]][at[1]].loss();
        });
  }

  /**
   * Takes the points in the order of their loss with mirrored ends, less what an audit would allow
   * for the model's error. It stops where that is further behind than twice the most that free ends
   * have been seen to gain, along the smoothers or at any point.
   */
  private void scanPromising(List<int[]> open, double[][] values, double smoothed) {
    Estimate[][] mirrored = new Estimate[values.length][];
    Arrays.setAll(mirrored, r -> new Estimate[values[r].length]);
    Parallel.forEach(
        open.size(),
        i -> {
          int[] at = open.get(i);
          mirrored[at[0]][at[1]] = search.model.mirrored(family.kernel(coordinates(at)), null);
        });
    ToDoubleFunction<int[]> hope =
        at -> mirrored[at[0]][at[1]].loss() - 3 * ModelAudit.TRUSTED * mirrored[at[0]][at[1]].trace;
    open.sort(Comparator.comparingDouble(hope));
    double gain = search.mostGainedByEnds();
    double least = smoothed;
    for (int done = 0; done < open.size(); done += BATCH) {
      if (done > 0 && hope.applyAsDouble(open.get(done)) - 2 * gain > least) {
        return;
      }
      List<int[]> batch = open.subList(done, Math.min(open.size(), done + BATCH));
      estimate(batch, values);
      for (int[] at : batch) {
        gain = Math.max(gain, mirrored[at[0]][at[1]].loss() - values[at[0]][at[1]]);
        least = Math.min(least, values[at[0]][at[1]]);
      }
    }
  }

  /**
   * Finishes the model's basin around an audited point, if it is new and might hold the best. A
   * point from which the model slides far off to a known basin may lie in one that the model lacks.
   */
  private void followModel(int[] at, double exact, double scatter, Outcome outcome) {
    Estimate estimate = estimates[at[0]][at[1]];
    Basin basin = search.descendModel(family, coordinates(at));
    double depth = estimate.loss() - basin.descent.value();
    double hope = exact - scatter * estimate.trace;
    if (outcome.holds(basin)) {
      if (hope < outcome.best().loss
          && Math.abs(basin.descent.point()[1] - coordinates(at)[1])
              > Math.log(ThreeTapGrid.RATIO)) {
        followRisk(at, exact, outcome);
      }
    } else if (hope - 1.5 * depth < outcome.best().loss) {
      Newton descent = new Newton(search.exactOver(family), search.parallel, basin.descent);
      outcome.add(search.finish(basin, descent, KernelSearch.TOLERANCE, outcome.best().loss));
      outcome.finished.add(basin);
    }
  }

  /** Descends from a point itself, as the model's basins need not be those of the exact risk. */
  private void followRisk(int[] at, double likeliest, Outcome outcome) {
    // The bottom of a narrow basin can lie this far below the grid's nearest point.
    if (likeliest - 0.3 * estimates[at[0]][at[1]].trace < outcome.best().loss) {
      outcome.add(search.chase(family, coordinates(at), outcome));
    }
  }

  /**
   * Adds the lowest point of the rows on either side of the best start. The valley can hold twin
   * minima too close for the grid to show, and a descent from each end finds both.
   */
  private static List<int[]> withFlanks(List<int[]> starts, double[][] values) {
    List<int[]> all = new ArrayList<>(starts);
    for (int step : starts.isEmpty() ? new int[0] : new int[] {-1, 1}) {
      int r = starts.get(0)[0] + step;
      if (r >= 0 && r < values.length) {
        int c =
            IntStream.range(0, values[r].length)
                .reduce(0, (a, b) -> values[r][b] < values[r][a] ? b : a);
        if (Double.isFinite(values[r][c])
            && starts.stream().noneMatch(at -> at[0] == r && at[1] == c)) {
          all.add(new int[] {r, c});
        }
      }
    }
    return all;
  }

  private List<int[]> lowest(double[][] values) {
    return grid.minima(values).stream()
        .sorted(Comparator.comparingDouble(at -> values[at[0]][at[1]]))
        .limit(MOST_STARTS)
        .collect(Collectors.toList());
  }

  private double[] coordinates(int[] at) {
    double[] point = grid.rows.get(at[0])[at[1]];
    return new double[] {KernelFamily.coordinate(point[0]), KernelFamily.coordinate(point[1])};
  }

  private static double[] unknown(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    return values;
  }
}
