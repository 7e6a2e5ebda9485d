package org.eventtemplates.io.raw;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Sampling;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.TriggerSettings;

/**
 * Finds the events in a channel of codes: each change to a value other than 0, named by that value
 * in decimal. The value held at the first sample is no event, and missing samples change nothing.
 * The channel is given as a recording of its own.
 */
@Internal
public final class Triggers {
  private static final int BLOCK = 4096;

  /** Codes are held, or return to 0; a signal goes from value to value at most samples. */
  private static final double MOST_STEPS_PER_SAMPLE = 0.25;

  private static final int FEW_STEPS = 100;
  private static final Pattern NAMES =
      Pattern.compile(
          "status|sti ?\\d+|(dig ?)?d?trig(ger)?s? ?\\d*|(event[ _]?)?markers? ?\\d*",
          Pattern.CASE_INSENSITIVE);

  private Triggers() {}

  /** Whether a channel's name says that it holds event codes. */
  static boolean isNamedLikeOne(String name) {
    return NAMES.matcher(name).matches();
  }

  /** Whether a channel behaves like event codes, and not like a measured signal. */
  public static boolean holdsCodes(Recording codes) {
    int[] steps = {0};
    forEachChange(codes, (sample, before, code) -> steps[0] += before == 0 ? 0 : 1);
    return steps[0] <= Math.max(FEW_STEPS, MOST_STEPS_PER_SAMPLE * codes.signal().samples());
  }

  /** The events of the channel that the user named, as samples at {@code rate}. */
  static Events events(Path file, Recording codes, double rate) {
    if (!holdsCodes(codes)) {
      throw new InputException(
          file
              + ": channel \""
              + codes.channels().get(0).name()
              + "\" holds a signal, not event codes. Name a marker channel with "
              + TriggerSettings.EVENT_COLUMN
              + ","
              + " or give an events table with "
              + EventSettings.EVENTS
              + ".");
    }
    EventList events = new EventList(file);
    addTo(events, codes, rate);
    return events.build();
  }

  /** Adds a channel's events to a list, as samples at {@code rate}. */
  public static void addTo(EventList events, Recording codes, double rate) {
    double scale = rate / codes.rate();
    int last = Sampling.nearest(codes.signal().samples() * scale) - 1;
    forEachChange(
        codes,
        (sample, before, code) ->
            events.add(Math.min(last, Sampling.nearest(sample * scale)), Text.of(code)));
  }

  private static void forEachChange(Recording codes, Change change) {
    int samples = codes.signal().samples();
    double[] block = new double[BLOCK];
    double held = Double.NaN;
    for (int from = 0; from < samples; from += BLOCK) {
      int count = Math.min(BLOCK, samples - from);
      codes.signal().read(0, from, count, block, 0);
      for (int i = 0; i < count; i++) {
        double code = block[i];
        if (code != held && Double.isFinite(code)) {
          if (code != 0 && !Double.isNaN(held)) {
            change.to(from + i, held, code);
          }
          held = code;
        }
      }
    }
  }

  private interface Change {
    void to(int sample, double before, double code);
  }
}
