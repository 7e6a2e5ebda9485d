package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.LagBlocks;
import org.eventtemplates.linalg.internal.LostRows;
import org.eventtemplates.linalg.internal.ShiftChange;
import org.eventtemplates.linalg.internal.StructuredSolver;
import org.eventtemplates.model.Runs;

/**
 * Describes Dᵀ·Σ·D by what one lag's shift changes in it. Each row of D is the row before, moved
 * one lag on, so only the ends of the stretches of used samples count, however long these are.
 */
final class ShiftStructure {
  /** The unknowns below which stored matrices are as quick. */
  private static final int FEWEST_UNKNOWNS = 1000;

  /** The work grows with the square of the edges, and is that of stored matrices at this share. */
  private static final int UNKNOWNS_FOR_AN_EDGE = 8;

  private static final int STRETCH = 1 << 15;

  private final Design design;
  private final Runs runs;
  private final LagBlocks blocks;

  /** Where samples stop or start being used, as {run, the sample before, 1 for a start or −1}. */
  private final List<int[]> edges = new ArrayList<>();

  ShiftStructure(Design design) {
    this.design = design;
    runs = design.runs();
    blocks = new LagBlocks(design.lengths());
    for (int run = 0; run < runs.count(); run++) {
      for (int[] gap : gaps(run)) {
        addEdge(run, gap[0] - 1, -1);
        addEdge(run, gap[1] - 1, 1);
      }
    }
  }

  /** The structure of a design; empty if stored matrices serve it better. */
  static Optional<ShiftStructure> ifQuicker(Design design) {
    double unknowns = design.unknowns();
    double terms = design.lengths().length;
    double padded = terms * design.longestWindow();
    if (unknowns < FEWEST_UNKNOWNS
        || design.trains.size() != terms
        || design.longestWindow() < 4 * terms
        || 6 * terms * padded * padded > Math.pow(unknowns, 3)) {
      return Optional.empty();
    }
    return Optional.of(new ShiftStructure(design))
        .filter(structure -> UNKNOWNS_FOR_AN_EDGE * structure.edgeCount() <= unknowns);
  }

  /** The number of edges, those of the drift included. */
  int edgeCount() {
    int count = edges.size();
    for (int run = 0; run < runs.count(); run++) {
      count += 2 * design.nuisance().terms(run);
    }
    return count;
  }

  /** Roughly the bytes of the transforms that are alive at once in the hungriest step of a fit. */
  double bytes() {
    double terms = design.trains.size();
    return 32.0 * blocks.period() * terms * (32 * terms + 8 * edgeCount());
  }

  /** Roughly the multiply-adds of one kernel's fit and risk. */
  double cost(int channels) {
    return StructuredSolver.cost(blocks, edgeCount(), !edges.isEmpty(), channels);
  }

  /** Whether windows lose samples to masks or the ends of runs. */
  boolean losesRows() {
    return !edges.isEmpty();
  }

  /** A solver for Dᵀ·D; empty if that is singular or nearly so. */
  Optional<StructuredSolver> solver() {
    List<Train> padded = new ArrayList<>();
    design.trains.forEach(train -> padded.add(train.withLength(design.longestWindow())));
    return StructuredSolver.of(
        change(Stationary.IDENTITY),
        WeightedGram.linesOf(design, padded),
        lostRows(),
        design.driftTerms().loadings());
  }

  /** Dᵀ·Σ·D with the drift projected out of D. */
  ShiftChange change(Stationary covariance) {
    double[][][] ends = new double[2][design.trains.size()][];
    Parallel.forEach(
        2 * ends[0].length,
        i -> {
          Train train = design.trains.get(i / 2);
          ends[i % 2][i / 2] = column(train, i % 2 * (train.length - 1), covariance);
        });
    ShiftChange change = new ShiftChange(blocks, ends[0], ends[1]);
    double[][] partners = new double[edges.size()][];
    Parallel.forEach(partners.length, j -> partners[j] = partner(edges.get(j), covariance));
    for (int j = 0; j < partners.length; j++) {
      double[] row = new double[design.unknowns()];
      new Row(design.trains, edges.get(j)[0], edges.get(j)[1]).addTo(row, 1);
      change.addEdge(edges.get(j)[2], row, partners[j]);
    }
    double[][] loadings = design.driftTerms().loadings();
    double[][] coupling;
    if (covariance == Stationary.IDENTITY) {
      coupling = Dense.copy(loadings);
      Dense.scale(coupling, 0.5);
    } else {
      coupling = design.driftTerms().coupling(covariance);
    }
    for (int k = 0; k < loadings.length; k++) {
      change.subtract(loadings[k], coupling[k]);
    }
    return change;
  }

