package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.search.internal.KernelSearch.Basin;
import org.eventtemplates.estimate.search.internal.KernelSearch.Outcome;
import org.eventtemplates.estimate.search.internal.SpectralRisk.Estimate;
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
  private static final int LEAST_AUDITS = 2;
  private static final int BATCH = 16;

  /** The scatter of the model's error, as a share of the trace term, up to which it is trusted. */
  private static final double TRUSTED = 0.05;

  private final KernelSearch search;
  private final KernelFamily family;
  private final ThreeTapGrid grid;

  /** The model at each point of the grid; null where the point cannot win. */
  private final Estimate[][] estimates;

  private double scatter;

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
    basins.addAll(search.modelMinima(KernelSearch.RIDGE));
    double least = basins.stream().mapToDouble(basin -> basin.descent.value()).min().orElse(0);
    double tolerance = Math.min(10, search.risk.energy / least) * KernelSearch.TOLERANCE;
    Outcome outcome = search.settle(basins, Math.max(KernelSearch.TOLERANCE, tolerance));
    double[][] exact = audit(outcome.best());
    for (int[] at : lowest(exact)) {
      if (!mayHoldBetter(at, exact[at[0]][at[1]], outcome)) {
        continue;
      }
      if (search.costly && scatter <= TRUSTED) {
        Basin basin = search.descendModel(family, coordinates(at));
        Newton descent = new Newton(search.exactOver(family), search.parallel, basin.descent);
        outcome.add(search.finish(basin, descent, KernelSearch.TOLERANCE));
        outcome.finished.add(basin);
      } else {
        Newton descent = new Newton(search.exactOver(family), search.parallel, coordinates(at));
        outcome.add(search.finish(family, descent, KernelSearch.TOLERANCE));
      }
    }
    outcome.trusted = scatter <= TRUSTED;
    if (!outcome.trusted) {
      outcome.add(search.bestMultiple(KernelSearch.RIDGE, KernelSearch.TOLERANCE));
      outcome.add(search.bestMultiple(KernelSearch.SMOOTHING, KernelSearch.TOLERANCE));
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
   * Takes the points in the order of their loss with clamped ends, less what an audit would allow
   * for the model's error. It stops where that is further behind than twice the most that free ends
   * have been seen to gain, along the smoothers or at any point.
   */
  private void scanPromising(List<int[]> open, double[][] values, double smoothed) {
    Estimate[][] clamped = new Estimate[values.length][];
    Arrays.setAll(clamped, r -> new Estimate[values[r].length]);
    Parallel.forEach(
        open.size(),
        i -> {
          int[] at = open.get(i);
          clamped[at[0]][at[1]] = search.model.clamped(family.kernel(coordinates(at)), null);
        });
    ToDoubleFunction<int[]> hope =
        at -> clamped[at[0]][at[1]].loss() - 3 * TRUSTED * clamped[at[0]][at[1]].trace;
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
        gain = Math.max(gain, clamped[at[0]][at[1]].loss() - values[at[0]][at[1]]);
        least = Math.min(least, values[at[0]][at[1]]);
      }
    }
  }

  /** Whether a descent from an audited point could end below the best minimum so far. */
  private boolean mayHoldBetter(int[] at, double exact, Outcome outcome) {
    Estimate estimate = estimates[at[0]][at[1]];
    if (scatter > TRUSTED) {
      // The bottom of a narrow basin can lie this far below the grid's nearest point.
      return exact - 0.3 * estimate.trace < outcome.best().loss;
    }
    Basin basin = search.descendModel(family, coordinates(at));
    double depth = estimate.loss() - basin.descent.value();
    return outcome.finished.stream().noneMatch(basin::repeats)
        && exact - 1.5 * depth - 0.2 * scatter * estimate.trace < outcome.best().loss;
  }

  /**
   * Exact losses at the grid points that are in doubt, the most doubtful first; infinite elsewhere.
   */
  private double[][] audit(Candidate best) {
    Estimate there = search.model.estimate(best.kernel);
    double bias = best.loss < search.risk.energy ? (best.loss - there.loss()) / there.trace : 0;
    double target = Math.min(best.loss, search.risk.energy);
    List<Doubt> doubts = new ArrayList<>();
    double[][] exact = new double[estimates.length][];
    for (int r = 0; r < estimates.length; r++) {
      exact[r] = unknown(estimates[r].length);
      for (int c = 0; c < estimates[r].length; c++) {
        Estimate estimate = estimates[r][c];
        if (estimate != null && Double.isFinite(estimate.loss())) {
          // Leakage adds a random error to each mode in each channel, which averages out over many.
          double likely =
              (0.1 + 3 * search.model.leakage)
                  / Math.sqrt(estimate.modes * search.risk.ols[0].length);
          doubts.add(new Doubt(r, c, (estimate.loss() - target) / estimate.trace + bias - likely));
        }
      }
    }
    doubts.sort(Comparator.comparingDouble(doubt -> doubt.lead));
    for (int done = 0, end; done < doubts.size(); done = end) {
      int most = Math.min(doubts.size(), search.affordable(scatter <= TRUSTED));
      end = Math.max(done, Math.min(most, LEAST_AUDITS));
      while (end < most && doubts.get(end).lead < 3 * scatter) {
        end++;
      }
      if (end == done) {
        break;
      }
      List<Doubt> batch = doubts.subList(done, end);
      Parallel.forEach(
          batch.size(),
          search.parallel,
          i ->
              exact[batch.get(i).at[0]][batch.get(i).at[1]] =
                  search.exact(family.kernel(coordinates(batch.get(i).at))));
      for (Doubt doubt : batch) {
        Estimate estimate = estimates[doubt.at[0]][doubt.at[1]];
        double error = (exact[doubt.at[0]][doubt.at[1]] - estimate.loss()) / estimate.trace - bias;
        scatter = Math.max(scatter, Double.isFinite(error) ? Math.abs(error) : 0);
      }
    }
    return exact;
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

  /**
   * A grid point, and the share of its trace term by which the best kernel is safely ahead of it.
   */
  private static final class Doubt {
    private final int[] at;
    private final double lead;

    Doubt(int row, int column, double lead) {
      this.at = new int[] {row, column};
      this.lead = lead;
    }
  }
}
