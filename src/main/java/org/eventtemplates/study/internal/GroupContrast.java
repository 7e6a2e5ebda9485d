package org.eventtemplates.study.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.answers.internal.Differences;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.io.result.internal.ClusterRow;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.model.internal.ElectrodeNames;
import org.eventtemplates.model.internal.Montage;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.GroupSettings;
import org.eventtemplates.settings.internal.MethodSettings;
import org.eventtemplates.settings.internal.Values;

/** Gathers one template, or one difference, from each recording and tests it over the study. */
public final class GroupContrast {
  /** With fewer, even the most extreme of the 2ⁿ⁻¹ sign flips has p above 0.05. */
  private static final int FEWEST = 6;

  /** Types whose counts are further apart than this are shrunk by clearly different amounts. */
  private static final double UNEQUAL = 1.25;

  private final Values settings;
  private final List<String> types;
  private final Monitor monitor;
  private final List<Templates> recordings = new ArrayList<>();
  private final List<String> lacking = new ArrayList<>();
  private final Set<String> offered = new TreeSet<>();
  private final Set<String> shrinking = new TreeSet<>();
  private final long[] events = new long[2];

  /** A contrast as {@link GroupSettings} describe it. */
  public GroupContrast(Values settings, Monitor monitor) {
    this.settings = settings;
    this.types = settings.require(GroupSettings.TEST);
    this.monitor = monitor;
  }

  /** Whether it is the difference of two types. */
  public boolean isPaired() {
    return types.size() == 2;
  }

  /** Adds a recording and returns what is tested of it; empty if it lacks a type. */
  public Optional<Templates> add(String id, Result result) {
    Templates all = result.templates();
    List<String> names = all.terms().stream().map(Term::name).collect(Collectors.toList());
    offered.addAll(names);
    if (!names.containsAll(types)) {
      lacking.add(id);
      return Optional.empty();
    }
    String method = result.report().method();
    if (Method.keys().contains(method) && shrinks(Method.of(method))) {
      shrinking.add(method);
    }
    for (int i = 0; i < types.size(); i++) {
      EventSummary summary = result.report().events().get(types.get(i));
      events[i] += summary == null ? 0 : summary.used();
    }
    Templates own =
        isPaired()
            ? Differences.of(all, types.get(0), types.get(1))
            : single(all, all.indexOf(types.get(0)));
    recordings.add(own);
    return Optional.of(own);
  }

  private static boolean shrinks(Method method) {
    return method.needsSetting() || method.estimator().learns();
  }

  private static Templates single(Templates all, int term) {
    double[][] rows = new double[all.terms().get(term).window().length()][all.channels().size()];
    for (int lag = 0; lag < rows.length; lag++) {
      int row = lag;
      Arrays.setAll(rows[lag], c -> all.value(term, row, c));
    }
    return all.withValues(all.terms().subList(term, term + 1), rows);
  }

  /** Stops if there is nothing to test, and warns of what would mislead. */
  public void check() {
    for (String type : types) {
      if (!offered.contains(type)) {
        throw new InputException(
            "No recording has the type \""
                + type
                + "\". Choose "
                + GroupSettings.TEST
                + " from "
                + Words.quoted(offered)
                + ".");
      }
    }
    if (recordings.size() < FEWEST) {
      throw new InputException(
          "A cluster test needs at least "
              + FEWEST
              + " recordings to be able to reach p < 0.05, and this study has "
              + recordings.size()
              + (lacking.isEmpty() ? "" : " with " + Words.quoted(types))
              + ". Add recordings, or leave out "
              + GroupSettings.TEST
              + ".");
    }
    if (!lacking.isEmpty()) {
      monitor.warn("Left out of the test for lack of a type: " + Words.list(lacking) + ".");
    }
    long fewer = Math.min(events[0], events[1]);
    if (!shrinking.isEmpty() && fewer > 0 && Math.max(events[0], events[1]) > UNEQUAL * fewer) {
      monitor.warn(
          Words.quoted(types)
              + " have "
              + events[0]
              + " and "
              + events[1]
              + " events, and "
              + Words.list(shrinking)
              + " shrinks the rarer type more, so equal responses can differ in the test. Test a"
              + " batch fitted with "
              + MethodSettings.METHOD.set(Method.OLS.key())
              + ", which shrinks nothing.");
    }
  }

