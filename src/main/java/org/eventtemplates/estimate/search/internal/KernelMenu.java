package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;

/**
 * A three-tap kernel for each channel of a large design, at the cost of a few searches. Each
 * channel's best kernel is found on the model. A menu is then chosen that has one nearly as good
 * for every channel, and each channel takes from it by its exact risk: one inverse serves them all.
 * The neighbours of the kernels taken are then offered too, since the model errs for one channel.
 */
public final class KernelMenu {
  /** The share of a channel's loss that it may give up, far below that loss's own chance. */
  private static final double SLACK = 5e-4;

  /** The kernels that come from the model, and the most that get exact values in all. */
  private static final int LONGEST_MENU = 20;

  private static final int MOST_TRIED = 48;

  /** The distances at which neighbours are tried, in a kernel's coordinates. */
  private static final double FIRST_STEP = 0.8;

  private static final double LAST_STEP = 0.15;
  private static final int MODEL_STEPS = 6;

  private final KernelSearch search;
  private final Loss risk;
  private final KernelFamily family;
  private final int[] all;
  private final Monitor monitor;
  private final List<double[]> tried = new ArrayList<>();

  /** Each channel's share of the noise. */
  private final double[] shares;

  private final double[][] kernels;
  private final double[] losses;

  /** Chooses for channels of some noise variances, which may be no more than the unknowns. */
  public KernelMenu(Loss risk, Design design, double[] variances, Monitor monitor) {
    this.risk = risk;
    search = new KernelSearch(risk, design, monitor);
    family = KernelFamily.symmetric(3, search.unit);
    all = IntStream.range(0, variances.length).toArray();
    shares = Arrays.stream(variances).map(v -> risk.noise > 0 ? v / risk.noise : 0).toArray();
    kernels = new double[all.length][];
    losses = new double[all.length];
    Arrays.fill(losses, Double.POSITIVE_INFINITY);
    this.monitor = monitor;
    offer(new double[3], risk.system.inverse());
    List<double[]> next = cover(modelOptima());
    for (double step = FIRST_STEP; step > LAST_STEP && tried.size() < MOST_TRIED; ) {
      List<double[]> before = chosen();
      tryAll(next);
      step /= chosen().equals(before) ? 2 : 1;
      next = neighbours(step);
    }
  }

  private void tryAll(List<double[]> points) {
    List<double[]> fresh = new ArrayList<>();
    for (double[] point : points) {
      if (tried.size() < MOST_TRIED
          && tried.stream()
              .noneMatch(old -> Math.hypot(old[0] - point[0], old[1] - point[1]) < 1e-9)) {
        tried.add(point);
        fresh.add(point);
      }
    }
    Parallel.forEach(
        fresh.size(),
        search.parallel,
        i -> {
          monitor.progress(
              "Fitting each channel", (double) (tried.size() - fresh.size() + i) / MOST_TRIED);
          double[] kernel = family.kernel(fresh.get(i));
          risk.system.inverse(kernel).ifPresent(inverse -> offer(kernel, inverse));
        });
  }

  /** The points that some channel has taken, the most popular first. */
  private List<double[]> chosen() {
    ToDoubleFunction<double[]> takers =
        point ->
            Arrays.stream(kernels)
                .filter(kernel -> Arrays.equals(kernel, family.kernel(point)))
                .count();
    return tried.stream()
        .filter(point -> takers.applyAsDouble(point) > 0)
        .sorted(Comparator.comparingDouble(takers).reversed())
        .collect(Collectors.toList());
  }

  /** Wider and narrower kernels than those taken, then more and less gain at 0 Hz. */
  private List<double[]> neighbours(double step) {
    List<double[]> out = new ArrayList<>();
    for (double[] move : new double[][] {{0, step}, {0, -step}, {step / 4, 0}, {-step / 4, 0}}) {
      chosen().forEach(point -> out.add(new double[] {point[0] + move[0], point[1] + move[1]}));
    }
    return out;
  }

  /** A channel's kernel with its loss. Channels with the same kernel have equal taps. */
  public Candidate best(int channel) {
    return new Candidate(kernels[channel], losses[channel]);
  }

