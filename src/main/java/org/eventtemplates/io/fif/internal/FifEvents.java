package org.eventtemplates.io.fif.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Faults;

/** The annotations and event lists of FIF files. Both count from the start of the acquisition. */
final class FifEvents {
  private FifEvents() {}

  /**
   * Adds the annotations of a file.
   *
   * @param first the samples of the acquisition before the recording's first
   */
  static void addAnnotations(
      FifBlock root, double rate, long first, EventList events, ReadOptions options) {
    Optional<Double> measured =
        root.blocks(FifBlock.MEASUREMENT_INFO).stream()
            .findFirst()
            .flatMap(info -> info.tag(FifTag.DATE))
            .map(FifTag::date);
    for (FifBlock block : root.blocks(FifBlock.ANNOTATIONS)) {
      Optional<FifTag> starts = block.tag(FifTag.ONSETS).filter(tag -> tag.size > 0);
      if (!starts.isPresent()) {
        continue;
      }
      double[] onsets = starts.get().numbers();
      double[] ends = block.tag(FifTag.ENDS).map(FifTag::numbers).orElse(onsets);
      List<String> names =
          block.tag(FifTag.COMMENT).map(tag -> tag.names(options)).orElse(Collections.emptyList());
      Optional<Double> origin = block.tag(FifTag.DATE).map(FifTag::date);
      // Annotations with no date of their own count from the first sample, unless MNE saved them
      // with a recording that has no date either.
      boolean fromFirst =
          !origin.isPresent() && (measured.isPresent() || root.blocks(FifBlock.SAMPLES).isEmpty());
      double shift = origin.isPresent() && measured.isPresent() ? origin.get() - measured.get() : 0;
      double offset = shift * rate - (fromFirst ? 0 : first);
      if (ends.length != onsets.length
          || names.size() != onsets.length
          || !Double.isFinite(offset + DoubleStream.of(onsets).sum())) {
        throw Faults.damaged(starts.get().file, "its annotations lack some times or names");
      }
      for (int i = 0; i < onsets.length; i++) {
        double start = position(onsets[i], rate);
        events.add(start + offset, position(ends[i], rate) - start, names.get(i));
      }
    }
  }

  /** Times are stored as singles, so one within their rounding of a sample is on that sample. */
  private static double position(double seconds, double rate) {
    double exact = seconds * rate;
    double slack = Math.ulp((float) seconds) * rate;
    return Math.abs(exact - Math.rint(exact)) <= slack ? Math.rint(exact) : exact;
  }

  /** Adds a list of a sample, the code before it and the code after; a change to 0 is no event. */
  static void addList(FifBlock block, long first, EventList events, ReadOptions options) {
    Map<String, String> names = new HashMap<>();
    for (String pair :
        block.tag(FifTag.COMMENT).map(tag -> tag.text(options)).orElse("").split(";")) {
      int colon = pair.lastIndexOf(':');
      if (colon > 0) {
        names.put(pair.substring(colon + 1), pair.substring(0, colon));
      }
    }
    double[] rows = block.tag(FifTag.EVENTS).map(FifTag::numbers).orElse(new double[0]);
    for (int i = 0; i + 2 < rows.length; i += 3) {
      String code = Long.toString((long) rows[i + 2]);
      if (rows[i + 2] != 0) {
        events.add((double) ((long) rows[i] - first), Double.NaN, names.getOrDefault(code, code));
      }
    }
  }
}
