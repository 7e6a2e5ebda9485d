package org.eventtemplates.io.nwb.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.SampleTimes;
import org.eventtemplates.io.hdf5.internal.Hdf5Object;
import org.eventtemplates.io.hdf5.internal.Hdf5Values;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.Setting;

/** One table of intervals or series of events, with its times in seconds of the session. */
final class NwbEventList {
  private static final String INVALID = "invalid_times";
  private static final String TYPE = "trial_type";

  final String name;

  private final Path file;
  private final Map<String, double[]> numbers = new LinkedHashMap<>();
  private final Map<String, List<String>> texts = new LinkedHashMap<>();
  private double[] onsets;
  private double[] durations;
  private IntFunction<String> types;

  NwbEventList(Path file, String path, Hdf5Object group) {
    this.file = file;
    name = path.substring(path.lastIndexOf('/') + 1);
    types = row -> name.equals(INVALID) ? "BAD_" + INVALID : name;
    Optional<Hdf5Object> times =
        Stream.of("start_time", "timestamp", "timestamps")
            .filter(group::has)
            .findFirst()
            .flatMap(group::member);
    Limits.check(file, "events", times.map(Hdf5Object::size).orElse(0L), Limits.EVENTS);
    onsets = times.map(found -> found.values().numbers()).orElseGet(() -> evenOnsets(group));
    group.members().keySet().forEach(column -> addColumn(group, column));
    double[] stops = numbers.get("stop_time");
    durations = numbers.getOrDefault("duration", new double[onsets.length]).clone();
    Arrays.setAll(
        durations,
        row ->
            stops != null
                ? stops[row] - onsets[row]
                : numbers.containsKey("duration") ? durations[row] : Double.NaN);
    if (NwbIndex.kind(group).equals("IntervalSeries") && numbers.containsKey("data")) {
      pairEdges(numbers.remove("data"));
    } else if (has(TYPE)) {
      types = row -> cell(TYPE, row).isEmpty() ? name : cell(TYPE, row);
    } else if (texts.containsKey("data")) {
      types = row -> cell("data", row).isEmpty() ? name : cell("data", row);
    } else if (numbers.containsKey("data")) {
      useLabels(group);
    }
  }

  private double[] evenOnsets(Hdf5Object group) {
    Hdf5Object start = group.member("starting_time").orElse(group);
    int count =
        Limits.check(
            file,
            "events",
            group.member("data").map(data -> data.values().size()).orElse(0),
            Limits.EVENTS);
    double first = start.isNumeric() ? start.values().number(0) : Double.NaN;
    double rate = start.number("rate", Double.NaN);
    return IntStream.range(0, count).mapToDouble(i -> first + i / rate).toArray();
  }

  /** A column with one value in each row; those with a list in each have an index beside them. */
  private void addColumn(Hdf5Object group, String column) {
    Hdf5Object data = group.at(group.members().get(column));
    if (!Arrays.equals(data.shape(), new int[] {onsets.length})
        || column.matches("id|timestamps")
        || group.has(column + "_index")
        || NwbIndex.kind(data).equals("VectorIndex")) {
      return;
    }
    if (data.isNumeric()) {
      numbers.put(column, data.values().numbers());
    } else if (data.isText()) {
      texts.put(column, data.values().texts());
    }
  }

  /** Labelled events hold a number for each, and the names of those numbers. */
  private void useLabels(Hdf5Object group) {
    List<String> labels =
        group
            .member("data")
            .flatMap(data -> data.attribute("labels"))
            .map(Hdf5Values::texts)
            .orElse(Collections.emptyList());
    double[] codes = numbers.get("data");
    if (!labels.isEmpty()) {
      types =
          row ->
              codes[row] >= 0
                      && codes[row] < labels.size()
                      && !labels.get((int) codes[row]).isEmpty()
                  ? labels.get((int) codes[row])
                  : name;
    }
  }