  /** The loss of a channel's zero template. */
  public double ofZero(int channel) {
    return Arrays.stream(risk.ols).mapToDouble(row -> row[channel] * row[channel]).sum();
  }

  private void offer(double[] kernel, Inverse inverse) {
    double[] own = risk.distances(inverse);
    Vectors.add(own, 2 * risk.noise * risk.ratio.traceWith(inverse), shares, 0, own.length);
    synchronized (this) {
      for (int c : all) {
        // Ties go the same way in whatever order the threads come.
        if (own[c] < losses[c]
            || own[c] == losses[c]
                && Vectors.dot(kernel, kernel) < Vectors.dot(kernels[c], kernels[c])) {
          losses[c] = own[c];
          kernels[c] = kernel;
        }
      }
    }
  }

  /** Each channel's minimum of the model, from the best of the starts that any channel suggests. */
  private List<double[]> modelOptima() {
    List<double[]> grid = new ArrayList<>();
    for (double[][] row : new ThreeTapGrid(search.model).rows) {
      for (double[] point : row) {
        grid.add(Arrays.stream(point).map(KernelFamily::coordinate).toArray());
      }
    }
    double[][] mirrored = new double[grid.size()][];
    Parallel.forEach(
        mirrored.length,
        i -> mirrored[i] = losses(search.model.mirrored(family.kernel(grid.get(i)), all), all));
    List<double[]> starts = new ArrayList<>();
    Arrays.stream(all)
        .map(c -> least(mirrored, c))
        .distinct()
        .forEach(i -> starts.add(grid.get(i)));
    // Mirrored ends do most wrong to the strong smoothers, which leave straight lines free.
    Arrays.stream(search.ladder(KernelSearch.SMOOTHING))
        .forEach(x -> starts.add(new double[] {0, x}));
    double[][] modelled = modelled(starts);
    double[][] optima = new double[all.length][];
    Parallel.forEach(
        all.length,
        c -> {
          int[] own = {c};
          optima[c] =
              new Newton(
                      x -> losses(search.model.estimate(family.kernel(x), own), own)[0],
                      false,
                      starts.get(least(modelled, c)))
                  .descend(SLACK / 10, MODEL_STEPS)
                  .point();
        });
    return Arrays.asList(optima);
  }

  /** Points from the channels' optima, each the one that serves most of those not yet served. */
  private List<double[]> cover(List<double[]> optima) {
    double[][] modelled = modelled(optima);
    BitSet open = new BitSet();
    open.set(0, all.length);
    List<double[]> menu = new ArrayList<>();
    for (double slack = SLACK; !open.isEmpty(); slack *= 2) {
      menu.clear();
      open.set(0, all.length);
      while (!open.isEmpty() && menu.size() < LONGEST_MENU) {
        int best = open.nextSetBit(0);
        BitSet served = new BitSet();
        served.set(best);
        for (int i : all) {
          BitSet own = served(modelled, i, open, slack);
          if (own.cardinality() > served.cardinality()) {
            best = i;
            served = own;
          }
        }
        open.andNot(served);
        menu.add(optima.get(best));
      }
    }
    return menu;
  }

  private static BitSet served(double[][] modelled, int candidate, BitSet open, double slack) {
    BitSet served = new BitSet();
    open.stream()
        .filter(
            c -> !(modelled[candidate][c] > (1 + slack) * modelled[c][c]) || modelled[c][c] <= 0)
        .forEach(served::set);
    return served;
  }

  private double[][] modelled(List<double[]> points) {
    double[][] out = new double[points.size()][];
    Parallel.forEach(
        out.length,
        i -> out[i] = losses(search.model.estimate(family.kernel(points.get(i)), all), all));
    return out;
  }

  private double[] losses(SpectralRisk.Estimate estimate, int[] channels) {
    double[] out = new double[channels.length];
    Arrays.setAll(out, i -> estimate.distances[i] + estimate.trace * shares[channels[i]]);
    return out;
  }

  private static int least(double[][] values, int channel) {
    return IntStream.range(0, values.length)
        .reduce(0, (a, b) -> values[b][channel] < values[a][channel] ? b : a);
  }
}
