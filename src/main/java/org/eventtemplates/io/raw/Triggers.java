package org.eventtemplates.io.raw;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.regex.Pattern;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.Pulse;
import org.eventtemplates.io.internal.TriggerLine;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Sampling;
import org.eventtemplates.model.Trace;

/** Reads the trigger channels of a binary format. Each is given as a recording of its own. */
@Internal
public final class Triggers {
  private static final Pattern NAMES =
      Pattern.compile(
          "status|sti ?\\d+|(dig ?)?d?trig(ger)?s? ?\\d*|(event[ _]?)?markers? ?\\d*",
          Pattern.CASE_INSENSITIVE);

  private static final Path UNNAMED = Paths.get("The recording");

  private Triggers() {}

  /** Whether a channel's name says that it holds event codes. */
  static boolean isNamedLikeOne(String name) {
    return NAMES.matcher(name).matches();
  }

  /** Whether a channel behaves like event codes, and not like a measured signal. */
  public static boolean holdsCodes(Recording codes) {
    return TriggerLine.holdsCodes(UNNAMED, trace(codes), codes.signal().samples());
  }

  /** Adds a channel's events to a list, as samples at {@code rate}, with the default settings. */
  public static void addTo(EventList events, Recording codes, double rate) {
    add(
        events,
        line(UNNAMED, codes, ReadOptions.DEFAULT, Monitor.SILENT).pulses(false, false),
        codes,
        rate);
  }

  /** The events of some of a source's channels, as samples at {@code rate}. */
  static Events events(
      Path file, Source source, int[] channels, double rate, ReadOptions options, Monitor monitor)
      throws IOException {
    EventList events = new EventList(file);
    for (int channel : channels) {
      Recording codes = source.loadCodes(channel);
      TriggerLine line = line(file, codes, options, monitor);
      if (line.holdsCodes()) {
        add(events, line.pulses(channels.length > 1, false), codes, rate);
      } else {
        line.refuse(options.eventColumn().isPresent());
      }
    }
    return events.build();
  }

  private static TriggerLine line(
      Path file, Recording codes, ReadOptions options, Monitor monitor) {
    String name = codes.channels().get(0).name();
    return new TriggerLine(
        file,
        name,
        trace(codes),
        codes.signal().samples(),
        codes.rate(),
        options.settings(),
        monitor);
  }

  private static Trace trace(Recording codes) {
    return (from, count, out, at) -> codes.signal().read(0, from, count, out, at);
  }

  private static void add(EventList events, List<Pulse> pulses, Recording codes, double rate) {
    double scale = rate / codes.rate();
    int last = Sampling.nearest(codes.signal().samples() * scale) - 1;
    for (Pulse pulse : pulses) {
      events.add(Math.min(last, pulse.start * scale), pulse.duration() * scale, pulse.type);
    }
  }
}