  /** Runs the test on the channels of the group's mean, and describes it to the monitor. */
  public ResultTable test(Templates mean) {
    int[] lags = lags(mean.rate());
    List<Map<String, Integer>> places =
        recordings.stream().map(GroupContrast::places).collect(Collectors.toList());
    int[] channels = channels(mean, places);
    double first = recordings.get(0).terms().get(0).window().first() + lags[0];
    double[][] values = new double[recordings.size()][];
    for (int r = 0; r < values.length; r++) {
      values[r] = new double[Math.multiplyExact(channels.length, lags.length)];
      for (int c = 0; c < channels.length; c++) {
        int own = places.get(r).get(mean.channels().get(channels[c]).name());
        for (int i = 0; i < lags.length; i++) {
          values[r][c * lags.length + i] = recordings.get(r).value(0, lags[i], own);
        }
      }
      recordings.set(r, null);
    }
    ClusterTest test =
        new ClusterTest(
            values,
            lags.length,
            neighbours(mean, channels),
            settings.require(GroupSettings.THRESHOLD));
    if (!test.hasSpread()) {
      throw new InputException(
          Words.quoted(types)
              + (isPaired() ? " differ by" : " is")
              + " the same in every recording, so there is no spread to test against. See whether"
              + " the results are copies of one, or all zero.");
    }
    List<ClusterRow> rows = new ArrayList<>();
    int wanted = settings.require(GroupSettings.PERMUTATIONS);
    for (ClusterTest.Cluster cluster :
        test.run(wanted, settings.require(GroupSettings.SEED), monitor)) {
      IntSummaryStatistics span =
          Arrays.stream(cluster.points).map(p -> p % lags.length).summaryStatistics();
      List<String> names =
          Arrays.stream(cluster.points)
              .map(point -> channels[point / lags.length])
              .sorted()
              .distinct()
              .mapToObj(c -> mean.channels().get(c).name())
              .collect(Collectors.toList());
      double from = (first + span.getMin()) / mean.rate();
      double to = (first + span.getMax()) / mean.rate();
      rows.add(new ClusterRow(from, to, names, cluster.mass, cluster.p));
    }
    describe(test, channels.length, first / mean.rate(), (first + lags.length - 1) / mean.rate());
    return ClusterRow.table(rows);
  }

  /** The index of each channel by its name. */
  public static Map<String, Integer> places(Templates templates) {
    Map<String, Integer> places = new HashMap<>();
    for (int c = 0; c < templates.channels().size(); c++) {
      places.put(templates.channels().get(c).name(), c);
    }
    return places;
  }

  /** The indices of the lags that are tested. */
  private int[] lags(double rate) {
    Window window = recordings.get(0).terms().get(0).window();
    Optional<Bounds> span = settings.get(GroupSettings.WINDOW);
    double from = span.map(ends -> ends.start() * rate).orElse((double) window.first());
    double to = span.map(ends -> ends.end() * rate).orElse((double) window.last());
    int[] lags =
        IntStream.range(0, window.length())
            .filter(i -> window.first() + i > from - 1e-6 && window.first() + i < to + 1e-6)
            .toArray();
    if (lags.length == 0 || from < window.first() - 1 || to > window.last() + 1) {
      throw new InputException(
          settings.mention(GroupSettings.WINDOW)
              + (lags.length == 0 ? " holds no sample of" : " reaches outside")
              + " the template, which runs from "
              + Words.number(window.first() / rate, 4)
              + " to "
              + Words.number(window.last() / rate, 4)
              + " s. Give seconds within that.");
    }
    return lags;
  }

