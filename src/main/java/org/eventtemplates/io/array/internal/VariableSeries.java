package org.eventtemplates.io.array.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.TableSettings;

/** Makes a series of an array, with the times, rate, labels and events that stand beside it. */
final class VariableSeries {
  private static final Pattern TIMES =
      Pattern.compile(
          "(?i)(t|tt|ts|tvec|(.*_)?(frame)?time(s|_?stamps?|_?vec(tor)?|_?axis)?)(_m?s(ec)?)?");
  private static final Pattern RATES =
      Pattern.compile(
          "(?i)fs|sr|fps|sfreq|fsample|(s|samp(le|ling)?_?|frame_?)?rate|sampling_?freq(uency)?");
  private static final Pattern LABELS =
      Pattern.compile("(?i)(ch(an(nel)?)?_?)?(labels?|names)|channels");
  private static final Pattern EVENTS = Pattern.compile("(?i)events?");

  /** An array with fewer rows, or so many times more columns, hardly has a row for each sample. */
  private static final int FEWEST_SAMPLES = 32;

  private static final int WIDEST = 10;

  private final Path file;
  private final Variable found;
  private final StoredArray array;
  private final int[] axes;
  private final ReadOptions options;
  private final Monitor monitor;

  VariableSeries(Path file, Variable found, ReadOptions options, Monitor monitor) {
    this.file = file;
    this.found = found;
    this.options = options;
    this.monitor = monitor;
    array = found.value.array().get();
    axes = found.value.axes();
  }

  /** Whether an array's name says that it times or describes another. */
  static boolean isAccessory(Variable array) {
    return TIMES.matcher(array.field).matches() || array.field.matches("sampleinfo|iscell");
  }

  ArraySeries open(FormatSettings.TimePlace usualInMovies) throws IOException {
    if (Suite2p.holds(found)) {
      return Suite2p.open(file, found, times(axes[axes.length - 1]), options, monitor);
    }
    if (axes.length > 4) {
      throw new InputException(
          file
              + ": "
              + found
              + " has too many axes. Save it as samples by channels, or as a movie of one colour.");
    }
    if (options.settings().has(FormatSettings.NEUROPIL)) {
      monitor.warn(
          FormatSettings.NEUROPIL
              + " has no effect: "
              + file
              + " holds no Suite2p traces with their iscell.");
    }
    return axes.length > 2 ? movie(usualInMovies) : traces();
  }

  private ArraySeries traces() throws IOException {
    int time = axes.length == 1 ? axes[0] : stated().orElseGet(this::timeByShape);
    int across = IntStream.of(axes).filter(axis -> axis != time).findFirst().orElse(-1);
    int count =
        Limits.check(file, "channels", across < 0 ? 1 : array.shape[across], Limits.CHANNELS);
    List<String> labels =
        labels(count).orElse(Collections.nCopies(count, count == 1 ? found.field : ""));
    List<String> names = ChannelChoice.unique(labels);
    int column = timeColumn(time, across, names);
    SampleTimes times =
        column < 0
            ? times(time)
            : stamped("column " + Text.quote(names.get(column)), channel(time, across, column));
    List<Channel> channels =
        names.stream().map(name -> new Channel(name, "")).collect(Collectors.toList());
    return ArraySeries.traces(array, time, across, channels, times, monitor)
        .without(c -> c == column)
        .with(events(times));
  }

  private ArraySeries movie(FormatSettings.TimePlace usual) throws IOException {
    int time = stated().orElse(end(usual));
    if (time != axes[0] && time != axes[axes.length - 1]
        || axes.length == 3 && labels(array.shape[axes[0]]).isPresent()) {
      throw new InputException(
          file
              + ": "
              + found
              + " holds epochs, not one recording. Save the continuous signal as samples by channels.");
    }
    int[] space = IntStream.of(axes).filter(axis -> axis != time).toArray();
    // Rows come before columns; the planes lie next to time.
    int rows = space.length == 3 && time == axes[0] ? 1 : 0;
    int[] order = {time, space.length < 3 ? -1 : space[2 - 2 * rows], space[rows], space[rows + 1]};
    if (!stated().isPresent()) {
      monitor.warn(
          file
              + ": "
              + found
              + " is taken as a movie of "
              + array.shape[time]
              + " frames. If time is at its other end, say so with "
              + FormatSettings.TIME_AXIS
              + "; epochs are not read.");
    }
    SampleTimes times = times(time);
    return ArraySeries.movie(array, order, times, monitor).with(events(times));
  }

