package org.eventtemplates.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.evaluate.Comparison.Round;
import org.eventtemplates.internal.Words;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** One run of a {@link Protocol}. */
final class Contest {
  private final Protocol protocol;
  private final EventPool pool;
  private final Monitor monitor;
  private final List<String> methods = new ArrayList<>();
  private final List<Attempt> attempts = new ArrayList<>();
  private final AtomicInteger done = new AtomicInteger();

  Contest(Protocol protocol, EventPool pool, Monitor monitor) {
    this.protocol = protocol;
    this.pool = pool;
    this.monitor = monitor;
    methods.add(Comparison.ZERO);
    methods.addAll(protocol.estimators.keySet());
  }

  Comparison run() {
    pool.design().warnings().forEach(monitor::warn);
    if (protocol.measure != Measure.PLANTED) {
      pool.require(protocol.counts[0]);
    }
    Trials trials = trials();
    Map<Integer, Round> rounds = new LinkedHashMap<>();
    for (int count : protocol.counts) {
      rounds.put(count, round(trials, count));
    }
    if (rounds.values().stream()
        .allMatch(round -> Arrays.stream(round.failures).skip(1).allMatch(Objects::nonNull))) {
      throw new InputException(rounds.get(protocol.counts[0]).failures[1]);
    }
    rounds.forEach(this::warnOfGaps);
    warnOfLimits(rounds);
    passOnWarnings();
    return new Comparison(
        protocol.measure, unit(), protocol.draws, methods, rounds, protocol.estimators);
  }

  private Trials trials() {
    if (protocol.measure == Measure.HELD_OUT) {
      return new HeldOutTrials(pool);
    }
    boolean planted = protocol.measure == Measure.PLANTED;
    Estimator estimator = planted ? Estimators.average() : protocol.reference;
    NormalEquations all = pool.all(monitor);
    NoiseModel noise = estimator.needsNoise() ? protocol.noise.apply(all, monitor) : null;
    double[][] values = estimator.fit(all, noise, monitor).values();
    return planted ? new PlantedTrials(pool, values) : new ReferenceTrials(pool, values);
  }

  private Round round(Trials trials, int count) {
    Attempt[] drawn = new Attempt[protocol.draws];
    IntConsumer body =
        draw -> {
          drawn[draw] = new Attempt(protocol, this::progress);
          drawn[draw].run(trials, count, Randomness.stream(protocol.seed, count, draw));
          done.incrementAndGet();
          progress();
        };
    if (fitsSideBySide()) {
      Parallel.forEach(drawn.length, body);
    } else {
      IntStream.range(0, drawn.length).forEach(body);
    }
    attempts.addAll(Arrays.asList(drawn));
    Round round = new Round(methods.size(), drawn.length);
    double[][] sound = new double[methods.size()][];
    for (int method = 0; method < methods.size(); method++) {
      for (int draw = drawn.length - 1; draw >= 0; draw--) {
        round.errors[method][draw] = drawn[draw].errors[method];
        round.kernels[method][draw] = drawn[draw].kernels[method];
        String failure = drawn[draw].failures[method];
        round.failures[method] = failure == null ? round.failures[method] : failure;
      }
      sound[method] = round.failures[method] == null ? round.errors[method] : null;
    }
    try {
      if (sound[0] != null) {
        trials.check(sound);
      }
    } catch (InputException e) {
      Arrays.fill(round.failures, e.getMessage());
    }
    return round;
  }

  /** Whether the heap has room for a draw on every thread; if not, each fit is parallel itself. */
  private boolean fitsSideBySide() {
    double unknowns = pool.design().unknowns();
    double channels = pool.recording().channels().size();
    double numbers = 16 * unknowns * (unknowns + channels) + 8.0 * pool.design().samples();
    return !(pool.recording().signal() instanceof FrameSignal)
        && 8 * numbers * Parallel.threads() < Runtime.getRuntime().maxMemory() / 2.0;
  }

  private void progress() {
    monitor.progress("Comparing", (double) done.get() / (protocol.counts.length * protocol.draws));
  }

  private void warnOfGaps(int count, Round round) {
    if (round.failures[0] != null) {
      monitor.warn("No result with " + perType(count) + ". " + round.failures[0]);
      return;
    }
    for (int method = 1; method < methods.size(); method++) {
      if (round.failures[method] != null) {
        monitor.warn(
            "No result for "
                + methods.get(method)
                + " with "
                + perType(count)
                + ". "
                + round.failures[method]);
      }
    }
  }

  private static String perType(int count) {
    return Words.count(count, "event") + " per type";
  }

  private void warnOfLimits(Map<Integer, Round> rounds) {
    if (protocol.draws < Wilcoxon.FEWEST_PAIRS) {
      monitor.warn(
          "There are too few draws for a Wilcoxon test, so no p-values are given. Use "
              + Wilcoxon.FEWEST_PAIRS
              + " or more.");
    }
    for (int count : protocol.counts) {
      boolean measured = rounds.get(count).failures[0] == null;
      if (protocol.measure == Measure.REFERENCE && measured && 2 * count > pool.fewest()) {
        monitor.warn(
            "From "
                + perType(count)
                + " on, a draw holds more than half of a type's events. The reference"
                + " shares their noise, which favours methods that keep it. The planted measure"
                + " does not.");
        return;
      }
    }
  }

  /** One warning for each method, however many draws raised it. */
  private void passOnWarnings() {
    for (int method = 0; method < methods.size(); method++) {
      int index = method;
      List<String> raised =
          attempts.stream()
              .map(attempt -> attempt.warnings[index])
              .filter(Objects::nonNull)
              .collect(Collectors.toList());
      if (!raised.isEmpty()) {
        monitor.warn(
            (method == 0 ? "The design or noise model" : methods.get(method))
                + " warned in "
                + raised.size()
                + " of "
                + attempts.size()
                + " draws, first: "
                + raised.get(0));
      }
    }
  }

  private String unit() {
    List<Channel> channels = pool.recording().channels();
    String unit = channels.get(0).unit();
    boolean common = channels.stream().allMatch(channel -> channel.unit().equals(unit));
    return common && protocol.measure == Measure.REFERENCE ? unit : "";
  }
}
