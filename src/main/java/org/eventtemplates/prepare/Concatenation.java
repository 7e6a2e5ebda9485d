package org.eventtemplates.prepare;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.InputSettings;

/** Joins recordings end to end as the runs of one model. No samples are copied. */
public final class Concatenation {
  /** Rates measured from time stamps differ by less than this share from run to run. */
  private static final double RATE_TOLERANCE = 0.999e-3;

  private Concatenation() {}

  /**
   * The recordings as one, with the channels in the order of the first. An event outside its own
   * recording stays outside the whole. Give each recording its events before joining them.
   *
   * @param names what messages call each recording
   * @throws InputException if the rates, channel names, units or frame sizes differ
   */
  public static Recording of(List<Recording> recordings, List<String> names, Monitor monitor) {
    if (recordings.isEmpty() || names.size() != recordings.size()) {
      throw new IllegalArgumentException("give at least one recording, and a name for each");
    }
    Recording first = recordings.get(0);
    if (recordings.size() == 1) {
      return first;
    }
    double rate = commonRate(recordings, names, monitor);
    long length = recordings.stream().mapToLong(part -> part.signal().samples()).sum();
    if (length > Integer.MAX_VALUE - 8) {
      throw new InputException(
          "The recordings hold " + length + " samples, too many for one model. Fit fewer runs.");
    }
    int total = (int) length;
    List<Signal> signals = new ArrayList<>();
    List<Events> events = new ArrayList<>();
    IntStream.Builder boundaries = IntStream.builder();
    BitSet excluded = new BitSet();
    int next = 0;
    Map<Integer, Map.Entry<String, String>> stated = new HashMap<>();
    for (int i = 0; i < recordings.size(); i++) {
      Recording part = matched(first, names.get(0), recordings.get(i), names.get(i));
      checkUnits(stated, part, names.get(i));
      Runs runs = part.runs();
      int offset = next;
      signals.add(part.signal());
      events.add(part.events().moved(t -> place(t, offset, runs.samples(), total)));
      IntStream.range(0, runs.count()).forEach(run -> boundaries.add(offset + runs.start(run)));
      part.excluded().stream().forEach(t -> excluded.set(offset + t));
      next += runs.samples();
    }
    Recording joined =
        Recording.of(rate, first.channels(), JoinedSignal.of(signals))
            .withBoundaries(boundaries.build().toArray())
            .withEvents(Events.merge(events))
            .withSideSignals(sideSignals(recordings))
            .excluding(excluded);
    return first.grid().map(joined::withGrid).orElse(joined);
  }

  /** Every side signal of any recording; it is missing in those that lack it. */
  private static Map<String, Trace> sideSignals(List<Recording> recordings) {
    Trace absent = (from, count, out, at) -> Arrays.fill(out, at, at + count, Double.NaN);
    Set<String> names = new LinkedHashSet<>();
    recordings.forEach(part -> names.addAll(part.sideSignals().keySet()));
    Map<String, Trace> joined = new LinkedHashMap<>();
    for (String name : names) {
      List<Signal> parts = new ArrayList<>();
      for (Recording part : recordings) {
        Trace trace = part.sideSignals().getOrDefault(name, absent);
        parts.add(Signal.of(part.signal().samples(), Collections.singletonList(trace)));
      }
      Signal whole = JoinedSignal.of(parts);
      joined.put(name, (from, count, out, at) -> whole.read(0, from, count, out, at));
    }
    return joined;
  }

  private static int place(int sample, int offset, int length, int total) {
    if (sample >= length) {
      return (int) Math.min(Integer.MAX_VALUE, (long) total + sample - length);
    }
    return sample < 0 ? sample : offset + sample;
  }

  private static double commonRate(List<Recording> parts, List<String> names, Monitor monitor) {
    double rate = parts.get(0).rate();
    for (int i = 1; i < parts.size(); i++) {
      double other = parts.get(i).rate();
      if (Math.abs(other - rate) > RATE_TOLERANCE * Math.min(rate, other)) {
        throw new InputException(
            names.get(0)
                + " is sampled at "
                + Words.number(rate, 7)
                + " Hz and "
                + names.get(i)
                + " at "
                + Words.number(other, 7)
                + " Hz. Runs of one model need one rate: fit them apart, or resample one.");
      }
    }
    DoubleSummaryStatistics rates = parts.stream().mapToDouble(Recording::rate).summaryStatistics();
    if (rates.getMax() - rates.getMin() <= 1e-9 * rate) {
      return rate;
    }
    monitor.warn(
        "The runs' rates range from "
            + Words.number(rates.getMin(), 7)
            + " to "
            + Words.number(rates.getMax(), 7)
            + " Hz. Their mean is used.");
    return rates.getAverage();
  }

  /** The other recording, with its channels in the order of the first. */
  private static Recording matched(
      Recording first, String firstName, Recording other, String name) {
    if (!shape(first).equals(shape(other))) {
      throw new InputException(
          firstName
              + " holds "
              + shape(first)
              + " and "
              + name
              + " "
              + shape(other)
              + ". Runs of one model need frames of one size: fit them apart.");
    }
    if (first.channels().equals(other.channels())) {
      return other;
    }
    Map<String, Deque<Integer>> unused = new HashMap<>();
    for (int c = 0; c < other.channels().size(); c++) {
      unused.computeIfAbsent(other.channels().get(c).name(), key -> new ArrayDeque<>()).add(c);
    }
    int[] order = new int[first.channels().size()];
    for (int c = 0; c < order.length; c++) {
      Channel channel = first.channels().get(c);
      Deque<Integer> candidates = unused.get(channel.name());
      if (candidates == null || candidates.isEmpty()) {
        throw lacks(name, channel, firstName);
      }
      order[c] = candidates.remove();
    }
    int extra = unused.values().stream().flatMap(Deque::stream).min(Integer::compare).orElse(-1);
    if (extra >= 0) {
      throw lacks(firstName, other.channels().get(extra), name);
    }
    return other.select(order);
  }

  /**
   * Holds each channel to the first unit that any run states for it.
   *
   * @param stated by channel, the name of that run and its unit; this run's new ones are added
   */
  private static void checkUnits(
      Map<Integer, Map.Entry<String, String>> stated, Recording part, String name) {
    // The pixels of a movie share one unit.
    int checked = part.grid().isPresent() ? 1 : part.channels().size();
    for (int c = 0; c < checked; c++) {
      Channel channel = part.channels().get(c);
      Map.Entry<String, String> known = stated.get(c);
      if (known == null && Units.isStated(channel.unit())) {
        stated.put(c, new SimpleImmutableEntry<>(name, channel.unit()));
      } else if (known != null && Units.differ(known.getValue(), channel.unit())) {
        throw new InputException(
            "Channel \""
                + channel.name()
                + "\" is in "
                + known.getValue()
                + " in "
                + known.getKey()
                + " and in "
                + channel.unit()
                + " in "
                + name
                + ". Export the runs in one unit.");
      }
    }
  }

  private static InputException lacks(String lacking, Channel channel, String having) {
    return new InputException(
        lacking
            + " has no channel \""
            + channel.name()
            + "\", which "
            + having
            + " has. Name the channels that all runs share with "
            + InputSettings.CHANNELS
            + ".");
  }

  private static String shape(Recording recording) {
    if (!recording.grid().isPresent()) {
      return "traces";
    }
    Grid grid = recording.grid().get();
    return "frames of "
        + grid.width()
        + " x "
        + grid.height()
        + " pixels in "
        + Words.count(grid.colours(), "channel")
        + " and "
        + Words.count(grid.slices(), "slice");
  }
}
