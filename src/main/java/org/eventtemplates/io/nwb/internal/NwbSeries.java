package org.eventtemplates.io.nwb.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.ArraySeries;
import org.eventtemplates.io.array.internal.SampleTimes;
import org.eventtemplates.io.hdf5.internal.Hdf5Object;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.TableSettings;

/** A time series of an open file: time comes first, then channels, or x, y and z. */
final class NwbSeries {
  final SampleTimes times;

  private final Path file;
  private final String path;
  private final Hdf5Object group;
  private final Hdf5Object data;
  private final int[] shape;
  private final int timeAxis;
  private final Monitor monitor;

  NwbSeries(Path file, String path, Hdf5Object group, ReadOptions options, Monitor monitor) {
    this.file = file;
    this.path = path;
    this.group = group;
    this.monitor = monitor;
    data = group.member("data").orElse(group);
    shape = data.shape();
    if (!data.isNumeric() || data.size() == 0 || shape.length == 0) {
      String elsewhere =
          group
              .member("external_file")
              .filter(Hdf5Object::isText)
              .map(names -> names.values().text(0))
              .orElse("");
      throw refusal(
          elsewhere.isEmpty()
              ? "holds no numbers. Choose another with " + FormatSettings.SERIES + "."
              : "keeps its frames in "
                  + Text.quote(elsewhere)
                  + ". Give that file, and this one with "
                  + EventSettings.EVENTS
                  + ".");
    }
    Optional<Hdf5Object> stamps = group.member("timestamps").filter(found -> found.size() > 0);
    // Some programs write a row for each channel, against the standard.
    boolean turned =
        stamps
            .map(found -> found.size() != shape[0] && found.size() == shape[shape.length - 1])
            .orElse(
                options.settings().require(TableSettings.TRANSPOSE)
                    || shape.length == 2 && rows().length == shape[0] && rows().length != shape[1]);
    timeAxis = turned && shape.length == 2 ? 1 : 0;
    int rows = Limits.check(file, "samples", shape[timeAxis], Limits.SAMPLES);
    if (stamps.isPresent() && stamps.get().size() != rows) {
      throw refusal(
          "has " + rows + " samples and " + stamps.get().size() + " time stamps. Export it again.");
    }
    times =
        stamps.isPresent()
            ? stamped(stamps.get().values().numbers(), options)
            : even(rows, options);
  }

  private InputException refusal(String fault) {
    return new InputException(file + ": its series " + Text.quote(path) + " " + fault);
  }

  private SampleTimes stamped(double[] stamps, ReadOptions options) {
    return SampleTimes.stamped(
            file, "the time stamps of " + Text.quote(path), stamps, options, monitor)
        .fromSessionStart(stamps[0]);
  }

  private SampleTimes even(int rows, ReadOptions options) {
    Optional<Hdf5Object> start = group.member("starting_time").filter(Hdf5Object::isNumeric);
    double stored = start.map(found -> found.number("rate", 0)).orElse(0.0);
    // A rate is often a single or one over an interval, whose last digits are not meant.
    double own =
        stored == (float) stored
            ? Double.parseDouble(Float.toString((float) stored))
            : Double.isFinite(stored) ? Words.rounded(stored, 12).doubleValue() : 0;
    double rate =
        own > 1 / Limits.MAGNITUDE && own < Limits.MAGNITUDE
            ? own
            : options
                .rate()
                .orElseThrow(
                    () -> refusal("has no rate. Give it with " + InputSettings.RATE + "."));
    return SampleTimes.even(
        rows,
        rate,
        start.map(found -> found.values().number(0)).filter(Double::isFinite).orElse(0.0));
  }

  /** The series in its own unit: stored values times the conversions, plus the offset. */
  ArraySeries open() throws IOException {
    double conversion = data.number("conversion", 1);
    double offset = data.number("offset", 0);
    boolean image =
        group.has("imaging_plane")
            || NwbIndex.kind(group).matches("(Image|ImageMask|Optical|OnePhoton|TwoPhoton)Series");
    if (image && (shape.length == 3 || shape.length == 4)) {
      return ArraySeries.movie(
              data.array(), new int[] {0, shape.length == 4 ? 3 : -1, 2, 1}, times, monitor)
          .scaled(pixel -> conversion, offset);
    }
    if (shape.length > 2 && data.size() != (long) shape[0] * shape[1]) {
      throw refusal(
          "has more axes than time and channels, and is no movie. Choose another with "
              + FormatSettings.SERIES
              + ".");
    }
    int count =
        Limits.check(file, "channels", shape.length > 1 ? shape[1 - timeAxis] : 1, Limits.CHANNELS);
    double[] gains =
        group.member("channel_conversion").map(found -> found.values().numbers()).orElse(null);
    if (gains != null && gains.length != count) {
      throw refusal(
          "has " + count + " channels and " + gains.length + " conversions. Export it again.");
    }
    List<Channel> channels =
        names(count).stream()
            .map(name -> new Channel(name, data.text("unit")))
            .collect(Collectors.toList());
    return ArraySeries.traces(
            data.array(), timeAxis, count > 1 ? 1 - timeAxis : -1, channels, times, monitor)
        .scaled(c -> conversion * (gains == null ? 1 : gains[c]), offset);
  }

  private Optional<Hdf5Object> region() {
    return group.member(group.has("rois") ? "rois" : "electrodes").filter(Hdf5Object::isNumeric);
  }

  /** The rows of the table of electrodes or regions that the channels stand for. */
  private int[] rows() {
    return region()
        .map(
            found -> DoubleStream.of(found.values().numbers()).mapToInt(row -> (int) row).toArray())
        .orElse(new int[0]);
  }

  /** The labels of the channels' rows, else their ids; a lone channel is named after the series. */
  private List<String> names(int count) {
    int[] rows = rows();
    Optional<Hdf5Object> table =
        region()
            .filter(found -> rows.length == count)
            .flatMap(found -> found.attribute("table"))
            .map(link -> group.at(link.reference(0)));
    String prefix = group.has("rois") ? "roi" : "";
    for (String column : Arrays.asList("label", "channel_name", "id")) {
      List<String> all =
          table
              .flatMap(found -> found.member(column))
              .filter(found -> !found.isGroup())
              .map(found -> found.values().texts())
              .orElse(Collections.emptyList());
      if (!all.isEmpty() && IntStream.of(rows).allMatch(row -> row >= 0 && row < all.size())) {
        return IntStream.of(rows)
            .mapToObj(row -> (column.equals("id") ? prefix : "") + all.get(row))
            .collect(Collectors.toList());
      }
    }
    return count == 1
        ? Collections.singletonList(path.substring(path.lastIndexOf('/') + 1))
        : IntStream.range(0, count).mapToObj(c -> prefix + c).collect(Collectors.toList());
  }
}
