package org.eventtemplates.io.array.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;

/** Suite2p's traces, a row for each region, wherever {@code iscell} stands beside them. */
final class Suite2p {
  private static final Pattern TRACES = Pattern.compile("F(neu)?(_chan2)?|spks");

  private Suite2p() {}

  static boolean holds(Variable found) {
    return TRACES.matcher(found.field).matches()
        && found
            .sibling("iscell")
            .array()
            .filter(marks -> marks.size() == 2L * regions(found))
            .isPresent();
  }

  private static int regions(Variable found) {
    return found.value.lengths().length == 2 ? found.value.lengths()[0] : 1;
  }

  /** The fluorescence of each plane, or of all planes together if Suite2p has combined them. */
  static List<String> likely(List<Variable> arrays) {
    List<String> planes =
        VariableReader.names(arrays, found -> found.field.equals("F") && holds(found));
    return planes.contains("combined.F") ? Collections.singletonList("combined.F") : planes;
  }

  /** A plane's name stands for its fluorescence, and a slash may follow it. */
  static ReadOptions withPlane(List<String> names, ReadOptions options) {
    return options
        .settings()
        .get(FormatSettings.SERIES)
        .map(name -> name.replace('/', '.'))
        .map(name -> names.contains(name + ".F") ? name + ".F" : name)
        .filter(names::contains)
        .map(name -> options.withSettings(options.settings().with(FormatSettings.SERIES, name)))
        .orElse(options);
  }

  /**
   * The regions as channels, counted from 0 as Suite2p shows them; those that are no cells are not
   * fitted.
   */
  static ArraySeries open(
      Path file, Variable found, SampleTimes times, ReadOptions options, Monitor monitor)
      throws IOException {
    int[] axes = found.value.axes();
    int count = Limits.check(file, "channels", regions(found), Limits.CHANNELS);
    StoredValue marks = found.sibling("iscell");
    double[] values = marks.numbers();
    int step = count > 1 && marks.axes()[0] < marks.axes()[marks.axes().length - 1] ? 2 : 1;
    IntPredicate noCell = region -> !(values[step * region] > 0);
    long others = IntStream.range(0, count).filter(noCell).count();
    if (others > 0 && options.channels().isEmpty()) {
      monitor.warn(
          file
              + ": "
              + others
              + " of its "
              + count
              + " regions are marked as no cells, and are not fitted. To fit them, name them with "
              + InputSettings.CHANNELS
              + ".");
    }
    List<Channel> channels =
        IntStream.range(0, count)
            .mapToObj(region -> new Channel("roi" + region, ""))
            .collect(Collectors.toList());
    StoredArray array = found.value.array().get();
    ArraySeries series =
        ArraySeries.traces(
                array,
                axes[axes.length - 1],
                axes.length > 1 ? axes[0] : -1,
                channels,
                times,
                monitor)
            .without(noCell);
    StoredValue around =
        found.field.matches("F(_chan2)?")
            ? found.sibling(found.field.replace("F", "Fneu"))
            : StoredValue.NONE;
    boolean fits =
        Arrays.equals(around.axes(), axes)
            && Arrays.equals(around.lengths(), found.value.lengths());
    Optional<Double> factor = options.settings().get(FormatSettings.NEUROPIL);
    if (factor.isPresent() && !fits) {
      throw new InputException(
          file
              + ": "
              + found
              + " has no neuropil traces of its shape. Choose F with "
              + FormatSettings.SERIES
              + " and keep Fneu beside it, or leave out "
              + FormatSettings.NEUROPIL
              + ".");
    }
    if (fits && !factor.isPresent()) {
      monitor.warn(
          file
              + ": the neuropil is not subtracted. Give "
              + FormatSettings.NEUROPIL
              + " 0.7 to subtract it as Suite2p does, or 0 to keep it.");
    }
    if (factor.orElse(0.0) == 0) {
      return series;
    }
    monitor.describe(
        "The neuropil around each cell, times "
            + Words.exact(factor.get())
            + ", was subtracted from its fluorescence.");
    return series.less(around.array().get(), factor.get());
  }
}