  /** A positive code starts an interval, and its negative ends it. */
  private void pairEdges(double[] codes) {
    int[] starts = IntStream.range(0, codes.length).filter(row -> codes[row] > 0).toArray();
    Map<Double, Double> nextEnd = new HashMap<>();
    for (int row = codes.length - 1; row >= 0; row--) {
      durations[row] = nextEnd.getOrDefault(-codes[row], Double.NaN) - onsets[row];
      nextEnd.put(codes[row], onsets[row]);
    }
    boolean several = IntStream.of(starts).anyMatch(row -> codes[row] != codes[starts[0]]);
    types = row -> several ? name + "/" + CellTable.cell(codes[starts[row]]) : name;
    onsets = IntStream.of(starts).mapToDouble(row -> onsets[row]).toArray();
    durations = IntStream.of(starts).mapToDouble(row -> durations[row]).toArray();
    numbers.clear();
    texts.clear();
  }

  private boolean has(String column) {
    return numbers.containsKey(column) || texts.containsKey(column);
  }

  private String cell(String column, int row) {
    switch (column) {
      case "onset":
        return CellTable.cell(onsets[row]);
      case "duration":
        return CellTable.cell(durations[row]);
      case "table":
        return name;
      default:
        return texts.containsKey(column)
            ? texts.get(column).get(row)
            : numbers.containsKey(column) ? CellTable.cell(numbers.get(column)[row]) : "";
    }
  }

  private boolean overlaps(int row, SampleTimes times) {
    double end = onsets[row] + (durations[row] > 0 ? durations[row] : 0);
    return !Double.isFinite(end)
        || times.positionAt(onsets[row]) < times.samples() && times.positionAt(end) >= -1;
  }

  /** Whether it says where the data are bad, and so counts whichever events are chosen. */
  static boolean isOfMarks(String path) {
    return path.endsWith("/" + INVALID);
  }

  /** The events that lie in a series; the others belong to other parts of the session. */
  static Events inside(Path file, List<NwbEventList> lists, SampleTimes times, Monitor monitor) {
    if (!lists.isEmpty() && times.restarts()) {
      monitor.warn(
          file
              + ": the time stamps of this series start again, so the session's events have no place in it.");
      return Events.NONE;
    }
    EventList events = new EventList(file);
    int outside = 0;
    for (NwbEventList list : lists) {
      for (int row = 0; row < list.onsets.length; row++) {
        double position =
            Double.isFinite(list.onsets[row]) ? times.positionAt(list.onsets[row]) : -1;
        if (position > -0.5 && position < times.samples() - 0.5
            || list.name.equals(INVALID) && Double.isFinite(list.onsets[row])) {
          events.add(position, list.durations[row] * times.rate(), list.types.apply(row));
        } else {
          outside++;
        }
      }
    }
    if (outside > 0) {
      monitor.warn(
          file + ": the session has " + Words.count(outside, "event") + " outside this series.");
    }
    return events.build();
  }

  /**
   * One table of all lists that have the columns in which the user seeks onsets and types; for a
   * series of the same file, only the rows that overlap it.
   */
  static CellTable table(
      Path file, List<NwbEventList> all, Optional<SampleTimes> series, ReadOptions options) {
    List<NwbEventList> lists = all;
    for (Setting<String> setting :
        Arrays.asList(EventSettings.TYPE_COLUMN, EventSettings.ONSET_COLUMN)) {
      String column = options.settings().get(setting).orElse("");
      List<NwbEventList> having =
          lists.stream().filter(list -> list.has(column)).collect(Collectors.toList());
      lists = having.isEmpty() ? lists : having;
    }
    List<NwbEventList> owners = new ArrayList<>();
    IntStream.Builder places = IntStream.builder();
    Set<String> columns = new LinkedHashSet<>(Arrays.asList("onset", "duration", "table"));
    for (NwbEventList list : lists) {
      Limits.check(file, "events", (long) owners.size() + list.onsets.length, Limits.EVENTS);
      int[] kept =
          IntStream.range(0, list.onsets.length)
              .filter(row -> series.map(times -> list.overlaps(row, times)).orElse(true))
              .toArray();
      owners.addAll(Collections.nCopies(kept.length, list));
      IntStream.of(kept).forEach(places);
      columns.addAll(list.numbers.keySet());
      columns.addAll(list.texts.keySet());
    }
    int[] rows = places.build().toArray();
    CellTable table =
        new CellTable(rows.length).with(TYPE, i -> owners.get(i).types.apply(rows[i]));
    columns.stream()
        .filter(column -> !column.equals(TYPE))
        .forEach(column -> table.with(column, i -> owners.get(i).cell(column, rows[i])));
    return table;
  }
}