  private int end(FormatSettings.TimePlace place) {
    return axes[place == FormatSettings.TimePlace.FIRST ? 0 : axes.length - 1];
  }

  /** The axis of time, if the options name it or the times beside the array fit just one. */
  private Optional<Integer> stated() {
    Optional<FormatSettings.TimePlace> place = options.settings().get(FormatSettings.TIME_AXIS);
    if (place.isPresent() || options.settings().require(TableSettings.TRANSPOSE)) {
      return Optional.of(end(place.orElse(FormatSettings.TimePlace.LAST)));
    }
    int[] timed = IntStream.of(axes).filter(axis -> stamps(axis).isPresent()).toArray();
    return timed.length == 1 ? Optional.of(timed[0]) : Optional.empty();
  }

  private int timeByShape() {
    int rows = array.shape[axes[0]];
    int columns = array.shape[axes[1]];
    if (labels(rows).isPresent() != labels(columns).isPresent()) {
      return axes[labels(rows).isPresent() ? 1 : 0];
    }
    if (rows > columns) {
      return axes[0];
    }
    String otherwise = "a row is a sample, give " + FormatSettings.TIME_AXIS + " first.";
    if (rows >= FEWEST_SAMPLES && columns < (long) WIDEST * rows) {
      throw new InputException(
          file
              + ": either axis of "
              + found
              + " could be time. If a row is a channel, give "
              + TableSettings.TRANSPOSE
              + "; if "
              + otherwise);
    }
    monitor.warn(
        file
            + ": each row of "
            + found
            + " is taken as a channel, as with "
            + TableSettings.TRANSPOSE
            + ". If "
            + otherwise);
    return axes[1];
  }

  private Optional<List<String>> labels(int count) {
    return found
        .near(LABELS)
        .map(other -> other.value.cells())
        .filter(
            cells ->
                cells.size() == count && cells.stream().allMatch(cell -> cell.text().isPresent()))
        .findFirst()
        .map(cells -> cells.stream().map(StoredValue::label).collect(Collectors.toList()));
  }

  /** The vector of times for an axis: the one that the options name, or one named like times. */
  private Optional<Variable> stamps(int axis) {
    Pattern names =
        options
            .timeColumn()
            .map(name -> Pattern.compile("(?i)" + Pattern.quote(name.replaceFirst(".*\\.", ""))))
            .orElse(TIMES);
    return found
        .near(names)
        .filter(
            other ->
                found.partOf(other).array().isPresent()
                    && found.partOf(other).length() == array.shape[axis])
        .findFirst();
  }

  /** The channel that holds the times: the one named, or a first one that rises evenly; else -1. */
  private int timeColumn(int time, int across, List<String> names) throws IOException {
    if (stamps(time).isPresent()) {
      return -1;
    }
    if (options.timeColumn().isPresent()) {
      return ChannelChoice.find(file, names, options.timeColumn().get());
    }
    if (across < 0) {
      return -1;
    }
    double[] first = channel(time, across, 0);
    boolean rises =
        first.length >= FEWEST_SAMPLES
            && IntStream.range(1, first.length).allMatch(i -> first[i] > first[i - 1]);
    if (rises) {
      monitor.warn(
          file
              + ": the first channel of "
              + found
              + " only rises, so it is taken as the time and not fitted.");
    }
    return rises ? 0 : -1;
  }

  private double[] channel(int time, int across, int channel) throws IOException {
    Limits.requireHeap(file, 2L * Double.BYTES * array.shape[time]);
    return array.matrix(time, across, new int[] {channel}, Monitor.SILENT).signal(c -> 1).copy(0);
  }

