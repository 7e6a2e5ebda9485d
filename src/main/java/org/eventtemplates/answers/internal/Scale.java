package org.eventtemplates.answers.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;

/** The channels of a result and their unit: the signal's own, or ΔF/F where that has a meaning. */
final class Scale {
  private static final String FRACTION = "dF/F";

  private final Templates axes;

  /** The fitted channels that the result has; null, like the levels, in the signal's own unit. */
  private final int[] kept;

  private final double[] levels;

  private Scale(Templates axes, int[] kept, double[] levels) {
    this.axes = axes;
    this.kept = kept;
    this.levels = levels;
  }

  /** The scale of the fit itself. */
  static Scale own(Templates fitted) {
    return new Scale(fitted.withValues(Collections.emptyList(), new double[0][]), null, null);
  }

  /** Fractions of these levels, without the channels whose level is NaN. */
  static Scale relative(Recording recording, double rate, double[] levels) {
    int[] kept = IntStream.range(0, levels.length).filter(c -> !Double.isNaN(levels[c])).toArray();
    Recording bright = kept.length == levels.length ? recording : recording.select(kept);
    List<Channel> channels =
        bright.channels().stream()
            .map(channel -> channel.withUnit(FRACTION))
            .collect(Collectors.toList());
    Templates axes = Templates.of(Collections.emptyList(), rate, channels, new double[0][]);
    return new Scale(bright.grid().map(axes::withGrid).orElse(axes), kept, levels);
  }

  boolean isOwn() {
    return kept == null;
  }

  /** A value without a unit in each fitted channel, for the channels of the result. */
  double[] select(double[] values) {
    return kept == null ? values : Arrays.stream(kept).mapToDouble(c -> values[c]).toArray();
  }

  /** The same for values in the unit of the signal. */
  double[] convert(double[] values) {
    return kept == null
        ? values
        : Arrays.stream(kept).mapToDouble(c -> values[c] / levels[c]).toArray();
  }

  /** Templates from rows in the unit of the signal; each row of the array is replaced. */
  Templates templates(List<Term> terms, double[][] rows) {
    Arrays.setAll(rows, i -> convert(rows[i]));
    return axes.withValues(terms, rows);
  }
}