  /** The stretches of rows that a run's events may reach but that are not used, as {from, to}. */
  private List<int[]> gaps(int run) {
    int low = runs.start(run);
    int high = runs.end(run);
    for (Train train : design.trains) {
      int first = train.firstFrom(run, Long.MIN_VALUE);
      int end = train.firstFrom(run, Long.MAX_VALUE);
      if (first < end) {
        low = Math.min(low, train.starts[first]);
        high = Math.max(high, train.starts[end - 1] + train.length);
      }
    }
    List<int[]> gaps = new ArrayList<>();
    // The outer gaps reach past all events, where their far edges are zero.
    int from = low - 1;
    for (int used = design.mask.nextClearBit(runs.start(run)); used < runs.end(run); ) {
      gaps.add(new int[] {from, used});
      int next = design.mask.nextSetBit(used);
      from = next < 0 ? runs.end(run) : Math.min(next, runs.end(run));
      used = design.mask.nextClearBit(from);
    }
    gaps.add(new int[] {from, high + 1});
    return gaps;
  }

  private void addEdge(int run, int sample, int sign) {
    for (Train train : design.trains) {
      if (train.firstFrom(run, sample - train.length + 2L) < train.firstFrom(run, sample + 1L)) {
        edges.add(new int[] {run, sample, sign});
        return;
      }
    }
  }

  private LostRows lostRows() {
    LostRows lost = new LostRows();
    for (int run = 0; run < runs.count(); run++) {
      for (int[] gap : gaps(run)) {
        int origin = gap[1];
        for (Train train : design.trains) {
          int e = train.firstFrom(run, gap[0] - train.length + 1L);
          if (e < train.firstFrom(run, gap[1])) {
            origin = Math.min(origin, Math.max(gap[0], train.starts[e]));
          }
        }
        lost.startStretch();
        for (Train train : design.trains) {
          int end = train.firstFrom(run, gap[1]);
          for (int e = train.firstFrom(run, gap[0] - train.length + 1L); e < end; e++) {
            int from = Math.max(gap[0], train.starts[e]);
            int to = Math.min(gap[1], train.starts[e] + train.length);
            lost.add(
                from - origin, train.column(from - train.starts[e]), to - from, train.weights[e]);
          }
        }
      }
    }
    return lost;
  }

  /** The column of Dᵀ·Σ·D, before drift, at one of a train's lags. */
  private double[] column(Train train, int index, Stationary covariance) {
    Train used = train.usedColumn(index, runs, design.mask);
    Gatherer gatherer = new Gatherer(design);
    for (int[] stretch : design.chunks(STRETCH)) {
      double[] filtered = used.filtered(covariance, stretch[0], stretch[1], stretch[2]);
      design.blank(stretch[1], stretch[2], filtered, 0);
      for (int at = 0; at < filtered.length; at += Design.CHUNK) {
        double[] x = Arrays.copyOfRange(filtered, at, Math.min(filtered.length, at + Design.CHUNK));
        gatherer.add(stretch[0], stretch[1] + at, stretch[1] + at + x.length, x);
      }
    }
    return gatherer.take();
  }

  /** The rows near an edge, weighted by their covariance with it, and by half at other edges. */
  private double[] partner(int[] edge, Stationary covariance) {
    int run = edge[0];
    int from = (int) Math.max(runs.start(run) - 1, (long) edge[1] - covariance.reach());
    int to = (int) Math.min(runs.end(run), edge[1] + 1L + covariance.reach());
    double[] weights = new double[to - from];
    Arrays.setAll(
        weights,
        i -> covariance.at(from + i - edge[1]) * (used(run, from + i) + used(run, from + i + 1)));
    Vectors.scale(weights, 0.5, 0, weights.length);
    double[] out = new double[design.unknowns()];
    for (Train train : design.trains) {
      double[] sums = new double[train.length];
      train.gather(run, from, to, weights, sums, new double[train.length]);
      train.place(sums, 0, out);
    }
    return out;
  }

  private int used(int run, int sample) {
    return sample >= runs.start(run) && sample < runs.end(run) && !design.mask.get(sample) ? 1 : 0;
  }
}