  /** The chosen channels of the mean that every tested recording has. */
  private int[] channels(Templates mean, List<Map<String, Integer>> places) {
    Map<String, Integer> known = places(mean);
    List<String> names = mean.channels().stream().map(Channel::name).collect(Collectors.toList());
    List<String> chosen = new ArrayList<>(settings.get(GroupSettings.CHANNELS).orElse(names));
    if (!settings.has(GroupSettings.CHANNELS) && !Montage.of(mean).isEmpty()) {
      chosen.removeIf(ElectrodeNames::isPeripheral);
    }
    List<String> partial = new ArrayList<>();
    IntStream.Builder kept = IntStream.builder();
    for (String name : chosen) {
      if (!known.containsKey(name)) {
        throw new InputException(
            "The mean has no channel \""
                + name
                + "\". Choose "
                + GroupSettings.CHANNELS
                + " from "
                + Words.quoted(names)
                + ".");
      }
      if (places.stream().allMatch(place -> place.containsKey(name))) {
        kept.add(known.get(name));
      } else {
        partial.add(name);
      }
    }
    if (partial.size() == chosen.size()) {
      throw new InputException(
          "No channel to test is in every recording. Give them the same names in each.");
    }
    if (!partial.isEmpty()) {
      monitor.warn(
          "Left out of the test, as some recordings lack them: " + Words.list(partial, 8) + ".");
    }
    return kept.build().sorted().toArray();
  }

  private int[][] neighbours(Templates mean, int[] channels) {
    GroupSettings.Neighbours rule = settings.require(GroupSettings.NEIGHBOURS);
    List<Montage> montages = Montage.of(mean);
    int count = mean.channels().size();
    monitor.describe("A two-sided cluster permutation test was run over the recordings.");
    if (rule == GroupSettings.Neighbours.ALL) {
      monitor.describe("Clusters could extend over time and over any channels.");
      return Adjacency.all(channels.length);
    }
    if (rule == GroupSettings.Neighbours.NONE || montages.isEmpty() && !mean.grid().isPresent()) {
      monitor.describe("Clusters could extend over time within a channel.");
      return Adjacency.none(channels.length);
    }
    if (mean.grid().isPresent()) {
      monitor.describe("Clusters could extend over time and over pixels that share a side.");
      return Adjacency.among(Adjacency.ofPixels(mean.grid().get(), count), channels);
    }
    monitor.describe(
        "Clusters could extend over time and over sensors that are neighbours in a Delaunay"
            + " triangulation of the scalp.");
    int[][] neighbours = Adjacency.among(Adjacency.ofSensors(montages, count), channels);
    IntFunction<String> name = c -> mean.channels().get(channels[c]).name();
    for (int c = 0; c < channels.length; c++) {
      List<String> names = Arrays.stream(neighbours[c]).mapToObj(name).collect(Collectors.toList());
      monitor.record(names, "clusterTest", "neighbours", name.apply(c));
    }
    return neighbours;
  }

  private void describe(ClusterTest test, int channels, double from, double to) {
    int wanted = settings.require(GroupSettings.PERMUTATIONS);
    int flips = test.flips(wanted);
    monitor.describe(
        "They were formed from one-sample t-values of "
            + (isPaired() ? "the paired difference of " : "")
            + Words.quoted(types)
            + " over "
            + recordings.size()
            + " recordings, in "
            + Words.count(channels, "channel")
            + " from "
            + Words.number(from, 4)
            + " to "
            + Words.number(to, 4)
            + " s, where |t| > "
            + Words.number(test.threshold(), 4)
            + " (two-sided p < "
            + settings.text(GroupSettings.THRESHOLD)
            + "). Each cluster's sum of t was compared with the largest in size under "
            + (flips == test.flips(Integer.MAX_VALUE)
                ? "all " + flips + " sign flips of the recordings."
                : flips
                    + " random sign flips of the recordings (seed "
                    + settings.text(GroupSettings.SEED)
                    + ")."));
    monitor.record(recordings.size(), "clusterTest", "recordings");
    monitor.record(test.threshold(), "clusterTest", "threshold");
    monitor.record(flips, "clusterTest", "permutations");
  }
}