  /**
   * The rate that the file states, beside the array or in a struct there, such as Suite2p's ops.
   */
  private OptionalDouble ownRate() {
    DoubleStream inside =
        found
            .siblings()
            .filter(other -> other.value.size() == 1)
            .flatMapToDouble(
                other ->
                    other.value.fields().stream()
                        .filter(name -> RATES.matcher(name).matches())
                        .mapToDouble(name -> other.value.field(name).number()));
    double[] near =
        found
            .near(RATES)
            .mapToDouble(other -> other.value.number())
            .filter(Double::isFinite)
            .limit(1)
            .toArray();
    double[] rates =
        (near.length > 0 ? DoubleStream.of(near) : inside)
            .filter(rate -> rate > 1 / Limits.MAGNITUDE && rate < Limits.MAGNITUDE)
            .distinct()
            .toArray();
    return rates.length == 1 ? OptionalDouble.of(rates[0]) : OptionalDouble.empty();
  }

  private SampleTimes times(int axis) throws IOException {
    Optional<Variable> stamps = stamps(axis);
    if (stamps.isPresent()) {
      double[] values = found.partOf(stamps.get()).numbers();
      double perSecond = stamps.get().field.matches("(?i).*_ms(ec)?") ? 1000 : 1;
      Arrays.setAll(values, i -> values[i] / perSecond);
      return stamped(Text.quote(stamps.get().field), values);
    }
    double rate =
        ownRate()
            .orElseGet(
                () ->
                    options
                        .rate()
                        .orElseThrow(
                            () ->
                                new InputException(
                                    file
                                        + ": "
                                        + found
                                        + " comes with no rate or times"
                                        + (Suite2p.holds(found)
                                            ? "; Suite2p's ops.npy is a pickle, which is never opened"
                                            : "")
                                        + ". Give the samples per second with "
                                        + InputSettings.RATE
                                        + ".")));
    return SampleTimes.even(array.shape[axis], rate, 0);
  }

  /** Stamps have no unit. They are seconds unless a known rate says otherwise. */
  private SampleTimes stamped(String where, double[] stamps) {
    OptionalDouble rate = options.rate().isPresent() ? options.rate() : ownRate();
    double[] steps =
        IntStream.range(1, Math.min(stamps.length, 10_000))
            .mapToDouble(i -> stamps[i] - stamps[i - 1])
            .sorted()
            .toArray();
    double step = steps[steps.length / 2];
    if (rate.isPresent() && !(Math.abs(Math.log(step * rate.getAsDouble())) < Math.log(1.5))) {
      if (!(Math.abs(Math.log(step * rate.getAsDouble() / 1000)) < Math.log(1.5))) {
        return SampleTimes.even(stamps.length, rate.getAsDouble(), 0);
      }
      Arrays.setAll(stamps, i -> stamps[i] / 1000);
    } else if (!rate.isPresent() && step >= 1) {
      throw new InputException(
          file
              + ": the times in "
              + where
              + " step by "
              + Words.number(step, 6)
              + ", which could be seconds, milliseconds or a count. Give the samples per second with "
              + InputSettings.RATE
              + ".");
    }
    return SampleTimes.stamped(file, "the times in " + where, stamps, options, monitor);
  }

  /** The events of a struct array called "event" with a time in seconds, as Ledalab saves them. */
  private Events events(SampleTimes times) {
    EventList events = new EventList(file);
    StoredValue table =
        found.near(EVENTS).map(other -> other.value).findFirst().orElse(StoredValue.NONE);
    Optional<String> onset =
        Stream.of("onset", "time").filter(table.fields()::contains).findFirst();
    String type =
        Stream.of("type", "name", "label", "code")
            .filter(table.fields()::contains)
            .findFirst()
            .orElse("");
    for (int i = 0, size = onset.isPresent() ? table.size() : 0; i < size; i++) {
      double seconds = table.field(onset.get(), i).number();
      String label = table.field(type, i).label();
      if (Double.isFinite(seconds)) {
        events.add(
            times.positionAt(seconds),
            table.field("duration", i).number() * times.rate,
            label.isEmpty() ? "event" : label);
      }
    }
    return events.build();
  }
}
