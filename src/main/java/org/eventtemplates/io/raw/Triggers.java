package org.eventtemplates.io.raw;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Sampling;

/** Finds the events in a channel of codes. */
public final class Triggers {
  private static final int BLOCK = 4096;
  private static final int MOST_FRACTIONS = 100;

  private static final Pattern NAMES =
      Pattern.compile(
          "status|sti ?\\d+|(dig ?)?d?trig(ger)?s? ?\\d*|(event[ _]?)?markers? ?\\d*",
          Pattern.CASE_INSENSITIVE);

  private Triggers() {}

  /** Whether a channel's name says that it holds event codes. */
  public static boolean isNamedLikeOne(String name) {
    return NAMES.matcher(name).matches();
  }

  /**
   * An event for each change to a value other than 0, named by that value in decimal. The value
   * held at the first sample is no event, and missing samples change nothing.
   *
   * @param codes a recording of the one channel
   * @param rate the rate of the samples in which to give the events
   */
  public static Events events(Path file, Recording codes, double rate) {
    EventList events = new EventList(file);
    addTo(events, file, codes, rate);
    return events.build();
  }

  /** Adds the same events to a list. */
  public static void addTo(EventList events, Path file, Recording codes, double rate) {
    Map<Double, String> fractions = new HashMap<>();
    double scale = rate / codes.rate();
    int samples = codes.signal().samples();
    int last = Sampling.nearest(samples * scale) - 1;
    double[] block = new double[BLOCK];
    double held = Double.NaN;
    for (int from = 0; from < samples; from += BLOCK) {
      int count = Math.min(BLOCK, samples - from);
      codes.signal().read(0, from, count, block, 0);
      for (int i = 0; i < count; i++) {
        double code = block[i];
        if (code == held || !Double.isFinite(code)) {
          continue;
        }
        if (code != 0 && !Double.isNaN(held)) {
          String type =
              code == Math.rint(code) ? Text.of(code) : fractions.computeIfAbsent(code, Text::of);
          events.add(Math.min(last, Sampling.nearest((from + i) * scale)), type);
        }
        held = code;
      }
      if (fractions.size() > MOST_FRACTIONS) {
        throw new InputException(
            file
                + ": channel \""
                + codes.channels().get(0).name()
                + "\" holds a signal, not event codes. Name a marker channel with --event-column,"
                + " or give an events table with --events.");
      }
    }
  }
}
